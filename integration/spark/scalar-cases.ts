import {
  array,
  calls,
  constant,
  date,
  double,
  float,
  interval,
  nullOf,
  product,
  type ScalarCase,
  struct,
  timestamp,
} from './scalar-case.ts';

const { NaN: NAN, POSITIVE_INFINITY: INFINITY } = Number;
const BIG = 9007199254740993n;
const LEAP_DAY = date('2024-02-29');
const NOON = timestamp('2024-02-29 12:34:56.789');
const MOON = timestamp('1969-07-20 20:17:40.5');
const POINT = struct({ x: 1, y: 'b' });
const [WARSAW, YORK] = ['Europe/Warsaw', 'America/New_York'];
const constants = (...texts: string[]) => texts.map(constant);

// biome-ignore format: a table
const OPERATORS = [
  calls('+ - * / % pmod', [[7, 2], [-7, 2], [7, -2], [0, -1], [7, 0], [0.1, 0.2], [-5.5, 2], [1, null], ['3', 2], ['x', 2], [NAN, 1], [INFINITY, INFINITY], [BIG, 2], [BIG, 0.5], [float(0.1), 3], [true, 1]]),
  calls('+ *', [[9007199254740991n, 2], [2147483647, 2]]),
  calls('div & | ^', [[7, 2], [-7, 2], [-1, 2], [7, 0], [BIG, 3], [1099511627777n, 5], [null, 1], [1.5, 1]]),
  calls('negative abs ~', product([5, 0, -3, BIG, nullOf('int')])),
  calls('negative abs', product([double(0), -1.5, '2'])),
  calls('= < >= <=>', [[1, 2], [2, double(2)], [NAN, NAN], [NAN, INFINITY], [double(-0), double(0)], [1, null], [null, null], ['a', 'B'], ['😀', '\uffee'], ['10', 9], ['x', 1], ['1.5', 1.5], ['1.5', 1], [BIG, BIG - 1n], [true, false], [true, 1], ['true', true], [NOON, '2024-02-29'], [NOON, LEAP_DAY], [LEAP_DAY, '2024-2-29 10:00'], [LEAP_DAY, 1], [float(0.1), 0.1], [array(1, 2), array(1, 3)], [POINT, POINT]]),
  calls('!= <= > nullif', [[1, 1], [1, 2], ['b', 'a'], [NAN, NAN], [1, null]]),
  calls('in', [[1, 1, 2], [3, 1, 2], [3, 1, null], [1, 1, null], [null, 1, 2], ['a', 'a', 'b'], [1, '1', 'x'], ['1', 1, 2], [NAN, NAN, 1], [BIG, BIG, 1], [LEAP_DAY, '2024-02-29', 'x'], [NOON, NOON, MOON], [1, true, 2]]),
  calls('not', product([true, false, null, 1])),
  calls('isnull isnotnull isnan', product([1, NAN, null])),
  calls('greatest least', [[1, 2.5, null], [null, null], [NAN, 1], ['a', 'B'], [LEAP_DAY, NOON], [1, 'a']]),
  calls('nanvl', [[NAN, 1], [2.5, null], [null, 1]]),
  calls('+ -', product([LEAP_DAY, NOON, '2024-01-31'], ['1 day', '1 year', '1 month 2 days', '36 hours', '-1.5 seconds'].map(interval))),
  calls('+ -', [[LEAP_DAY, 1], [1, LEAP_DAY], [interval('1 day'), NOON], [NOON, 1], [LEAP_DAY, date('2023-01-01')], [MOON, NOON]]),
  calls('+', product([timestamp('2024-03-30 01:30:00'), timestamp('2024-10-26 00:30:00')], ['1 day', '2 hours'].map(interval)), WARSAW),
  calls('-', [[timestamp('2024-10-28 01:30:00'), interval('1 day')]], WARSAW),
];

