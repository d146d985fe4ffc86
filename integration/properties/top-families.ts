import { query } from 'rxcube';
import * as F from 'rxcube/functions';
import * as N from '../naive/frames.ts';
import { asc, desc, type SortKey } from '../naive/frames.ts';
import type { Family } from './family.ts';
import { type Call, ranks, sortOrderOf, windowOf } from './window-calls.ts';

import { orderText, passingThrough, queried, readsOf } from './window-family.ts';

const t: Call['column'] = query();

function top(name: keyof typeof ranks, test: 'lte' | 'lt' | 'eq', n: number, key: SortKey): Family {
  const spec = { partitionBy: ['c'], orderBy: [key] };
  const passes = (r: number): boolean => ({ lte: r <= n, lt: r < n, eq: r === n })[test];
  const built = t.over(windowOf(spec), { r: ranks[name].column }).where(F.col('r')[test](n));
  return passingThrough(
    queried(`${name} ${test} ${n} by ${orderText([key])}`, [...readsOf(spec, {}), 'text'], built, (rows) =>
      N.over(rows, spec, { r: ranks[name].naive }).filter(({ r }) => passes(r as number)),
    ),
  );
}

function page(offset: number, limit: number, ...keys: SortKey[]): Family {
  const ordered = t.orderBy(...keys.map(sortOrderOf));
  const built = (offset > 0 ? ordered.offset(offset) : ordered).limit(limit);
  return passingThrough(
    queried(`offset ${offset} limit ${limit} by ${orderText(keys)}`, ['small', 'text', 'price'], built, (rows) =>
      N.sorted(rows, keys).slice(offset, offset + limit),
    ),
  );
}

export const topFamilies: Family[] = [
  ...(['rowNumber', 'rank', 'denseRank'] as const).flatMap((name) => [
    top(name, 'lte', 3, desc('small')),
    top(name, 'lt', 2, asc('price')),
    top(name, 'eq', 2, asc('small', false)),
    top(name, 'lte', 40, desc('price')),
  ]),
  page(0, 3, desc('small')),
  page(2, 2, asc('text'), desc('price')),
  page(35, 10, asc('small')),
];
