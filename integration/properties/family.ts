import type { Options } from 'rxcube';
import type { OperatorFunction } from 'rxjs';
import type { Row } from '../naive/values.ts';
import type { ColumnName } from './columns.ts';

/** A query, and what it should give. The properties take a list of these. */
export interface Family {
  readonly name: string;
  /** The input columns that it reads. */
  readonly reads: readonly ColumnName[];
  // biome-ignore lint/suspicious/noExplicitAny: the row types differ from one family to the next.
  readonly operator: (options: Options) => OperatorFunction<any, any>;
  /** The naive result over the rows alive, given in arrival order. */
  readonly expected: (rows: Row[]) => Row[];
  /** The output columns that tell one result row from another, where some do. */
  readonly naming?: readonly string[];
  /** The groups that stay when no row does: one for each global aggregate. */
  readonly restingState?: number;
}
