import type { Random } from '../random.ts';

/**
 * A grammar over the random tables' columns. `<kind>` is replaced by one of that kind's forms, and the forms before
 * the empty one are the leaves. Nothing here depends on an order of rows that Spark leaves open.
 */
const FORMS: Record<string, readonly string[]> = {
  int: [
    ...['i', 'g', 'I', 'id', '1', '-2', '0', ''],
    ...[
      '<int> + <int>',
      '(<int> - <int>)',
      '<int> * <int>',
      '(<int> % <int>)',
      'abs(<int>)',
      '-(<int>)',
      '(<int> div 2)',
      'pmod(<int>, 3)',
    ],
    ...[
      'length(<text>)',
      'coalesce(<int>, <int>)',
      'if(<test>, <int>, <int>)',
      'nullif(<int>, <int>)',
      'CAST(<double> AS INT)',
    ],
    ...[
      'CASE WHEN <test> THEN <int> END',
      'CASE g WHEN 1 THEN <int> ELSE <int> END',
      'month(<date>)',
      'hour(ts)',
      'greatest(<int>, <int>)',
    ],
    ...['extract(DAY FROM <date>)', "datediff(dt, DATE '2024-02-29')", '(i & 3)', 'nvl(<int>, 7)', 'floor(<double>)'],
  ],
  double: [
    'd',
    'D',
    '2.5D',
    '',
    '<double> + <int>',
    '(<double> - <double>)',
    '(<int> / 4)',
    '<double> * 2',
    'round(<double>, 1)',
    'coalesce(d, <int>)',
    'double(<int>)',
  ],
  number: ['<int>', '<double>'],
  text: [
    ...['k', 's', 't.k', '`s`', "'a'", ''],
    ...[
      'upper(<text>)',
      '(<text> || <text>)',
      'substr(<text>, 1, 1)',
      'trim(<text>)',
      "coalesce(<text>, 'none')",
      'CAST(<int> AS STRING)',
    ],
    ...[
      "concat_ws('-', <text>, <text>)",
      "CASE WHEN <test> THEN <text> ELSE 'b' END",
      "date_format(ts, 'yyyy-MM-dd HH')",
    ],
  ],
  date: ['dt', '', 'to_date(ts)', 'date_add(<date>, g)', "trunc(<date>, 'month')", 'last_day(<date>)'],
  test: [
    ...['b', 'i > 0', "k = 'a'", 'd IS NOT NULL', ''],
    ...[
      '<number> <= <number>',
      '<int> <> <int>',
      '<text> < <text>',
      '(<test> AND <test>)',
      '(<test> OR <test>)',
      '(NOT <test>)',
      '<int> IN (1, 2, NULL)',
    ],
    ...[
      '<int> NOT IN (0, 3)',
      '<number> BETWEEN -1 AND 3',
      "<text> LIKE '%x%'",
      '<int> <=> <int>',
      '(<test>) IS NOT TRUE',
      '<text> IS DISTINCT FROM <text>',
    ],
    ...["<date> >= '2024-02-29'", "ts < TIMESTAMP '2024-02-29 00:00:00' + INTERVAL 30 MINUTES"],
  ],
  value: ['<int>', '<double>', '<text>', '<date>', '(<test>)'],
  framed: [
    ...[
      'count(*)',
      'count(<value>)',
      'sum(<number>)',
      'avg(<number>)',
      'min(<value>)',
      'max(<value>)',
      'count_if(<test>)',
      'bool_and(<test>)',
    ],
    ...[
      'some(<test>)',
      'stddev(<number>)',
      'var_pop(<number>)',
      'skewness(i)',
      'kurtosis(d)',
      'corr(i, d)',
      'covar_samp(<number>, <number>)',
    ],
    ...[
      'max_by(<value>, id)',
      'min_by(<value>, id)',
      'bit_and(i)',
      'bit_or(i)',
      'bit_xor(i)',
      'regr_count(d, i)',
      'regr_slope(d, i)',
    ],
    ...[
      'regr_intercept(i, g)',
      'regr_r2(i, g)',
      'regr_sxx(d, i)',
      'regr_syy(d, i)',
      'regr_sxy(d, i)',
      'regr_avgx(d, i)',
      'regr_avgy(d, i)',
    ],
  ],
  plain: [
    ...[
      '<framed>',
      '<framed>',
      '<framed>',
      'count(DISTINCT <value>)',
      'count(DISTINCT k, g)',
      'sum(DISTINCT <int>)',
      'avg(DISTINCT d)',
      'median(<number>)',
    ],
    ...[
      'percentile(<number>, 0.3)',
      'percentile_approx(<number>, 0.5)',
      'mode() WITHIN GROUP (ORDER BY <int> DESC)',
      'mode(k, true)',
      'approx_count_distinct(s)',
    ],
    ...[
      'percentile_cont(0.25) WITHIN GROUP (ORDER BY d DESC)',
      'percentile_disc(0.4) WITHIN GROUP (ORDER BY i)',
      'percentile_disc(0.5) WITHIN GROUP (ORDER BY d DESC)',
    ],
  ],
  aggregate: [
    '<plain>',
    '<plain>',
    '<plain>',
    '<plain> FILTER (WHERE <test>)',
    'sum(<int>) / count(*)',
    'max(i) - min(i)',
    'sort_array(collect_set(<text>))',
    'sort_array(collect_list(i))',
  ],
  direction: ['', ' DESC', ' ASC NULLS LAST', ' DESC NULLS FIRST'],
  partition: ['', 'PARTITION BY k ', 'PARTITION BY g, b ', 'PARTITION BY i > 0 '],
  sort: ['i<direction>', 'd<direction>', 's<direction>', 'dt<direction>, g<direction>'],
  before: ['UNBOUNDED PRECEDING', '2 PRECEDING', '1 PRECEDING', 'CURRENT ROW'],
  after: ['UNBOUNDED FOLLOWING', '2 FOLLOWING', '1 FOLLOWING', 'CURRENT ROW'],
  bounds: [
    'BETWEEN <before> AND <after>',
    'BETWEEN <before> AND <after>',
    '<before>',
    'BETWEEN 3 PRECEDING AND 1 PRECEDING',
    'BETWEEN 1 FOLLOWING AND 2 FOLLOWING',
  ],
  total: ['<partition>ORDER BY <sort>, id'],
  nulls: ['', ' IGNORE NULLS'],
  over: [
    ...[
      '<framed> OVER (<partition>)',
      '<framed> OVER (<partition>ORDER BY <sort>)',
      '<framed> OVER (<total> ROWS <bounds>)',
      '<framed> OVER (<total> ROWS <bounds>)',
    ],
    ...[
      '<framed> OVER (<partition>ORDER BY i<direction> RANGE <bounds>)',
      '<framed> OVER (<partition>ORDER BY ts<direction> RANGE INTERVAL 30 MINUTES PRECEDING)',
    ],
    ...[
      'rank() OVER (<partition>ORDER BY <sort>)',
      'dense_rank() OVER (<partition>ORDER BY <sort>)',
      'percent_rank() OVER (<partition>ORDER BY <sort>)',
    ],
    ...[
      'cume_dist() OVER (<partition>ORDER BY <sort>)',
      'row_number() OVER (<total>)',
      'ntile(3) OVER (<total>)',
      'lag(i)<nulls> OVER (<total>)',
    ],
    ...[
      "lead(s, 2, 'none')<nulls> OVER (<total>)",
      'first_value(k)<nulls> OVER (<total> ROWS <bounds>)',
      'last(d)<nulls> OVER (<total> ROWS <bounds>)',
    ],
    ...['nth_value(i, 2)<nulls> OVER (<total>)', 'collect_list(i) OVER (<total> ROWS <bounds>)'],
  ],
};

const RECURSIVE = ['int', 'double', 'text', 'date', 'test'];

export function filled(template: string, random: Random, depth = 0): string {
  return template.replace(/<([a-z]+)>/g, (_, kind: string) => {
    const forms = FORMS[kind];
    if (!RECURSIVE.includes(kind)) return filled(random.pick(forms), random, depth);
    const leaves = forms.indexOf('');
    const isLeaf = depth >= 2 || random.chance(0.55);
    return filled(random.pick(isLeaf ? forms.slice(0, leaves) : forms.slice(leaves + 1)), random, depth + 1);
  });
}
