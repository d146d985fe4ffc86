import { type BadRowError, jsonText, type Value } from '@rxcube/core';
import { badRecord, type RecordPlace } from '../errors.ts';
import type { Slice } from '../input/slices.ts';
import type { Letter } from '../output/dead-letters.ts';

type Origins = Pick<Slice, 'topic' | 'partition' | 'offsets'>;

/** Traces bad rows to their records, and keeps them as dead letters until a checkpoint takes them. */
export class BadRecords {
  count = 0;
  /** The slices that no checkpoint covers yet, each with the number of the row before it. */
  private origins: { readonly before: number; readonly slice: Origins }[] = [];
  private letters: { readonly rowNumber: number; readonly letter: Letter }[] = [];

  /** @param diverts Whether there is a dead-letter topic. If not, a bad record is thrown. */
  constructor(private readonly diverts: boolean) {}

  /** Notes a slice whose rows follow row number `before`, and gives the last number that it takes up. */
  add({ topic, partition, offsets, rows, bad }: Slice, before: number): number {
    // Undecodable records take up a number too, so that a position tells whether it covers them.
    const last = before + rows.length + bad.size;
    for (const [offset, reason] of bad) this.reject(last, reason, { topic, partition, offset });
    if (offsets.length > 0) this.origins.push({ before, slice: { topic, partition, offsets } });
    return last;
  }

  readonly onBadRow = (error: BadRowError): void => {
    const { rowNumber = 0, message, row } = error;
    const { before = 0, slice } = this.origins.findLast((one) => one.before < rowNumber) ?? {};
    const offset = slice?.offsets[rowNumber - before - 1];
    const place =
      slice && offset !== undefined ? { topic: slice.topic, partition: slice.partition, offset } : undefined;
    if (place === undefined && !this.diverts) throw error;
    this.reject(0, message.replace(/^Row \d+ is bad: /, ''), place, place ? undefined : jsonText(row as Value));
  };

  /** The letters of the rows up to a number, which need no tracing after this. */
  take(rows: number): Letter[] {
    const due = this.letters.filter(({ rowNumber }) => rowNumber <= rows);
    this.letters = this.letters.filter(({ rowNumber }) => rowNumber > rows);
    this.origins = this.origins.filter(({ before }) => before >= rows);
    return due.map(({ letter }) => letter);
  }

  private reject(rowNumber: number, reason: string, place: RecordPlace | undefined, row?: string): void {
    if (!this.diverts && place) throw badRecord(place, reason);
    this.count++;
    this.letters.push({ rowNumber, letter: { reason, place, row } });
  }
}