// biome-ignore format: a table
const CASTS = [
  calls('cast', product([1, 0, 300, -1.9, 3e10, NAN, BIG, true, ' 12 ', '1.9', '1e3', '', 'x', '3000000000', NOON, LEAP_DAY], constants('int', 'tinyint', 'bigint', 'double', 'boolean', 'string'))),
  calls('cast', product([double(1), double(-0), 1e-4, 12345678.5, 1e21, INFINITY, float(0.1), MOON, array(1, null), POINT, array(double(1))], constants('string'))),
  calls('cast', product(['NaN', '-inf', 'Infinity', '1.5d', '0x10', '.5', '5.', '+1', '.', '9223372036854775807', '9223372036854775808'], constants('double', 'bigint'))),
  calls('cast', product(['YES', 'f', '2'], constants('boolean'))),
  calls('cast', product([2.675, '1.005', -0.004, 999.995, NAN], constants('decimal(5,2)', 'float'))),
  calls('cast', product(['2024', '2024-2', '2024-2-9', ' 2024-02-29 ', '2023-02-29', '2024-02-29 1:2', '2024-02-29T23:59:59.9999', '2024-02-29T23:00:00.120Z', '2024-02-29 23:00:00-05:00', '2024-02-29 23:00:00 Asia/Tokyo', '2024-02-29 24:00:00', '2024-02-29 junk', '2024-02-29x', '20240229', '1500-03-01', '2/29/2024', 1, 1.5, true, MOON, LEAP_DAY], constants('date', 'timestamp'))),
  calls('cast', product(['2024-03-31 02:30:00', '2024-10-27 02:30:00', '1900-01-01 00:00:00', '1944-10-04 01:30:00', LEAP_DAY], constants('timestamp')), WARSAW),
  calls('cast', product([timestamp('2024-03-01 02:00:00'), timestamp('1880-01-01 00:00:00')], constants('string', 'date')), YORK),
  calls('cast', [[array('1', 'x'), constant('array<int>')], [POINT, constant('struct<a:string,b:int>')], [array(1), constant('int')], ['é', constant('binary')]]),
];

// biome-ignore format: a table
const MATH = [
  calls('round bround', [...product([2.5, -2.5, 3.5, -0.2, 0.49999999999999994, NAN, '1.5', null]), ...product([2.675, 1.005, -1.125, 1e300, 1234.5678, 25, BIG], [2, -1].map(constant)), [1.5, constant(400)], [1.5, constant(-400)], [float(2.675), constant(2)]]),
  calls('floor ceil', product([1.5, -0.5, 3, BIG, 1e30, NAN, '1.5'])),
  calls('sqrt exp ln log log10 log2 sign', product([8, 0, -1, 0.001])),
  calls('ceiling signum', [[-2.5]]),
  calls('pow power log', [[2, 10], [0, 0], [-8, 0.5], [1, NAN], [10, 1000]]),
  calls('bin', product([5, 0, -1, 5.9, BIG, '6'])),
];

