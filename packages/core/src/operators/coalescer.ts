import type { Row } from '../values/value.ts';
import { type Batch, BatchBuilder, NO_CHANGES } from './batch.ts';

/** Adds up named changes, from one tick or many, into at most one change for each key. */
export class Coalescer {
  /** Batches that are known to share no key: the first, and those after it that only insert new rows. They need no lookups. */
  private apart: Batch[] = [];
  private apartSize = 0;
  private readonly net = new Map<string, { previous: Row | undefined; row: Row | undefined }>();

  get size(): number {
    return this.apartSize + this.net.size;
  }

  /** @param tidy Whether the batch has one change for each key, and none that changes nothing. */
  add(batch: Batch, tidy = true): void {
    if (batch.length === 0) return;
    if (tidy && this.net.size === 0 && (this.apartSize === 0 || this.onlyAddsKeys(batch))) {
      this.apart.push(batch);
      this.apartSize += batch.length;
      return;
    }
    if (this.apartSize > 0) for (const earlier of this.takeApart()) this.absorb(earlier);
    this.absorb(batch);
  }

  take(): Batch {
    if (this.size === 0) return NO_CHANGES;
    const apart = this.takeApart();
    if (apart.length === 1) return apart[0];
    const output = new BatchBuilder();
    for (const { rows, previous, keys = [] } of apart)
      for (let i = 0; i < rows.length; i++) output.push(keys[i], rows[i], previous?.[i]);
    for (const [key, { row, previous }] of this.net) output.pushIfChanged(key, row, previous);
    this.net.clear();
    return output.finish();
  }

  /** An insert can have the key of an earlier change only if that was a delete. */
  private onlyAddsKeys({ previous = [] }: Batch): boolean {
    if (previous.some((row) => row !== undefined)) return false;
    return this.apart.length > 1 || this.apart[0].rows.every((row) => row !== undefined);
  }

  private takeApart(): Batch[] {
    const { apart } = this;
    this.apart = [];
    this.apartSize = 0;
    return apart;
  }

  private absorb({ rows, previous, keys = [] }: Batch): void {
    for (let i = 0; i < rows.length; i++) {
      const change = this.net.get(keys[i]);
      if (change === undefined) this.net.set(keys[i], { previous: previous?.[i], row: rows[i] });
      else if (rows[i] === undefined && change.previous === undefined) this.net.delete(keys[i]);
      else change.row = rows[i];
    }
  }
}
