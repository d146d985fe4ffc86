/** Spark's scalar functions that are other spellings of the core's. */
import { call, type Expr, invalidQuery, literal } from '@rxcube/core';
import type { Term } from './term.ts';

interface Rewrite {
  readonly arity: number;
  build(...args: Expr[]): Expr;
  show?(...args: string[]): string;
}

const same = (name: string, arity: number): Rewrite => ({ arity, build: (...args) => call(name, ...args) });
const position: Rewrite = { arity: 2, build: (part, text) => call('instr', text, part) };

const TIME_PARTS = new Map(
  Object.entries({
    year: 'year y years yr yrs',
    quarter: 'quarter qtr',
    month: 'month mon mons months',
    weekofyear: 'week w weeks',
    day: 'day d days',
    dayofweek: 'dayofweek dow',
    dayofyear: 'doy',
    hour: 'hour h hours hr hrs',
    minute: 'minute m min mins minutes',
    second: 'second s sec seconds secs',
  }).flatMap(([name, spellings]) => spellings.split(' ').map((spelling) => [spelling, name])),
);

function timePart(part: Expr, time: Expr): Expr {
  const name = part.kind === 'literal' ? TIME_PARTS.get(`${part.value}`.toLowerCase()) : undefined;
  if (name === undefined)
    throw invalidQuery(
      'The part of a time must be one of YEAR, QUARTER, MONTH, WEEK, DAY, DOW, DOY, HOUR, MINUTE and SECOND.',
    );
  if (name !== 'second') return call(name, time);
  return call(
    '/',
    call('pmod', call('unix_millis', call('cast', time, literal('timestamp'))), literal(60_000)),
    literal(1000),
  );
}

const REWRITES = new Map<string, Rewrite>(
  Object.entries({
    if: { ...same('case', 3), show: (...args) => `(IF(${args.join(', ')}))` },
    nvl: same('coalesce', 2),
    ifnull: same('coalesce', 2),
    nvl2: { arity: 3, build: (value, present, absent) => call('case', call('isnotnull', value), present, absent) },
    zeroifnull: { arity: 1, build: (value) => call('coalesce', value, literal(0)) },
    nullifzero: { arity: 1, build: (value) => call('nullif', value, literal(0)) },
    between: { arity: 3, build: (value, low, high) => call('and', call('>=', value, low), call('<=', value, high)) },
    positive: {
      arity: 1,
      build: (value) => call('negative', call('negative', value)),
      show: (value) => `(+ ${value})`,
    },
    equal_null: same('<=>', 2),
    mod: same('%', 2),
    try_divide: same('/', 2),
    ucase: same('upper', 1),
    lcase: same('lower', 1),
    len: same('length', 1),
    char_length: same('length', 1),
    character_length: same('length', 1),
    cardinality: same('size', 1),
    regexp_like: same('rlike', 2),
    dateadd: same('date_add', 2),
    date_diff: same('datediff', 2),
    position: { ...position, show: (part, text) => `position(${part}, ${text}, 1)` },
    locate: { ...position, show: (part, text) => `locate(${part}, ${text}, 1)` },
    date_part: { arity: 2, build: timePart },
    extract: { arity: 2, build: timePart, show: (part, time) => `extract(${part} FROM ${time})` },
    pi: { arity: 0, build: () => literal(Math.PI), show: () => 'PI()' },
    e: { arity: 0, build: () => literal(Math.E), show: () => 'E()' },
  } satisfies Record<string, Rewrite>),
);

const CASTS = [
  'boolean',
  'tinyint',
  'smallint',
  'int',
  'bigint',
  'float',
  'double',
  'decimal',
  'string',
  'binary',
  'date',
  'timestamp',
];

export const REWRITTEN_NAMES: readonly string[] = [...REWRITES.keys(), ...CASTS];

export function rewritten(name: string, args: readonly Term[]): Term {
  const rewrite = REWRITES.get(name);
  const arity = rewrite?.arity ?? 1;
  if (args.length !== arity)
    throw invalidQuery(`${name} takes ${arity} argument${arity === 1 ? '' : 's'}, but got ${args.length}.`);
  if (rewrite === undefined) return { ...args[0], expr: call('cast', args[0].expr, literal(name)) };
  const texts = args.map(({ text }) => text);
  return {
    expr: rewrite.build(...args.map(({ expr }) => expr)),
    text: rewrite.show?.(...texts) ?? `${name}(${texts.join(', ')})`,
  };
}
