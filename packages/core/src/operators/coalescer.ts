import type { Row } from '../values/value.ts';
import { type Batch, BatchBuilder, NO_CHANGES } from './batch.ts';

/** Adds up named changes, from one tick or many, into at most one change for each key. */
export class Coalescer {
  /** A lone batch that is already in that form is passed on as it is. */
  private lone: Batch | undefined;
  private readonly net = new Map<string, { previous: Row | undefined; row: Row | undefined }>();

  get size(): number {
    return this.lone?.length ?? this.net.size;
  }

  /** @param tidy Whether the batch has one change for each key, and none that changes nothing. */
  add(batch: Batch, tidy = true): void {
    if (batch.length === 0) return;
    if (this.size === 0 && tidy) {
      this.lone = batch;
      return;
    }
    if (this.lone) this.absorb(this.lone);
    this.lone = undefined;
    this.absorb(batch);
  }

  take(): Batch {
    const { lone } = this;
    this.lone = undefined;
    if (lone || this.net.size === 0) return lone ?? NO_CHANGES;
    const output = new BatchBuilder();
    for (const [key, { row, previous }] of this.net) output.pushIfChanged(key, row, previous);
    this.net.clear();
    return output.finish();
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