// biome-ignore format: a table
const TEXT = [
  calls('upper lower initcap length trim ltrim rtrim reverse', product([' hello wORLD-x\t ', 'straße é😀', '', 12.5, null, array(1, 2)])),
  calls('trim ltrim rtrim', [['x😀', '😀xa😁x'], ['', ' a ']]),
  calls('substring', [...product(['a😀cde'], [0, 2, -2, -9, 9], [2, 6, -1]), ['hello', 2], ['hello', -2], [12345, '2', 2]]),
  calls('substr', [['hello', 2, 2]]),
  calls('left right', product(['a😀c'], [2, 0, -1, 9])),
  calls('concat', [['a', 'b'], ['a', null], ['a', 1, double(2), true], [LEAP_DAY, NOON], [array(1), array(2.5)]]),
  calls('concat_ws', [['-', 'a', null, 'b'], ['-', array('a', null, 'b'), 1], [null, 'a'], ['-', null], ['-', '', '']]),
  calls('lpad rpad', [['hi', 5, 'x😀'], ['hi', 4], ['😀😀😀', 2, 'x'], ['hi', 5, ''], ['hi', -1, 'x'], [7, 3, '0']]),
  calls('replace', [['a.b.c', '.', '$&'], ['aaa', 'aa', 'b'], ['abc', '', 'x'], ['abc', 'b']]),
  calls('split_part substring_index', [...product(['a.b.c'], ['.', ''], [1, 2, -1, -2, 0, 9]), ['aaaa', 'aa', 2], ['aaaa', 'aa', -2]]),
  calls('instr contains startswith endswith', [['😀abc', 'bc'], ['abc', ''], ['abc', 'x'], [123, 1], ['abc', null]]),
  calls('like', [...product(['abc'], ['abc', 'a%', '%c', '%b%', '_b_', 'a_', '%', '', 'ab%bc', 'a%b%c', '%b%b%', 'a.c', 'A%', 'a\\bc', 'abc\\', null]), ['a%', 'a\\%'], ['a\nb', 'a_b'], ['😀', '_'], ['', '%_'], ['a_', 'a!_', constant('!')], ['ab', 'a!_', constant('!')]]),
  calls('ilike', [['ÀBC', 'à_c'], ['abc', 'B%']]),
  calls('rlike', [...product(['ab-12]'], ['\\d+', '^b', '(?i)AB', 'b\\-1', '\\p{Alpha}{2}', '\\Qb-\\E', '2]', '\\Aab', '[\\w\\-]{5}', '(']), ['a\n', 'a$'], ['\u00a0', '\\s']]),
  calls('regexp_extract', [...product(['10-20'], ['(\\d+)-(\\d+)(x)?'], [0, 2, 3, 4]), ['10-20', '(\\d+)'], ['a', '(b)', 1]]),
  calls('regexp_replace', [...product(['a1b22'], ['(\\d)'], ['#', '<$1>', '$0$0', '\\$', '$12', '$2', '$']), ['ab', '', '-'], ['baac', 'a*', '-']]),
  calls('split', [['a,b,,', ','], ['a,b,c', ',', 2], ['a,b,,', ',', 0], [',a', ','], ['a1b', '(\\d)'], ['a😀c', ''], ['abc', '', 2], ['', ','], ['', ''], ['aBc', '(?=[aB])'], ['a.b', '.']]),
];

// biome-ignore format: a table
const NESTED = [
  calls('field', [[POINT, constant('y')], [POINT, constant('z')], ...product([array(1, 2)], [0, 2, -1, null])]),
  calls('named_struct', [[constant('p'), 1, constant('q'), 'x'], [constant('p')]]),
  calls('struct', [[constant('a'), 1]]),
  calls('array', [[1, 2.5], [1, 'a'], [null, 1], [1, true]]),
  calls('size', product([array(1, null), array(), nullOf('array<int>'), 'x'])),
  calls('element_at', product([array('a', 'b')], [1, -1, 3, 0])),
  calls('array_contains', product([array(1, 2), array(1, null)], [1, 3, double(1), nullOf('int')])),
  calls('sort_array', [[array(2.5, null, NAN, 0.5)], [array('b', null, 'a'), constant(false)]]),
];

