import { getField, jsonText, type Struct, timeZoneOf, type Value } from '@rxcube/core';

export function cellOf(row: object, name: string): Value {
  return getField(row as Struct, name);
}

function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex').toUpperCase();
}

/** Prints instants on a zone's clock: as Spark shows them, or as ISO 8601 with the offset. */
export function clockOf(timeZone: string, style: 'spark' | 'iso'): (date: Date) => string {
  const zone = timeZoneOf(timeZone);
  return (date) => {
    const local = new Date(zone.toLocal(date.getTime()));
    if (Number.isNaN(local.getTime())) return date.toJSON() ?? 'Invalid Date';
    const text = local.toISOString();
    if (style === 'spark') return text.replace('T', ' ').replace(/\.?0*Z$/, '');
    const offset = local.getTime() - date.getTime();
    if (offset === 0 || offset % 60_000 !== 0) return date.toISOString();
    return `${text.slice(0, -1)}${offset < 0 ? '-' : '+'}${new Date(Math.abs(offset)).toISOString().slice(11, 16)}`;
  };
}

/** The text of a cell that is not NULL. */
export function cellText(value: Value, clock: (date: Date) => string): string {
  if (typeof value !== 'object') return `${value}`;
  if (value instanceof Date) return clock(value);
  return value instanceof Uint8Array ? hexOf(value) : jsonText(value, clock);
}
