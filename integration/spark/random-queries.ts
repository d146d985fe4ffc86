import { Random } from '../random.ts';
import { filled } from './random-expressions.ts';

const KEYS = ['k', 'g', 'b', 'i % 2', 'upper(s)', 'year(dt)', "date_trunc('day', ts)", 'd > 0'];

const maybe = (random: Random, text: string, probability = 0.35): string => (random.chance(probability) ? text : '');
const where = (random: Random): string => maybe(random, ' WHERE <test>');

/** Most get a name, and the rest are named as Spark names them. */
function items(random: Random, template: string, most: number): string {
  return random.several(1, most, (i) => template + maybe(random, ` AS c${i}`, 0.6)).join(', ');
}

function keysOf(random: Random): string[] {
  return [...new Set(random.several(1, 3, () => random.pick(KEYS)))];
}

function grouped(random: Random): string {
  const keys = keysOf(random);
  const named = keys.map((key, i) => `${key} AS key${i}`);
  const by = random.pick([keys, keys.map((_, i) => i + 1), keys.map((_, i) => `key${i}`), ['ALL']]);
  const having = maybe(
    random,
    ` HAVING ${random.pick(['count(*) > 1', 'sum(<int>) IS NOT NULL', 'key0 IS NOT NULL'])}`,
  );
  // After HAVING, Spark 4.0 fails to sort by an aggregate that is not selected.
  const order = maybe(
    random,
    ` ORDER BY ${random.pick(having ? ['1', 'key0'] : ['1', 'key0', 'count(*)', 'max(id)'])}<direction>`,
  );
  return `SELECT ${named}, ${items(random, '<aggregate>', 3)} FROM t${where(random)} GROUP BY ${by}${having}${order}`;
}

function bySets(random: Random): string {
  const keys = keysOf(random);
  const [first, ...rest] = keys;
  const subset = (): string => `(${keys.filter(() => random.chance(0.5))})`;
  const by = random.pick([
    `ROLLUP(${keys})`,
    `CUBE(${keys})`,
    `${keys} WITH ROLLUP`,
    `${keys} WITH CUBE`,
    `GROUPING SETS ((${keys}), ${subset()}, ${subset()})`,
    `${first}, CUBE(${rest.length > 0 ? rest : first})`,
    `GROUPING SETS (ROLLUP(${keys}), ${subset()})`,
  ]);
  const level = random.pick(['grouping_id()', `grouping(${first})`]);
  return `SELECT ${keys}, ${level}, ${items(random, '<aggregate>', 2)} FROM t${where(random)} GROUP BY ${by}${maybe(random, ' HAVING count(*) > 1')}`;
}

function pivoted(random: Random): string {
  const aggregates = random.pick(['sum(i)', 'count(i)', 'max(i) AS hi, avg(i)', 'count(*) AS n, sum(i) AS total']);
  const [key, values] = random.pick([
    ['g', "k IN ('a', 'b' AS bee, 'z')"],
    ['k', 'g IN (0, 2)'],
    ['b', "(k, g) IN (('a', 0), ('b', 1) AS second)"],
  ]);
  return `SELECT * FROM (SELECT ${[...new Set([key, 'k', 'g', 'i'])]} FROM t${where(random)}) PIVOT (${aggregates} FOR ${values})`;
}

const SHAPES: readonly ((random: Random) => string)[] = [
  ...[grouped, grouped, grouped, bySets, bySets, bySets, pivoted],
  ...Array(4).fill((random: Random) => `SELECT id, ${items(random, '<over>', 3)} FROM t${where(random)}`),
  (random) => `SELECT ${items(random, '<aggregate>', 4)} FROM t${where(random)}`,
  (random) => `SELECT ${maybe(random, 'DISTINCT ')}${items(random, '<value>', 3)} FROM t${where(random)}`,
  (random) =>
    `SELECT k, <value> AS v FROM t${where(random)} ORDER BY <sort>, id LIMIT ${random.below(6)}${maybe(random, ' OFFSET 2')}`,
  (random) =>
    `SELECT * FROM (SELECT id, k, ${random.pick(['rank', 'dense_rank'])}() OVER w AS r FROM t WINDOW w AS (<partition>ORDER BY <sort>)) WHERE r <= ${1 + random.below(3)}`,
  (random) =>
    `SELECT k, g, sum(i) AS total, rank() OVER (PARTITION BY g ORDER BY sum(i)<direction>), sum(count(*)) OVER () FROM t GROUP BY ${random.pick(['k, g', 'ROLLUP(g, k)'])}`,
  (random) =>
    `WITH parts AS (SELECT k, g, sum(<int>) AS total FROM t${where(random)} GROUP BY k, g) SELECT k, max(total), count(*), median(total) FROM parts GROUP BY k`,
  (random) =>
    `SELECT k, <number> AS v FROM t${where(random)} UNION ${maybe(random, 'ALL', 0.7)} ${random.pick(['SELECT s, max(i) FROM t GROUP BY s', 'SELECT k, i FROM t', "VALUES ('a', 1), (NULL, 2)"])}`,
  () => 'SELECT v, count(*) FROM (SELECT <int> AS v FROM t UNION ALL SELECT count(*) FROM t GROUP BY k) GROUP BY v',
  (random) =>
    `SELECT window.start, window.end, k, <aggregate> FROM t GROUP BY k, window(ts, ${random.pick(["'1 hour'", "'1 hour', '20 minutes'", "'30 minutes', '30 minutes', '10 minutes'"])})`,
  (random) =>
    `SELECT session_window, k, count(*), sum(d) FROM t GROUP BY k, session_window(ts, '${random.pick([10, 20, 40])} minutes')`,
];

export function randomQuery(seed: number): string {
  const random = new Random(seed);
  return filled(random.pick(SHAPES)(random), random);
}
