/** From this length on, V8 keeps a part of a text as a view of the whole, and a joined text as its pieces. */
const SHORTEST_VIEW = 13;

/**
 * A value that is to be kept for long. Text is copied into one piece of its own: a field cut from a file's chunk would keep
 * the whole chunk alive, and such text is many times slower to compare.
 */
export function flatText<T>(value: T): T {
  return typeof value === 'string' && value.length >= SHORTEST_VIEW ? JSON.parse(JSON.stringify(value)) : value;
}
