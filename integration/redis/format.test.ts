import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { redisStore } from 'rxcube/redis';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { rxcube } from '../command/rxcube.ts';
import { startRedis } from '../servers/redis.ts';
import { FORMATS, restoreFixture, tableOf } from './fixtures.ts';
import { FORMAT_CASES, runCase, STORED_TICKS } from './format-cases.ts';
import { ALL_LARGE_TICKS, FILE_CASE, JOURNAL_CASE, LARGE_CASES, runLarge } from './large-cases.ts';

/** A fixture stands for state that users have. If a test fails on one, mend the code: never record it again. */
const SHA_256 = {
  'format-1-file.jsonl': 'f905388dc9281dc1f23dbe6e8489ad1e605281f6abc3483f6945e67f76e8850b',
  'format-1-journal.jsonl': '8767104dc2a66e507e01e2c3718383188317ff434e0b7d608109fb28bedadb99',
  'format-1-kafka.jsonl': '41db6b79e8397a325a36fe340ea22997b129a2eaea793a879e3989176128bdc5',
  'format-1-large.jsonl': 'c57545935f94a29a3f25f46262f476ae1b24fb7bc93ad75c11888e6429e45d3f',
  'format-1-topics.jsonl': 'fde82e1786f4e9beade4ae8e2fa45ac8fb7cd31b5d3252978c97735557ea9629',
  'format-1.jsonl': '41ce6bf8d6daca448f1189ac1daa9081bcbb47cbdddd88b26c599e34f3abf0e8',
  'format-2-file.jsonl': '758b4e9924e0dcff729ce78d2b976d03586fce70a3e830233b42127d84ffd797',
  'format-2-journal.jsonl': '64bf915094da37569e60b0a294c3d3f9ae570843d2cebbe1537d4c17c566944f',
  'format-2-kafka.jsonl': '72d9c4192bbb7d2b7cfd6f9dcea12d5a450f83b38dbd9f496090177484add704',
  'format-2-large.jsonl': '1531ed449b5283e3072720ce49b1313a691a6cd1c1f0539686779535be856c36',
  'format-2-topics.jsonl': '6ef248d0bc2f357c9af35bd67585e2765ba17fcd9a8764a947322b221d0afdc5',
  'format-2.jsonl': '4d94a715526fbc1d1e5ee1be5b6debc23b1c818f41ebb0885a0646479ee7fa83',
};

let server;
let redis;
beforeAll(async () => {
  server = await startRedis();
  redis = new Redis(server.url);
});
afterAll(() => {
  redis.disconnect();
  return server.stop();
});

it('has every fixture as it was recorded', () => {
  const files = readdirSync(new URL('.', import.meta.url)).filter((file) => file.endsWith('.jsonl'));
  const hashOf = (file) =>
    createHash('sha256')
      .update(readFileSync(new URL(file, import.meta.url)))
      .digest('hex');
  expect(Object.fromEntries(files.map((file) => [file, hashOf(file)]))).toEqual(SHA_256);
});

/** Goes on from the stored state in two runs, so that the second reads what the first has made of it. */
async function expectToGoOn(one, name) {
  const expected = await tableOf(runLarge(one, ALL_LARGE_TICKS));
  expect(expected).not.toEqual([]);
  let rowsIn = 0;
  const onStats = (stats) => {
    rowsIn = stats.rowsIn;
  };
  await tableOf(runLarge(one, 1, redisStore(redis, name), { onStats }));
  expect(rowsIn).toBe(0);
  await tableOf(runLarge(one, ALL_LARGE_TICKS - 3, redisStore(redis, name)));
  expect(await tableOf(runLarge(one, ALL_LARGE_TICKS, redisStore(redis, name)))).toEqual(expected);
}

describe.each(FORMATS)('state in format %i', (format) => {
  it.each(Object.keys(FORMAT_CASES))('opens with the buffers of %s, and goes on', async (name) => {
    await restoreFixture(redis, format, 'buffers', name);
    const expected = await tableOf(runCase(name, 0, 32));
    expect(expected).not.toEqual([]);
    expect(await tableOf(runCase(name, STORED_TICKS, 32, redisStore(redis, name)))).toEqual(expected);
  });

  it.each(Object.keys(LARGE_CASES))('opens with the large case %s, and goes on', async (name) => {
    await restoreFixture(redis, format, 'large', name);
    await expectToGoOn(LARGE_CASES[name], name);
  });

  it.each(['staged', 'committed'])('opens with a journal that was %s, and goes on', async (name) => {
    await restoreFixture(redis, format, 'journal', name);
    expect(await redis.hlen(`rxcube:{${name}}:journal`)).toBeGreaterThan(1);
    await expectToGoOn(JOURNAL_CASE, name);
    expect(await redis.exists(`rxcube:{${name}}:journal`)).toBe(0);
  });

  it('lets the command go on in a file that has grown', async () => {
    await restoreFixture(redis, format, 'file');
    const folder = mkdtempSync(join(tmpdir(), 'rxcube-format-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'sales.csv');
    writeFileSync(file, FILE_CASE.text(2 * FILE_CASE.storedLines));
    const run = async (...flags) => {
      const { code, stdout, stderr } = await rxcube(['run', FILE_CASE.query, file, ...flags]);
      return { code, stderr, lines: stdout.split('\n').sort() };
    };
    const [resumed, whole] = await Promise.all([run('--redis', server.url, '--name', 'file'), run()]);
    expect(whole.lines.length).toBeGreaterThan(4);
    expect(resumed).toEqual({ ...whole, code: 0, stderr: resumed.stderr });
    expect(Number(await redis.hget('rxcube:{file}:meta', 'epoch'))).toBeGreaterThan(1);
  });
});
