/** What a server sends. An event's data is JSON with tags, as in packages/core/src/values/codec.ts. */
import type { Row, Value } from '@rxcube/core';

/** How the page shows a view. */
export interface Shape {
  readonly display: 'table' | 'tree' | 'crosstab' | 'pivot' | 'leaderboard' | 'chart';
  /** For each value in a change's key, the column that shows it, if one does. */
  readonly keys: readonly (string | null)[];
  /** The columns that only say which grouping set a row is of. */
  readonly levels?: readonly string[];
  /** The column along a chart, the rank of a leaderboard, and the columns that tell their series apart. */
  readonly time?: string;
  readonly rank?: string;
  readonly series?: readonly string[];
  /** The column to draw, or to size a leaderboard's bars by. */
  readonly measure?: string;
  /** Whether a pivot's cells can be added up to make its margins. */
  readonly additive?: boolean;
}

export interface Description {
  readonly name: string;
  readonly title: string;
  /** The query's SQL, or else its plan. */
  readonly query: string | null;
  /** Null if they depend on the data. */
  readonly columns: readonly string[] | null;
  readonly order: readonly { readonly descending: boolean; readonly nullsFirst: boolean }[];
  readonly shape: Shape;
}

export interface WireChange {
  readonly op: 'insert' | 'update' | 'delete';
  readonly key: string;
  readonly row: Row;
  /** The row's values of the query's ORDER BY. */
  readonly sort?: readonly Value[];
}

export interface Snapshot {
  readonly view: Description;
  readonly changes: readonly WireChange[];
}

/** Sent every second. */
export interface Status {
  /** `ended` is a source that has completed. */
  readonly state: 'running' | 'ended' | 'failed';
  readonly error?: string;
  readonly rows: number;
  readonly rowsIn?: number;
  /** Input rows in the last second. */
  readonly rate?: number;
}

/** Which of a grouped row's keys its subtotal leaves out. Empty for a row that is not a group. */
export function leftOutOf(key: string): boolean[] {
  return key.startsWith('[') && key.includes('"~*"')
    ? (JSON.parse(key.slice(0, key.lastIndexOf(']') + 1)) as unknown[]).map((value) => value === '~*')
    : [];
}
