import { setTimeout as sleep } from 'node:timers/promises';
import { jsonText } from '@rxcube/core';
import { incremental, inserts, toRows } from 'rxcube';
import { sql } from 'rxcube/sql';
import { lastValueFrom, of } from 'rxjs';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { Command } from '../command/rxcube.ts';
import { Random } from '../random.ts';
import { readRetail } from '../retail.ts';
import { startLocalKafka } from '../servers/kafka.ts';
import { startRedis } from '../servers/redis.ts';
import { killed } from '../servers/server-process.ts';
import { describeShared } from '../shared.ts';
import { until } from '../until.ts';
import { folded, Topics } from './topics.ts';

const SCENARIOS = [
  ['the cube', 1],
  ['the cube', 3],
  ['a ranked window', 1],
  ['a ranked window', 3],
];
const QUERIES = {
  'the cube':
    'SELECT CustomerID, StockCode, count(*) AS n, sum(Quantity) AS quantity, avg(UnitPrice) AS price FROM t GROUP BY CUBE(CustomerID, StockCode)',
  'a ranked window':
    'SELECT CustomerID, InvoiceNo, Quantity, rank() OVER (PARTITION BY CustomerID, to_date(InvoiceDate) ORDER BY Quantity DESC) AS n FROM t WHERE CustomerID IS NOT NULL',
};
const FAULTS = Math.ceil(Number(process.env.RXCUBE_FAULTS ?? 8) / SCENARIOS.length);
/** A soak takes the whole file. */
const ROWS = FAULTS > 10 ? 541_909 : 20_000;
const SESSION = 2500;
/** Faults are logged, but none may end a process with an error. */
const EXPECTED_LINES = /^(\S+ (info|warn) |.*Still finishing).*\n/gm;

describeShared('Kafka under faults', () => {
  let kafka;
  let redis;
  beforeAll(async () => {
    [kafka, redis] = await Promise.all([startLocalKafka(), startRedis()]);
  }, 300_000);
  afterAll(() => Promise.all([kafka.stop(), redis.stop()]));

  let turn = 0;

  it.each(SCENARIOS)(
    'publishes %s exactly once from %i process(es)',
    { timeout: 120_000 + 60_000 * FAULTS },
    async (label, tasks) => {
      const name = `faults${label.length}-${tasks}`;
      const [input, output] = [`${name}-in`, `${name}-out`];
      const topics = new Topics(kafka.broker);
      const random = new Random(tasks);
      const rows = readRetail().slice(0, ROWS);
      await topics.create(input, 4);
      await topics.create(output, 2);
      const aborted = (from) => rows.slice(from, from + 50).map((row, i) => `lz4 send ${i % 4} ${JSON.stringify(row)}`);
      await topics.writeInJava(input, ['lz4 begin', ...aborted(0), 'lz4 abort']);

      const flags = [
        '--kafka',
        kafka.broker,
        '--topic',
        input,
        '--to-topic',
        output,
        '--redis',
        redis.url,
        '--name',
        name,
        '--tasks',
        `${tasks}`,
        // A process may start while the broker is down.
        '--retry-for',
        '120000',
      ];
      const all = [];
      const start = (...more) => {
        all.push(
          new Command(['run', QUERIES[label], ...flags, '--session-timeout', `${SESSION}`, '--changes', ...more]),
        );
        return all.at(-1);
      };
      onTestFinished(() => Promise.all(all.map(({ process }) => killed(process))));
      const alive = Array.from({ length: tasks }, () => start());
      const faults = [
        async (victim) => {
          await killed(alive[victim].process);
          alive[victim] = start();
        },
        async (victim) => {
          const paused = alive[victim];
          paused.process.kill('SIGSTOP');
          const added = start();
          await sleep(2.5 * SESSION);
          paused.process.kill('SIGCONT');
          await sleep(500);
          await killed(added.process, 'SIGTERM');
        },
        async () => {
          await kafka.process.kill();
          await kafka.process.start();
        },
      ];
      const printed = () => all.reduce((sum, { stdout }) => sum + stdout.length, 0);
      const share = Math.ceil(ROWS / (2 * FAULTS));
      for (let part = 0; part < 2 * FAULTS; part += 2) {
        for (const command of all) command.stdout = '';
        await topics.writeRows(input, rows.slice(part * share, (part + 1) * share));
        await until('changes are published', () => printed() > 0, 90_000);
        await topics.writeRows(input, rows.slice((part + 1) * share, (part + 2) * share));
        await sleep(random.below(300));
        await faults[[0, 1, 0, 2, 0, 1, 1, 0][turn++ % 8]](random.below(tasks));
      }
      const last = await start('--until-caught-up').ended;
      expect(last.code, last.stderr).toBe(0);
      await Promise.all(alive.map(({ process }) => killed(process, 'SIGTERM')));
      expect(all.map(({ stderr }) => stderr.replace(EXPECTED_LINES, '')).join('')).toBe('');

      const records = await topics.read(output);
      // On input that only grows, a count or a rank never falls.
      const counts = new Map();
      for (const [key, value] of records) {
        const { n } = JSON.parse(value);
        if (n < counts.get(key)) throw new Error(`${key} went back from ${counts.get(key)} to ${n}.`);
        counts.set(key, n);
      }
      const batch = await lastValueFrom(of(inserts(rows)).pipe(incremental(sql(QUERIES[label])), toRows()));
      expect(
        [...folded(records).values()].sort().join('\n') ===
          batch
            .map((row) => jsonText(row))
            .sort()
            .join('\n'),
      ).toBe(true);
    },
  );
});
