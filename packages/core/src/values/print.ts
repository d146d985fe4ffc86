const MOST_CHARACTERS = 200;

/** Any value as a person would type it, cut short if long, for messages. */
export function printValue(value: unknown): string {
  const text = print(value, 3);
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

function print(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, MOST_CHARACTERS));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : value.toISOString();
  if (value instanceof Uint8Array) return `${value.length} bytes`;
  if (Array.isArray(value)) {
    return depth === 0
      ? '[…]'
      : `[${value
          .slice(0, 20)
          .map((item) => print(item, depth - 1))
          .join(', ')}]`;
  }
  if (depth === 0) return '{…}';
  const fields = Object.entries(value).slice(0, 20);
  return `{${fields.map(([name, field]) => `${name}: ${print(field, depth - 1)}`).join(', ')}}`;
}
