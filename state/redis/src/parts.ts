/**
 * A checkpoint's writes are cut into parts, each short enough for one script. A part is a list of runs, and a run is a
 * command, the index of its key in the script's KEYS, a count, and that many arguments.
 *
 * A part is sent as one text, since one long argument costs the client far less than thousands of short ones. It is
 * packed: the keys as JSON, then the items of the runs, each ended by a NUL, so that nothing needs escaping and Lua can
 * split it natively. It is JSON instead in format 1, and when a record holds a NUL itself.
 */
import type { TableWrite } from '@rxcube/core';
import type { Keys } from './keys.ts';

/** Lua's `unpack` fails near 8,000 values. */
const MOST_ARGUMENTS = 2000;
/** About the most text in one part. */
const MOST_LENGTH = 1 << 18;
/** The scripts' own keys come first, and Lua counts from 1. */
export const FIRST_KEY = 3;

/** `keys` starts with the hashes of all the checkpoint's `tables`. Any others are entry hashes of format 1. */
export interface Part {
  readonly keys: string[];
  readonly tables: number;
  readonly args: (string | number)[];
}

export interface EncodedPart {
  readonly keys: readonly string[];
  readonly text: string;
}

class PartWriter {
  private keys: string[] = [];
  private args: (string | number)[] = [];
  private fields = 0;
  private length = 0;
  private packable = false;
  /** The run that is being added to, and where its count is in `args`. */
  private command = '';
  private key = '';
  private countAt = 0;

  constructor(
    private readonly tableKeys: readonly string[],
    private readonly mostFields: number,
    private readonly packed: boolean,
    private readonly emit: (part: EncodedPart) => void,
  ) {
    this.begin();
  }

  /** Sets a field, or deletes it if it has no text. */
  change(key: string, field: string, text: string | undefined): void {
    this.extend(text === undefined ? 'HDEL' : 'HSET', key);
    this.push(field);
    if (text !== undefined) this.push(text);
  }

  unlink(key: string): void {
    this.extend('UNLINK', key);
  }

  end(): void {
    this.endRun();
    const { keys, args } = this;
    const text = this.packable ? pack(args) : undefined;
    if (text !== undefined) {
      this.emit({ keys, text });
    } else {
      const part: Part = { keys, tables: this.tableKeys.length, args: args.slice(1) };
      this.emit({ keys, text: JSON.stringify(part) });
    }
  }

  private begin(): void {
    this.keys = [...this.tableKeys];
    this.args = [JSON.stringify(this.keys)];
    this.fields = this.length = this.countAt = 0;
    this.command = '';
    this.packable = this.packed;
  }

  /** Makes room for one more field of a command. */
  private extend(command: string, key: string): void {
    if (this.fields >= this.mostFields || this.length >= MOST_LENGTH) {
      this.end();
      this.begin();
    }
    this.fields++;
    if (command === this.command && key === this.key && this.args.length - this.countAt < MOST_ARGUMENTS) return;
    this.endRun();
    let index = this.tableKeys.indexOf(key);
    if (index < 0) {
      if (this.keys.at(-1) !== key) this.keys.push(key);
      index = this.keys.length - 1;
      this.packable = false;
    }
    this.command = command;
    this.key = key;
    this.countAt = this.args.push(command, FIRST_KEY + index, 0) - 1;
  }

  private push(text: string): void {
    this.args.push(text);
    this.length += text.length;
  }

  private endRun(): void {
    if (this.countAt > 0) this.args[this.countAt] = this.args.length - this.countAt - 1;
  }
}

/** Undefined if an item holds a NUL. Looking in the joined text spares V8 a flat copy of each item. */
function pack(items: (string | number)[]): string | undefined {
  items.push('');
  const text = items.join('\0');
  items.pop();
  let ends = 0;
  for (let at = text.indexOf('\0'); at >= 0; at = text.indexOf('\0', at + 1)) ends++;
  return ends === items.length ? text : undefined;
}

/** Emits a checkpoint's writes as one part or more, of at most `mostFields` fields each. */
export function encodeParts(
  writes: readonly TableWrite[],
  keys: Keys,
  mostFields: number,
  packed: boolean,
  emit: (part: EncodedPart) => void,
): void {
  const tableKeys = writes.map(({ table }) => keys.table(table));
  const writer = new PartWriter(tableKeys, mostFields, packed, emit);
  writes.forEach(({ records }, i) => {
    const hash = tableKeys[i];
    // Sets and deletes go apart, so that runs are long.
    for (const { key, head } of records) if (head === undefined) writer.change(hash, key, undefined);
    for (const { key, head } of records) if (head !== undefined) writer.change(hash, key, head);
  });
  writer.end();
}

/** The keys of a packed part; undefined for one in JSON. */
export function packedKeys(text: string): string[] | undefined {
  return text.startsWith('[') ? JSON.parse(text.slice(0, text.indexOf('\0'))) : undefined;
}

/** Cuts a part in JSON, which an earlier release may have made of any length, into pieces that are parts themselves. */
export function piecesOf(text: string, mostFields: number): EncodedPart[] {
  const { keys, tables, args } = JSON.parse(text) as Part;
  const pieces: EncodedPart[] = [];
  const writer = new PartWriter(keys.slice(0, tables), mostFields, true, (piece) => pieces.push(piece));
  for (let at = 0; at < args.length; ) {
    const [command, index, count] = args.slice(at, at + 3) as [string, number, number];
    const key = keys[index - FIRST_KEY];
    const end = at + 3 + count;
    if (command === 'UNLINK') writer.unlink(key);
    for (at += 3; at < end; ) {
      const field = args[at++] as string;
      writer.change(key, field, command === 'HSET' ? (args[at++] as string) : undefined);
    }
  }
  writer.end();
  return pieces;
}
