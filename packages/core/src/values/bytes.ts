const UNITS = ['b', 'kb', 'mb', 'gb', 'tb'];

/** A number of bytes, or a size such as `'512MB'` or `'1.5 GiB'`, in which each unit is 1,024 of the last. NaN for anything else. */
export function parseBytes(size: unknown): number {
  if (typeof size === 'number') return size >= 0 ? size : Number.NaN;
  const [, amount, prefix] =
    (typeof size === 'string' && /^\s*(\d+(?:\.\d+)?)\s*(?:([kmgt])i?)?b?\s*$/i.exec(size)) || [];
  return Math.floor(Number(amount) * 1024 ** UNITS.indexOf(`${prefix ?? ''}b`.toLowerCase()));
}
