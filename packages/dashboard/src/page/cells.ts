import { getField, isStruct, jsonText, type Value } from '@rxcube/core';
import type { Entry, Model, Sort } from './model.ts';

export interface Cell {
  /** Undefined is a cell with nothing behind it. */
  readonly value: Value | undefined;
  /** A key that a subtotal leaves out. */
  readonly isAll?: boolean;
  /** A key, whose digits are not grouped. */
  readonly isLabel?: boolean;
  readonly isMargin?: boolean;
  readonly shade?: 'heat' | 'bar';
  /** From 0 to 1. */
  readonly share?: number;
}

export interface Line {
  readonly id: string;
  readonly isTotal?: boolean;
  /** In a tree. `isOpen` is undefined for a leaf. */
  readonly depth?: number;
  readonly isOpen?: boolean;
  cells(): Cell[];
}

export interface Heading {
  readonly id: string;
  readonly label: Cell;
}

/** What a display gives the grid. Lines are made only when they are on the screen. */
export interface Layout {
  readonly headings: readonly Heading[];
  readonly length: number;
  line(index: number): Line;
  /** Whether the first column stays in place when the rest scroll. */
  readonly isPinned?: boolean;
  readonly note?: string;
}

/** What the reader has chosen. */
export interface Choices {
  filter: string;
  sort: Sort | undefined;
  measure: string | undefined;
  /** The lines of a tree that are not as they start. */
  readonly toggled: Set<string>;
}

export const ALL: Cell = { value: null, isAll: true };

const WHOLE = new Intl.NumberFormat('en');
const CENTS = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

export const isNumber = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';

export const timeText = (time: Date): string =>
  time
    .toISOString()
    .replace('T', ' ')
    .replace(/(:00)?\.000Z$|Z$/, '');

export function textOf({ value, isAll, isLabel }: Cell): string {
  if (isAll) return 'All';
  if (value === undefined || value === null) return value === null ? 'NULL' : '';
  if (isNumber(value) && !isLabel) {
    if (typeof value === 'bigint' || Number.isInteger(value))
      return Math.abs(Number(value)) < 1e21 ? WHOLE.format(value) : `${value}`;
    return Math.abs(value) < 0.01 ? value.toPrecision(2) : CENTS.format(value);
  }
  if (value instanceof Date) return timeText(value);
  if (isStruct(value) && value.start instanceof Date && value.end instanceof Date)
    return `${timeText(value.start)} – ${timeText(value.end)}`;
  return typeof value === 'object' ? jsonText(value) : `${value}`;
}

export const headingOf = (name: string): Heading => ({ id: name, label: { value: name } });

export function cellOf({ view }: Model, { row, leftOut }: Entry, column: string): Cell {
  const key = view.shape.keys.indexOf(column);
  return leftOut[key]
    ? ALL
    : { value: getField(row, column), isLabel: key >= 0 || view.shape.series?.includes(column) };
}

/** Whether any of an entry's cells has the filter's text in it. */
export function matcherOf(model: Model, { filter }: Choices, columns: readonly string[]): (entry: Entry) => boolean {
  const wanted = filter.trim().toLowerCase();
  const has = (entry: Entry, column: string): boolean =>
    textOf({ ...cellOf(model, entry, column), isLabel: true })
      .toLowerCase()
      .includes(wanted);
  return wanted === '' ? () => true : (entry) => columns.some((column) => has(entry, column));
}

/** The columns that are neither keys nor levels. */
export function measuresOf({ view: { shape }, columns }: Model): string[] {
  return columns.filter(
    (name) =>
      !shape.keys.includes(name) &&
      !shape.levels?.includes(name) &&
      !shape.series?.includes(name) &&
      name !== shape.time,
  );
}

/** Places a value between the least and the greatest of some. A square root keeps one large value from washing the rest out. */
export function scaleOf(values: Iterable<Value | undefined>): (value: Value | undefined) => number | undefined {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (isNumber(value) && Number.isFinite(Number(value)))
      [least, most] = [Math.min(least, Number(value)), Math.max(most, Number(value))];
  }
  return (value) =>
    isNumber(value) && most > least
      ? Math.sqrt(Math.min(1, Math.max(0, (Number(value) - least) / (most - least)))) || 0
      : undefined;
}
