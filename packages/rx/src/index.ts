export {
  BadRowError,
  type Limits,
  QueryError,
  RxcubeError,
  StateError,
  type StateStore,
  type Value,
} from '@rxcube/core';
export { type Change, type Changes, changes, type InputChange, inserts } from './changes.ts';
export type { Aggregate, Case, Column, NamedColumn, SortOrder } from './column.ts';
export { incremental } from './incremental.ts';
export { aggregate, cube, groupingSets, type Incremental, over, pivot, rollup } from './operators.ts';
export type { Options, QueryOptions, RunOptions, Stats } from './options.ts';
export { paced } from './paced.ts';
export { columnsOf, explain, type GroupedQuery, type PivotedQuery, type Query, query } from './query.ts';
export { resumable } from './resumable.ts';
export { toRows } from './to-rows.ts';
export { Window, type WindowSpec } from './window.ts';
