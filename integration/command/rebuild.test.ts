import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { redisView } from 'rxcube/redis';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { startRedis } from '../servers/redis.ts';
import { killed } from '../servers/server-process.ts';
import { until } from '../until.ts';
import { Command, rxcube } from './rxcube.ts';

const folder = mkdtempSync(join(tmpdir(), 'rxcube-rebuild-'));
let server;
let redis;
beforeAll(async () => {
  server = await startRedis();
  redis = new Redis(server.url);
});
afterAll(() => {
  rmSync(folder, { recursive: true });
  redis.disconnect();
  return server.stop();
});

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const COUNTS = 'SELECT k, count(*) AS n FROM t GROUP BY k ORDER BY k';
const SUMS = 'SELECT k, sum(v) AS s FROM t GROUP BY k ORDER BY k';
const REBUILD = ['--on-mismatch', 'rebuild'];
const on = (name) => ['--redis', server.url, '--name', name, '--format', 'csv'];

it('shows a reader the old result or the new one, through a stop and a kill', async () => {
  const size = 400_000;
  const lines = Array.from({ length: size }, (_, v) => `${v % 2},${v}\n`);
  const file = saved('large.csv', `k,v\n${lines.join('')}`);
  await rxcube(['run', COUNTS, file, ...on('large')]);
  const view = redisView(redis, 'large');
  const seen = new Set();
  const look = async () => seen.add(JSON.stringify(await view.get([1])));
  const args = [
    'run',
    'SELECT k, count(DISTINCT v) AS d FROM t GROUP BY k ORDER BY k',
    file,
    ...on('large'),
    ...REBUILD,
  ];
  const draft = () => redis.hget('rxcube:{large}:t:next.meta', 'draft');
  const endings = [];
  for (const signal of ['SIGINT', 'SIGKILL']) {
    const [before, command] = [await draft(), new Command(args)];
    onTestFinished(() => killed(command.process));
    await until('the draft has grown', async () => (await look()) && (await draft()) !== before);
    command.process.kill(signal);
    endings.push(await command.ended);
  }
  expect(endings[0]).toMatchObject({ code: 130, stdout: '', stderr: expect.stringContaining('the old result stays') });
  const last = rxcube(args);
  await until('the rebuild has switched', async () => (await look()).size > 1);
  expect(await last).toMatchObject({ code: 0, stdout: `k,d\n0,${size / 2}\n1,${size / 2}\n` });
  expect((await last).stderr).toMatch(/goes on after \d+ of 400000 rows.*\n.*has caught up/);
  expect([...seen]).toEqual([`{"k":1,"n":${size / 2}}`, `{"k":1,"d":${size / 2}}`]);
});

it('writes each bad line once, also one that only the new query cannot take', async () => {
  const file = saved('bad.csv', 'k,v\na,1\nshort\na,x\nb,2\n');
  const flags = [...on('bad'), '--schema', 'v DOUBLE', '--bad-lines', join(folder, 'bad.jsonl')];
  await rxcube(['run', COUNTS, file, ...flags]);
  appendFileSync(file, 'short\nb,4\n');
  expect(await rxcube(['run', SUMS, file, ...flags, ...REBUILD])).toMatchObject({ code: 0, stdout: 'k,s\na,1\nb,6\n' });
  const written = readFileSync(flags.at(-1), 'utf8').trim().split('\n');
  expect(written.map((line) => JSON.parse(line).line).sort()).toEqual([3, 4, 6]);
});

it('refuses stdin, and fails on an input that cannot catch up', async () => {
  const file = saved('short.csv', 'k,v\na,1\nb,2\n');
  const { stdout } = await rxcube(['run', COUNTS, file, ...on('short')]);
  const [piped, short] = await Promise.all([
    rxcube(['run', SUMS, ...on('short'), ...REBUILD], 'k,v\na,1\n'),
    rxcube(['run', SUMS, saved('shorter.csv', 'k,v\na,1\n'), ...on('short'), ...REBUILD]),
  ]);
  expect(piped).toMatchObject({ code: 2, stderr: expect.stringContaining('needs files, not stdin') });
  expect(short).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('The input is shorter') });
  expect(await rxcube(['run', COUNTS, file, ...on('short')])).toEqual({ code: 0, stdout, stderr: '' });
});
