/** The manifest says what a store's tables hold. An id in it is a hash of a meaning, and owes nothing to output names. */
import { sparkHash } from '../aggregates/spark-hash.ts';
import { StateError } from '../errors.ts';
import { damaged } from '../state/store.ts';
import type { DataType } from '../values/data-type.ts';

/** Something that a query computes: its id, and how the user would write it. */
export interface Label {
  readonly id: string;
  readonly text: string;
}

export interface Manifest {
  /** The zone as ids spell it. A later query in the same zone, under any name, keeps this spelling. */
  readonly timeZone: string;
  readonly tables: readonly InputEntry[];
  readonly functions: readonly FunctionEntry[];
  /** Each comes after those that it reads from. */
  readonly operators: readonly OperatorEntry[];
  readonly views: readonly ViewEntry[];
  readonly exchange?: ExchangeEntry;
}

/** A stream that the query reads. */
export interface InputEntry {
  readonly retracts: boolean;
  /** The options that decide which rows there are, such as `primaryKey`. */
  readonly options: Readonly<Record<string, string>>;
  /** The type of each column that the query uses, or that a JS function could read. */
  readonly types: Readonly<Record<string, string>>;
  /** Whether a JS function is given its rows. */
  readonly readByFunction: boolean;
}

/** One JS function or custom aggregate. Closures of the same source text are told apart by `copy`. */
export interface FunctionEntry {
  readonly code: string;
  readonly copy: number;
  /** The column and the aggregate where it was first used. */
  readonly column: string;
  readonly aggregate: string;
}

export interface OperatorEntry {
  readonly id: string;
  readonly kind: string;
  /** Of this kind's records. State of another version is not read. */
  readonly version: number;
  readonly text: string;
  /** What the id was made from, under names for people, such as `key` and `filter`. */
  readonly facts: Readonly<Record<string, readonly Label[]>>;
  /** The planner's choices that decide what the records hold, such as `panes`. */
  readonly strategy: readonly string[];
  readonly tables: readonly string[];
  readonly variables: readonly string[];
  readonly buffers?: readonly BufferEntry[];
  /** The results that it keeps for each row or cell, in their stored order. */
  readonly results?: readonly Label[];
  /** The input rows that it keeps. */
  readonly rows?: RowsEntry;
  /** The values that a pivot lists, as the codec writes them. A cell is stored under its value's place among them. */
  readonly listed?: string;
  /** Set if it keeps only the top of each partition. */
  readonly top?: { readonly rank: string; readonly count: number };
}

export interface BufferEntry {
  readonly family: string;
  /** A lower level of a family is the first cells of a higher one. */
  readonly level: number;
  /** The id of its arguments and its filter. */
  readonly input: string;
  /** What its first argument is known to be. A `cast` is a number made from text or from a time. */
  readonly reads: 'numbers' | 'cast' | 'values';
  /** 0 if it has seen every row, and otherwise the number of the edit that it counts from. */
  readonly since: number;
  /** Its first cell among the aggregation's buffers, and how many it has. */
  readonly cells: readonly [first: number, count: number];
  /** Those that read it, each with the level that it needs. */
  readonly aggregates: readonly (Label & { readonly level: number })[];
}

export interface ColumnEntry extends Label {
  readonly name: string;
  readonly type: DataType;
}

/** Rows that are stored whole. */
export interface RowsEntry {
  /** Says which rows they are and what their keys are, but nothing of their columns. */
  readonly id: string;
  /** The columns that the query uses. No others can be relied on, since a reader may leave them out. */
  readonly columns: readonly ColumnEntry[];
  /** Set where rows have columns that the query does not list, as with no schema. */
  readonly others?: {
    readonly id: string;
    /** Whether the query uses them all, less those `dropped`. */
    readonly used: boolean;
    readonly dropped: readonly string[];
    /** The names of the computed columns among which they stand. */
    readonly computed: readonly string[];
  };
}

export interface ViewEntry {
  readonly table: string;
  readonly rows: RowsEntry;
  /** What the rows depend on after the last operator, such as filters. */
  readonly facts: OperatorEntry['facts'];
}

/** What the tasks of a job send to each other. */
export interface ExchangeEntry {
  /** What decides which task gets a row. */
  readonly route: Label;
  /** Of partial buffers, with the names that records in flight may still have. Empty if rows are sent as they are. */
  readonly columns: readonly (Label & { readonly name: string; readonly aliases: readonly string[] })[];
}

export function hashOf(...parts: readonly unknown[]): string {
  return sparkHash(JSON.stringify(parts), 'string').toString(16).padStart(16, '0');
}

export function parseManifest(text: string, place = 'The stored state'): Manifest {
  let manifest: Manifest;
  try {
    manifest = JSON.parse(text);
    const { tables, functions, operators, views } = manifest;
    if (![tables, functions, operators, views].every(Array.isArray)) throw new Error('a part is missing');
  } catch (cause) {
    throw damaged(`its manifest cannot be read (${(cause as Error).message})`, cause, place);
  }
  const unknown = manifest.operators.find(({ kind, version }) => version > (VERSIONS[kind] ?? 0));
  if (unknown === undefined) return manifest;
  throw new StateError(
    'NEWER_FORMAT',
    `${place} holds version ${unknown.version} of the operator \`${unknown.kind}\`, which this release cannot read. It was left as it is. Upgrade rxcube.`,
  );
}

/** The version of each kind of operator's records. Raise one when its layout changes. */
export const VERSIONS: Readonly<Record<string, number>> = {
  counters: 1,
  primaryKey: 1,
  rowIndex: 1,
  retention: 1,
  watermark: 1,
  groups: 1,
  sessions: 1,
  pivot: 1,
  window: 1,
  arrivals: 1,
  values: 1,
  resultRetention: 1,
};
