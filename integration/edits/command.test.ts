import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { rxcube } from '../command/rxcube.ts';
import { startRedis } from '../servers/redis.ts';

const folder = mkdtempSync(join(tmpdir(), 'rxcube-edits-'));
const file = join(folder, 'sales.csv');
let server;
let redis;
beforeAll(async () => {
  server = await startRedis();
  redis = new Redis(server.url);
});
afterAll(() => {
  redis.disconnect();
  rmSync(folder, { recursive: true });
  return server.stop();
});

it('says what a run would do, and then does it', { timeout: 120_000 }, async () => {
  const flags = ['--redis', server.url, '--name', 'totals', '--format', 'csv'];
  const run = (text, ...more) => rxcube(['run', text, file, ...flags, ...more]);
  const check = (text, ...more) => rxcube(['state', 'check', text, ...flags, ...more]);
  writeFileSync(file, 'city,day,amount,fee\nOslo,2025-01-01,10,1\nOslo,2025-01-02,20,2\n');
  await run('SELECT city, sum(amount) total, max(day) last, min(fee) FROM t GROUP BY city');
  const meta = await redis.hgetall('rxcube:{totals}:meta');

  const edited = 'SELECT max(day) latest, avg(amount) mean, city FROM t GROUP BY city ORDER BY mean';
  const more = 'SELECT city, sum(amount) total, max(fee) fee FROM t GROUP BY city';
  const [withFile, without, refused] = await Promise.all([
    check(edited, file, '--follow'),
    check(edited),
    check(more, file),
  ]);
  const plan =
    'convert    the groups by city\ndrop       the buffer of min(fee)\nconvert    the result\n\nThe run would resume.\n';
  expect([withFile, without]).toMatchObject([
    { code: 0, stdout: plan },
    { code: 0, stdout: plan },
  ]);
  expect(refused).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^refuse +the aggregate max\(fee\) is new.*--on-mismatch from-now/s),
  });
  expect(await redis.hgetall('rxcube:{totals}:meta')).toEqual(meta);

  appendFileSync(file, 'Oslo,2025-01-03,60,3\n');
  expect(await run(edited)).toMatchObject({ code: 0, stdout: 'latest,mean,city\n2025-01-03,30,Oslo\n' });
  appendFileSync(file, 'Oslo,2025-01-04,10,0.5\n');
  expect(await run(more, '--on-mismatch', 'from-now')).toMatchObject({
    code: 0,
    stdout: 'city,total,fee\nOslo,100,0.5\n',
  });
  expect((await rxcube(['state', 'show', 'totals', '--redis', server.url])).stdout).toContain(
    'max(fee), counted from an edit on',
  );
});
