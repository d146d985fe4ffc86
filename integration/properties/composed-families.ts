import { query } from 'rxcube';
import * as F from 'rxcube/functions';
import * as A from '../naive/aggregates.ts';
import * as N from '../naive/frames.ts';
import { asc, desc, type Spec } from '../naive/frames.ts';
import * as G from '../naive/groupings.ts';
import type { Row } from '../naive/values.ts';
import * as W from '../naive/window-functions.ts';
import type { Family } from './family.ts';
import { kinds } from './measures.ts';
import { type Call, windowOf } from './window-calls.ts';

import { passingThrough, queried } from './window-family.ts';

const t: Call['column'] = query();

const { collectList } = kinds['aggregates by arrival'];
const present = (rows: Row[], column: string): unknown[] => A.collectList(rows.map((row) => row[column])) as unknown[];
const total = (rows: Row[], column: string): unknown => A.sum(rows.map((row) => row[column]));

const forward: Spec = { partitionBy: ['c'], orderBy: [asc('small')], frame: ['rows', -2, 0] };
const backward: Spec = { partitionBy: ['a'], orderBy: [desc('b')] };
const whole: Spec = { partitionBy: [], orderBy: [] };
const byCount: Spec = { partitionBy: ['level'], orderBy: [desc('n')] };
const list = W.framed(collectList.naive);
const counted = (rows: Row[]): Row => ({ n: rows.length });

/** Windows among other steps. Where groups feed a window, no result depends on the order of ties. */
export const composedFamilies: Family[] = [
  queried(
    'several windows in one select',
    ['a', 'b', 'c', 'small', 'text'],
    t.select(
      'text',
      collectList.column.over(windowOf(forward)).as('list'),
      F.rowNumber().over(windowOf(backward)).as('position'),
      F.count()
        .over(windowOf(whole))
        .minus(F.rank().over(windowOf(backward)))
        .as('behind'),
    ),
    (rows) =>
      N.over(N.over(rows, forward, { list }), backward, { position: W.rowNumber, rank: W.rank }).map((row) => ({
        text: row.text ?? null,
        list: row.list,
        position: row.position,
        behind: rows.length - Number(row.rank),
      })),
  ),
  passingThrough(
    queried(
      'a window over a window',
      ['a', 'b', 'c', 'small', 'text'],
      t
        .over(windowOf(forward), { list: collectList.column })
        .withColumn('before', F.lag('list').over(windowOf(backward))),
      (rows) => N.over(N.over(rows, forward, { list }), backward, { before: W.lag('list') }),
    ),
  ),
  passingThrough(
    queried(
      'a window over a filter',
      ['c', 'flag', 'small', 'text'],
      t.where(F.col('flag')).over(windowOf(forward), { list: collectList.column }),
      (rows) =>
        N.over(
          rows.filter(({ flag }) => flag),
          forward,
          { list },
        ),
    ),
  ),
  queried(
    'a window over a rollup',
    ['a', 'small'],
    t
      .rollup('a', 'small')
      .agg({ n: F.count(), level: F.groupingId() })
      .over(windowOf(byCount), { rank: F.rank(), running: F.sum('n') }),
    (rows) =>
      N.over(
        G.rollup(rows, ['a', 'small'], (group, level) => ({ n: group.length, level })),
        byCount,
        {
          rank: W.rank,
          running: W.framed((frame) => total(frame, 'n')),
        },
      ),
  ),
  queried(
    'the top of a grouping',
    ['small'],
    t.groupBy('small').agg({ n: F.count() }).orderBy(F.desc('n'), 'small').limit(2),
    (rows) => N.sorted(G.groupBy(rows, ['small'], counted), [desc('n'), asc('small')]).slice(0, 2),
  ),
  queried(
    'an aggregate over a window',
    ['a', 'b', 'c', 'small'],
    t
      .over(windowOf(forward), { moving: F.sum('b') })
      .groupBy('a')
      .agg({ sum: F.sum('moving'), all: F.collectList('moving') }),
    (rows) =>
      G.groupBy(N.over(rows, forward, { moving: W.framed((frame) => total(frame, 'b')) }), ['a'], (group) => ({
        sum: total(group, 'moving'),
        all: present(group, 'moving'),
      })),
  ),
];
