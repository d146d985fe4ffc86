/**
 * How many bytes of heap cached state takes. JavaScript cannot measure an object, so a record or a page is estimated from
 * the number of things in it and the length of its stored text. The figures were fitted to V8's heap on 64 bits.
 */
import type { Row } from '../values/value.ts';

/** A record's key, its place in an index, and its slot in each array. */
export const BYTES_PER_RECORD = 260;
/** A tree and its root. */
export const BYTES_PER_TREE = 300;
/** A node, its page, and its first item in its parent. */
export const BYTES_PER_CHILD = 260;
/** The strings, numbers and objects that one character of stored text stands for. */
export const BYTES_PER_CHARACTER = 3;
/** A value and its count in a bag. */
export const BYTES_PER_TALLY = 60;
/** A row in a partition, with its sort keys and results. */
export const BYTES_PER_MEMBER = 220;
/** A value in a list that a result row holds, such as that of collect_list. */
const BYTES_PER_ELEMENT = 40;

/** A result row that is kept so that an update can quote it. Lists in it outlive the pages that they were read from. */
export function bytesOfRow(row: Row | undefined): number {
  let bytes = 0;
  for (const name in row) {
    const value = row[name];
    bytes += 24 + (Array.isArray(value) ? BYTES_PER_ELEMENT * value.length : 0);
  }
  return bytes;
}
