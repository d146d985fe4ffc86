import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeState } from '@rxcube/state-redis/admin';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { startRedis } from '../servers/redis.ts';
import { killed } from '../servers/server-process.ts';
import { until } from '../until.ts';
import { Command, rxcube } from './rxcube.ts';

const folder = mkdtempSync(join(tmpdir(), 'rxcube-command-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const totals = 'SELECT k, sum(v) AS total FROM t GROUP BY ROLLUP(k) ORDER BY total';

it('prints the final table, and nothing else', async () => {
  const query = saved('query.sql', `\ufeff-- totals\n${totals};`);
  expect(await rxcube(['run', `@${query}`], 'K,V\na,1\nb,2.5\n')).toEqual({
    code: 0,
    stdout: 'k     total\n----  -----\na         1\nb       2.5\nNULL    3.5\n',
    stderr: '',
  });
});

it('prints changes, with a parameter', async () => {
  const { stdout } = await rxcube(
    ['run', 'SELECT k FROM t WHERE v > :least', '-', '--changes', '--param', 'least=1'],
    '{"k":"a","v":1}\n{"k":"b","v":2}\n',
  );
  expect(stdout).toBe('{"op":"insert","key":"2","row":{"k":"b"}}\n');
});

it('starts again when a late value shows that a column is text', async () => {
  const file = saved('codes.csv', `k,v\n${'1,1\n'.repeat(100_000)}C1,1\n`);
  const { stdout, stderr } = await rxcube(['run', totals, file, '--format', 'jsonl']);
  expect(stdout).toBe('{"k":"C1","total":1}\n{"k":"1","total":100000}\n{"k":null,"total":100001}\n');
  expect(stderr).toContain('line 100002 holds "C1"');
});

it('names a bad line, or sets it aside', async () => {
  const input = 'k,v\na,1\nb\nc,lots\n';
  expect(await rxcube(['run', totals], input)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/stdin:3: .*--bad-lines/),
  });
  const aside = join(folder, 'bad.jsonl');
  const { code, stdout, stderr } = await rxcube(['run', totals, '--bad-lines', aside, '--format=csv'], input);
  expect([code, stdout]).toEqual([0, 'k,total\na,1\n,1\n']);
  expect(stderr).toContain('2 bad lines');
  expect(
    readFileSync(aside, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { line: 3, text: 'b' },
    { line: 4, text: 'c,lots' },
  ]);
});

it.each([
  [['run', 'SELECT kk FROM t'], 2, /Did you mean `k`\?\nAt line 1, column 8/],
  [['run', totals, '--formt', 'csv'], 2, /Did you mean `--format`/],
  [['run', totals, 'absent.csv'], 1, /absent.csv: There is no such file/],
  [['state', 'list', '--redis', 'redis://:hunter2@127.0.0.1:99999'], 2, /^(?!.*hunter2).*URL/],
])('refuses %j', async (args, code, message) => {
  expect(await rxcube(args, 'k,v\na,1\n')).toEqual({ code, stdout: '', stderr: expect.stringMatching(message) });
});

it('explains a query', async () => {
  expect((await rxcube(['explain', totals])).stdout).toMatch(
    /^Order by total.*\n {2}Aggregate .*GROUPING SETS.*\n {4}Stream\n$/,
  );
});

it.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('follows a file until %s', async (signal, code) => {
  const file = saved(`${signal}.csv`, 'k,v\na,1\n');
  const command = new Command([
    'run',
    'SELECT sum(v) AS total FROM t',
    file,
    '--follow',
    '--changes',
    '--format',
    'csv',
  ]);
  await until('the first total comes', () => command.stdout.endsWith(',1\n'));
  appendFileSync(file, 'b,2\nc,4');
  await until('the second total comes', () => command.stdout.endsWith(',3\n'));
  command.process.kill(signal);
  expect(await command.ended).toEqual({ code, stdout: '_op,_key,total\ninsert,[],1\nupdate,[],3\n', stderr: '' });
});

it('stops quietly when its reader leaves, though its input goes on', async () => {
  const command = new Command(['run', 'SELECT * FROM t', '--changes']);
  const feeding = setInterval(() => command.process.stdin.write('{"v":1}\n'.repeat(100)), 10);
  onTestFinished(() => clearInterval(feeding));
  await until('it prints', () => command.stdout !== '');
  command.process.stdout.destroy();
  expect(await command.ended).toMatchObject({ code: 0, stderr: '' });
});

it('resumes from Redis after a kill, and counts nothing twice', async () => {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  const lines = Array.from({ length: 150_000 }, (_, i) => `key ${i},${i}\n`);
  const file = saved('big.csv', `k,v\n${lines.join('')}`);
  const args = [
    'run',
    'SELECT count(*) AS n, count(DISTINCT k) AS keys FROM t',
    file,
    '--format',
    'csv',
    '--redis',
    redis.url,
    '--name',
    'big',
  ];
  const first = new Command(args);
  await until('there is a checkpoint', () => describeState(redis.url, 'big'));
  await killed(first.process);
  expect(first.stdout).toBe('');
  const result = { code: 0, stdout: 'n,keys\n150000,150000\n', stderr: '' };
  expect(await rxcube(args)).toEqual(result);
  expect(await rxcube(args)).toEqual(result);
  saved('big.csv', `k,v\n${lines.reverse().join('')}`);
  expect(await rxcube(args)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('It has changed') });
  const state = (...words) => rxcube(['state', ...words, '--redis', 'env'], '', { RXCUBE_REDIS_URL: redis.url });
  expect((await state('list')).stdout).toMatch(/\nbig +1 /);
  expect((await state('show', 'big')).stdout).toContain('count(DISTINCT k)');
  expect([(await state('drop', 'big')).code, (await state('show', 'big')).code]).toEqual([0, 1]);
});
