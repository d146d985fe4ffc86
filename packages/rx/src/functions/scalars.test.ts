import { lastValueFrom, of } from 'rxjs';
import { expect, it } from 'vitest';
import { incremental, query, toRows } from '../index.ts';
import * as F from './index.ts';

const row = { text: ' Ab-c ', n: 2.675, at: '12/1/2010 8:26', day: '2024-01-31', tags: ['b', 'a'], none: null };

const cases = [
  [F.round('n', 2), 2.68],
  [F.log(2, 8), 3],
  [F.bitwiseAnd(6, 3), 2],
  [F.upper(F.trim('text')), 'AB-C'],
  [F.ltrim('text', ' A'), 'b-c '],
  [F.lpad(7, 3, '0'), '007'],
  [F.split('text', '-'), [' Ab', 'c ']],
  [F.concatWs('/', 'tags', 'none', 'day'), 'b/a/2024-01-31'],
  [F.regexpReplace('day', '(\\d+)-.*', '$1'), '2024'],
  [F.toDate('at', 'M/d/yyyy H:mm'), '2010-12-01'],
  [F.dateTrunc('hour', F.toTimestamp('at', 'M/d/yyyy H:mm')), new Date('2010-12-01T08:00:00Z')],
  [F.col('day').plus(F.interval('1 month')), '2024-02-29'],
  [F.when(F.col('n').gt(3), 'high').otherwise('low'), 'low'],
  [F.nvl('none', 'n'), 2.675],
  [F.col('n').isin(1, 2.675), true],
  [F.struct('n', F.year('day').as('year'), 1), { n: 2.675, year: 2024, col3: 1 }],
  [F.namedStruct({ first: F.elementAt(F.sortArray('tags'), 1) }), { first: 'a' }],
];

it.each([true, false])('passes arguments as Spark does (codegen: %s)', async (codegen) => {
  const selected = query().select(...cases.map(([column], i) => column.as(`c${i}`)));
  const [result] = await lastValueFrom(of(row).pipe(incremental(selected, { codegen }), toRows()));
  expect(Object.values(result)).toEqual(cases.map(([, value]) => value));
});