// biome-ignore format: a table
const TIME = [
  calls('year quarter month day dayofweek weekday dayofyear weekofyear last_day', product([LEAP_DAY, MOON, '2021-01-03', '2024-12-30 10:00:00', '0001-01-01', 'x', 1])),
  calls('dayofmonth hour minute second', product([NOON, MOON, LEAP_DAY, '2024-01-01T01:02:03+05:30']), YORK),
  calls('date_trunc', product(['YEAR', 'quarter', 'mm', 'week', 'day', 'hour', 'minute', 'second', 'millisecond', 'eon'], [NOON, MOON])),
  calls('date_trunc', product(['day', 'hour', 'month'], [timestamp('2024-10-27 00:30:00'), timestamp('2024-10-27 01:30:00')]), WARSAW),
  calls('date_trunc', [['hour', NOON]], 'Asia/Kolkata'),
  calls('date_trunc', [['day', timestamp('2018-11-04 15:00:00')]], 'America/Sao_Paulo'),
  calls('trunc', product([LEAP_DAY], ['year', 'quarter', 'MONTH', 'week', 'day'])),
  calls('date_add date_sub add_months', product([LEAP_DAY, '2024-01-31', MOON], [1, -12])),
  calls('datediff', [[LEAP_DAY, '2023-03-01'], [MOON, NOON]]),
  calls('make_date', [[2024, 2, 29], [1900, 2, 29], [2024, 13, 1], [1, 1, 1]]),
  calls('to_date to_timestamp unix_timestamp', product(['2024-02-29 01:02:03', '2024-02-29', 'x', 2024, MOON, LEAP_DAY])),
  calls('to_date to_timestamp', [['12/1/2010 8:26', 'M/d/yyyy H:mm'], [20240229, 'yyyyMMdd'], [NOON, 'yyyy'], [LEAP_DAY, 'yyyy'], ['2024-02-29T23:00-05:00', "yyyy-MM-dd'T'HH:mmXXX"]]),
  calls('to_timestamp', [['1/2/2010', 'MM/dd/yyyy'], ['2/30/2010', 'M/d/yyyy'], ['2010-01-02 x', 'yyyy-MM-dd'], ['5 mar 99', 'd MMM yy'], ['March 5, 2024', 'MMMM d, y'], ['12:05 AM', 'hh:mm a'], ['1:05 pm', 'h:mm a'], ['12:05', 'hh:mm'], ['13:05 PM', 'hh:mm a'], ['24:00', 'HH:mm'], ['24:00', 'kk:mm'], ['01.5', 'ss.SSS'], ['2024-060', 'yyyy-DDD'], ['2023-366', 'yyyy-DDD'], ['2024', 'yyyy[-MM]'], ['2024-03', 'yyyy[-MM]'], ['10 +0100', 'HH Z'], ['10 Z', 'HH X'], ['10 Asia/Tokyo', 'HH VV'], ['Mon', 'EEE'], ['2024', 'YYYY'], ['1', "'1"]]),
  calls('unix_timestamp', [['2024-07-01 12', 'yyyy-MM-dd HH']], WARSAW),
  calls('date_format', product([NOON, MOON], ['yyyy-MM-dd HH:mm:ss.SSS', 'yy M d D H m s S', 'MMM MMMM E EEEE', 'h K k a', 'Q QQ QQQ QQQQ', "'at' h 'o''clock' ''", 'X XX XXX x Z VV', 'SSSSSS[ y]', 'YYYY', 'ddd', 'b']), YORK),
  calls('date_format', [[LEAP_DAY, 'XXX xxx kk hh'], ['2024-02-29', 'd/M']]),
  calls('from_unixtime', [[0], [-1], [1700000000, 'yyyy-MM-dd HH']], WARSAW),
  calls('timestamp_seconds', product([1700000000, -1, 1.5, NAN, '1'])),
  calls('timestamp_millis', product([1700000000123n, -1])),
  calls('unix_millis', product([NOON, MOON])),
  calls('from_utc_timestamp to_utc_timestamp', product([MOON, '2024-03-31 02:30:00', '2024-10-27 02:30:00'], [WARSAW, '-03:30', 'GMT+1', 'Mars/Olympus'])),
];

export const SCALAR_CASES: readonly ScalarCase[] = [OPERATORS, CASTS, MATH, TEXT, NESTED, TIME].flat(2);

const firstOfEach = new Map<string, ScalarCase>();
for (const each of SCALAR_CASES.toReversed()) firstOfEach.set(`${each.name} ${each.args.length}`, each);

/** One case for each function and number of arguments, but for those that no name can be asked of. */
export const NAME_CASES: readonly ScalarCase[] = [...firstOfEach.values()]
  .reverse()
  .filter(({ name, args }) => !(name === 'named_struct' && args.length === 1));
