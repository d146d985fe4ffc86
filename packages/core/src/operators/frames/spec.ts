import type { BufferSpec } from '../../aggregates/buffer-plan.ts';
import type { Bound } from '../../expressions/bind.ts';
import type { SortDirection } from '../../values/sort.ts';
import type { Row } from '../../values/value.ts';
import type { LifetimeSpec } from '../time/lifetime.ts';
import type { Horizon } from './history.ts';
import type { Member } from './member.ts';
import type { Summaries } from './summaries.ts';
import type { Top } from './top.ts';
import type { WindowFunction } from './window-function.ts';

/** Makes the function whose values go in place `column`. */
export type FunctionMaker = (column: number, summaries: Summaries, generate: boolean) => WindowFunction;

/** The functions over one partitioning and one order, ready to run. */
export interface WindowSpec {
  readonly partitionBy: readonly Bound[];
  readonly orderBy: readonly Bound[];
  readonly directions: readonly SortDirection[];
  readonly functions: readonly FunctionMaker[];
  /** The buffers that the trees' nodes hold. */
  readonly summarised: readonly BufferSpec[];
  /** All that the functions read of a row. */
  readonly inputs: readonly Bound[];
  /** Makes the function that builds a result row. That reads the functions' values from `current`. */
  readonly builder: (generate: boolean) => (row: Row) => Row;
  readonly current: { member: Member | undefined };
  /** Whether the result is only the input's columns and the functions' values, each as it is. */
  readonly plain: boolean;
  /** Whether no function sees past a member's peers. */
  readonly looksOnlyUp: boolean;
  readonly top: Top | undefined;
  /** Set if history can be dropped behind the watermark. */
  readonly horizon: Horizon | undefined;
  /** Whether a member's key must change with its time, because the one with the old time may be final. */
  readonly keyedByTime: boolean;
  /** The same, for the time of a partition that closes. An update can move a row out of one that has closed already. */
  readonly keyedByPartition: boolean;
  /** Whether a column of the input is read, and so must be stored. Undefined if they all are. */
  readonly isRead: ((name: string) => boolean) | undefined;
  readonly lifetime: LifetimeSpec;
}
