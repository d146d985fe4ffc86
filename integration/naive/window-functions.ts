import type { NaiveFunction, Place } from './frames.ts';
import { isNull, type Row } from './values.ts';

export const rowNumber = ({ index }: Place): number => index + 1;
export const rank = ({ levels, index }: Place): number => levels.indexOf(levels[index]) + 1;
export const denseRank = ({ levels, index }: Place): number => levels[index] + 1;
export const percentRank = (place: Place): number => (rank(place) - 1) / Math.max(1, place.rows.length - 1);
export const cumeDist = ({ levels, index }: Place): number => (levels.lastIndexOf(levels[index]) + 1) / levels.length;

/** Rows that do not divide evenly go one each to the first tiles. */
export function ntile(tiles: number): NaiveFunction {
  return ({ rows, index }) => {
    let tile = 0;
    for (let filled = 0; filled <= index; tile++) {
      filled += Math.floor(rows.length / tiles) + Number(tile < rows.length % tiles);
    }
    return tile;
  };
}

export function lead(column: string, offset = 1, otherwise: unknown = null, ignoreNulls = false): NaiveFunction {
  return ({ rows, index }) => {
    let at = index;
    for (let left = Math.abs(offset); left > 0; ) {
      at += Math.sign(offset);
      if (at < 0 || at >= rows.length) return otherwise;
      if (!ignoreNulls || !isNull(rows[at][column])) left--;
    }
    return rows[at][column] ?? null;
  };
}

export function lag(column: string, offset = 1, otherwise: unknown = null, ignoreNulls = false): NaiveFunction {
  return lead(column, -offset, otherwise, ignoreNulls);
}

export function nthValue(column: string, n: number, ignoreNulls = false): NaiveFunction {
  return ({ frame }) => frame().filter((row) => !ignoreNulls || !isNull(row[column]))[n - 1]?.[column] ?? null;
}

export function framed(aggregate: (rows: Row[]) => unknown): NaiveFunction {
  return ({ frame }) => aggregate(frame());
}
