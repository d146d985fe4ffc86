export type Row = Record<string, unknown>;

/** A result that the engine owes only to within a tolerance. */
export class Near {
  constructor(
    readonly value: number,
    readonly tolerance: number,
  ) {}
}

/** Within 1e-9 of `value`, relative to its size, or to `scale` where a result may cancel to nothing. */
export function near(value: number, scale = 0): number | Near {
  return Number.isFinite(value) ? new Near(value, 1e-9 * Math.max(Math.abs(value), scale)) : value;
}

export function isNull(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** Text that two values share exactly when they are the same value. A NULL field is a missing field; -0 is 0. */
export function identity(value: unknown): string {
  if (isNull(value)) return 'null';
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object') return String(value);
  if (value instanceof Date) return `Date(${value.getTime()})`;
  if (Array.isArray(value)) return `[${value.map(identity).join()}]`;
  const fields = Object.entries(value).filter(([, field]) => !isNull(field));
  const texts = fields.map(([name, field]) => `${JSON.stringify(name)}:${identity(field)}`);
  return `{${texts.sort().join()}}`;
}

/** Spark's ascending order over values of one type: NULL first, NaN last, text as its UTF-8 bytes. */
export function ascending(a: unknown, b: unknown): number {
  if (isNull(a) || isNull(b)) return Number(isNull(b)) - Number(isNull(a));
  if (typeof a === 'string') return Buffer.compare(Buffer.from(a), Buffer.from(b as string));
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return Number((a as number) > (b as number)) - Number((a as number) < (b as number));
}

/** Splits items by the value of their key, keeping their order. */
export function partition<T>(items: readonly T[], key: (item: T) => unknown): T[][] {
  const parts = new Map<string, T[]>();
  for (const item of items) {
    const id = identity(key(item));
    if (!parts.has(id)) parts.set(id, []);
    parts.get(id)?.push(item);
  }
  return [...parts.values()];
}

export function unique<T>(items: readonly T[], key: (item: T) => unknown = (item) => item): T[] {
  return partition(items, key).map(([first]) => first);
}
