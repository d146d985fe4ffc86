import type { Row } from '@rxcube/core';
import { type Block, lineOf } from './records/framer.ts';

/** With a store, up to this many rows can be on their way to the engine. */
const ROWS_IN_FLIGHT = 20_480;

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

/** One tick's rows, with undefined for a record that gave none, and the text that they were made from. */
interface Tick {
  readonly file: string;
  readonly blocks: readonly { readonly line: number; readonly text: string; readonly count: number }[];
  readonly rows: readonly (Row | undefined)[];
}

/** Remembers the lines of the rows that the engine may not have run yet, so that a bad row can be traced to its line. */
export class RecentLines {
  /** The latest first. */
  private ticks: Tick[] = [];

  /** @param waits Whether earlier ticks may still be waiting for a store. */
  add(file: string, blocks: readonly Block<unknown>[], rows: Tick['rows'], waits: boolean): void {
    let kept = 0;
    for (let behind = 0; waits && behind < ROWS_IN_FLIGHT && kept < this.ticks.length; kept++)
      behind += this.ticks[kept].rows.length + 1;
    // The fields are let go, since the garbage collector would have to move them all.
    const texts = blocks.map(({ line, text, records }) => ({ line, text, count: records.length }));
    this.ticks = [{ file, blocks: texts, rows }, ...this.ticks.slice(0, kept)];
  }

  locate(row: unknown): Place | undefined {
    for (const { file, blocks, rows } of this.ticks) {
      let index = rows.indexOf(row as Row);
      for (const { line, text, count } of index < 0 ? [] : blocks) {
        if (index < count) return { file, line: line + index, text: lineOf(text, count, index) };
        index -= count;
      }
    }
    return undefined;
  }
}
