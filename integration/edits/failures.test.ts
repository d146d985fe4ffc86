import { memoryStore } from 'rxcube/memory';
import { redisStore, redisView } from 'rxcube/redis';
import { sql } from 'rxcube/sql';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Random } from '../random.ts';
import { startRedis } from '../servers/redis.ts';
import { ticksOf } from './random-edits.ts';
import { resultOf } from './runs.ts';

let server;
beforeAll(async () => {
  server = await startRedis();
});
afterAll(() => server.stop());

/** A store whose commit number `fatal` fails, before it is applied or after. */
function failing(store, fatal, isApplied) {
  return {
    async open(...args) {
      const session = await store.open(...args);
      const commit = session.commit.bind(session);
      let count = 0;
      session.commit = async (checkpoint) => {
        if (++count !== fatal || isApplied) await commit(checkpoint);
        if (count === fatal) throw new Error('killed');
      };
      return session;
    },
  };
}

/** The tables that a store has. */
async function tablesOf(store) {
  const session = await store.open(
    { format: 2, fingerprint: '', query: '' },
    { warn() {}, abandoned: () => false, accept() {} },
  );
  await session.close();
  return session.tables;
}

const SESSIONS = "FROM t GROUP BY a, session_window(ts, '3 minutes')";
const CASES = {
  'buffers that swap places, and a limit': [
    'SELECT a, b, count(DISTINCT id) n, median(x) m, max(y) FROM t GROUP BY a, b',
    'SELECT b, a, percentile(x, 0.9) p, count(DISTINCT id) n FROM t GROUP BY b, a ORDER BY n, a, b LIMIT 4',
  ],
  sessions: [`SELECT a, max(y), sum(x) ${SESSIONS}`, `SELECT avg(x), a ${SESSIONS}`],
  'window functions': [
    'SELECT id, x, rank() OVER (PARTITION BY a ORDER BY x) r FROM t',
    'SELECT id, sum(x) OVER (PARTITION BY a ORDER BY x) s FROM t',
  ],
};
const ticks = ticksOf(new Random(1), 8, true);
const options = { primaryKey: ['id'], pageSize: 4, checkpointInterval: 0 };

it.each(
  Object.keys(CASES).flatMap((name) => [
    [name, 'memory'],
    [name, 'redis'],
  ]),
)('survives a failure at each commit of the conversion of %s, in %s', async (name, kind) => {
  const [before, after] = CASES[name].map((text) => sql(text));
  const [first, rest] = [ticks.slice(0, 6).flat(), ticks.slice(6).flat()];
  const [old, expected] = [await resultOf(before, [first], options), await resultOf(after, [first, rest], options)];
  let failures = 0;
  for (let isOver = false; !isOver; failures++) {
    const [fatal, isApplied] = [1 + (failures >> 1), failures % 2 === 1];
    const store = kind === 'memory' ? memoryStore() : redisStore(server.url, `${name} ${failures}`);
    await resultOf(before, [first], { ...options, store });
    const error = await resultOf(after, [], { ...options, store: failing(store, fatal, isApplied) }).catch(
      (error) => error,
    );
    expect(error).toMatchObject({ message: 'killed' });
    const tables = await tablesOf(store);
    isOver = isApplied && !tables.some((table) => table.startsWith('edited.'));
    // Until the switch, the old query can go on as if nothing had happened.
    if (!isOver && fatal % 2 === 0) expect(await resultOf(before, [], { ...options, store })).toEqual(old);
    expect(await resultOf(after, [rest], { ...options, store })).toEqual(expected);
    expect((await tablesOf(store)).filter((table) => table.startsWith('edited.'))).toEqual([]);
  }
  expect(failures).toBeGreaterThan(5);
});

it('gives readers of the view the new columns before any row comes', async () => {
  const store = redisStore(server.url, 'viewed');
  await resultOf(sql('SELECT k, sum(v) s FROM t GROUP BY k'), [[{ op: 'insert', row: { k: 'a', v: 2 } }]], { store });
  await resultOf(sql('SELECT avg(v) mean, k FROM t GROUP BY k'), [], { store });
  const view = redisView(server.url, 'viewed');
  expect(await view.get(['a']).finally(() => view.close())).toEqual({ mean: 2, k: 'a' });
});
