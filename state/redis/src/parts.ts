import type { TableWrite } from '@rxcube/core';
import type { Keys } from './keys.ts';

/** Lua's `unpack` fails near 8,000 values. This must be even. */
const MOST_ARGUMENTS = 4000;

/** Some writes, in the form that the scripts take. `keys` starts with the hashes of all the checkpoint's tables. */
export interface Part {
  readonly keys: string[];
  readonly tables: number;
  readonly args: (string | number)[];
}

/** The scripts' own keys come first, and Lua counts from 1. */
const FIRST_KEY = 3;

class PartWriter {
  readonly parts: Part[] = [];
  private fields = 0;

  constructor(
    private readonly tableKeys: readonly string[],
    private readonly size: number,
  ) {
    this.begin();
  }

  /** @param width How many of `values` make one field. */
  add(command: 'HSET' | 'HDEL' | 'UNLINK', key: string, values: readonly string[], width = 1): void {
    if (values.length === 0 && command !== 'UNLINK') return;
    let at = 0;
    do {
      if (this.fields >= this.size) this.begin();
      const { keys, args } = this.parts[this.parts.length - 1];
      const table = this.tableKeys.indexOf(key);
      if (table < 0 && keys.at(-1) !== key) keys.push(key);
      const end = Math.min(values.length, at + MOST_ARGUMENTS, at + (this.size - this.fields) * width);
      args.push(command, FIRST_KEY + (table < 0 ? keys.length - 1 : table), end - at);
      this.fields += (end - at) / width || 1;
      for (; at < end; at++) args.push(values[at]);
    } while (at < values.length);
  }

  /** Sets the fields that have a text, and deletes the others. */
  change(key: string, changes: Iterable<readonly [string, string | undefined]>): void {
    const set: string[] = [];
    const deleted: string[] = [];
    for (const [field, text] of changes) {
      if (text === undefined) deleted.push(field);
      else set.push(field, text);
    }
    this.add('HDEL', key, deleted);
    this.add('HSET', key, set, 2);
  }

  private begin(): void {
    this.parts.push({ keys: [...this.tableKeys], tables: this.tableKeys.length, args: [] });
    this.fields = 0;
  }
}

/** A checkpoint's writes, in one part or more of at most `size` fields each, to be applied in order. */
export function partsOf(writes: readonly TableWrite[], keys: Keys, size: number): Part[] {
  const writer = new PartWriter(
    writes.map(({ table }) => keys.table(table)),
    size,
  );
  for (const { table, records } of writes) {
    writer.change(
      keys.table(table),
      records.map(({ key, head }) => [key, head]),
    );
    for (const { key, dropEntries, entries } of records) {
      if (dropEntries) writer.add('UNLINK', keys.entries(table, key), []);
      if (entries?.size) writer.change(keys.entries(table, key), entries);
    }
  }
  return writer.parts;
}
