import { ascending, isNull, partition, type Row } from './values.ts';

export interface SortKey {
  readonly column: string;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Offsets from the current row, infinite where unbounded. Over dates, a range counts milliseconds. */
export type Frame = readonly [unit: 'rows' | 'range', start: number, end: number];

export interface Spec {
  readonly partitionBy: readonly string[];
  readonly orderBy: readonly SortKey[];
  readonly frame?: Frame;
}

/** Where a row stands in its sorted partition. */
export interface Place {
  readonly rows: Row[];
  readonly index: number;
  /** For each row, how many distinct sort keys come before its own. */
  readonly levels: number[];
  frame(): Row[];
}

export type NaiveFunction = (place: Place) => unknown;

export const asc = (column: string, nullsFirst = true): SortKey => ({ column, descending: false, nullsFirst });
export const desc = (column: string, nullsFirst = false): SortKey => ({ column, descending: true, nullsFirst });

function compareBy({ descending, nullsFirst }: SortKey, a: unknown, b: unknown): number {
  if (isNull(a) || isNull(b)) return (Number(isNull(b)) - Number(isNull(a))) * (nullsFirst ? 1 : -1);
  return descending ? ascending(b, a) : ascending(a, b);
}

function compareRows(keys: readonly SortKey[], a: Row, b: Row): number {
  return keys.reduce((order, key) => order || compareBy(key, a[key.column], b[key.column]), 0);
}

/** Ties stay in the order given. */
export function sorted(rows: readonly Row[], keys: readonly SortKey[]): Row[] {
  return rows.toSorted((a, b) => compareRows(keys, a, b));
}

function frameOf({ orderBy, frame }: Spec, rows: Row[], levels: number[], index: number): Row[] {
  const [unit, start, end] = frame ?? ['range', -Infinity, 0];
  if (unit === 'rows') return rows.slice(Math.max(0, index + start), Math.max(0, index + end + 1));
  const sideOf = (other: number, offset: number): number => {
    if (!Number.isFinite(offset)) return -offset;
    if (offset === 0) return levels[other] - levels[index];
    const [key] = orderBy;
    const own = rows[index][key.column];
    const bound = isNull(own) ? null : Number(own) + (key.descending ? -offset : offset);
    return compareBy(key, rows[other][key.column], bound);
  };
  return rows.filter((_, other) => sideOf(other, start) >= 0 && sideOf(other, end) <= 0);
}

/** Each row with its results beside it. Rows come and go in arrival order. */
export function over(input: readonly Row[], spec: Spec, functions: Record<string, NaiveFunction>): Row[] {
  const output = input.map((row) => ({ ...row }));
  for (const part of partition(output, (row) => spec.partitionBy.map((column) => row[column]))) {
    const rows = sorted(part, spec.orderBy);
    let level = 0;
    const levels = rows.map((row, i) => (i > 0 && compareRows(spec.orderBy, rows[i - 1], row) !== 0 ? ++level : level));
    rows.forEach((row, index) => {
      let framed: Row[] | undefined;
      const frame = (): Row[] => {
        framed ??= frameOf(spec, rows, levels, index);
        return framed;
      };
      for (const [name, evaluate] of Object.entries(functions)) row[name] = evaluate({ rows, index, levels, frame });
    });
  }
  return output;
}
