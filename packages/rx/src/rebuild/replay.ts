import { encode, type Header, type Value } from '@rxcube/core';
import { Changes } from '../changes.ts';
import { kindOf, type PositionKind } from './positions.ts';

/** How many rows a state has taken in. */
export function receivedBy(header: Header | undefined): number {
  return (header?.variables.received1 as number | undefined) ?? 0;
}

/**
 * Follows a source that is read again, and tells when it has caught up with the old state. A connector's positions say
 * so themselves. Any other source has caught up once it gives the old position, or as many rows as the old state took in.
 */
export class Replay {
  /** Whether the source has given all that the old state had. The engine may still be some ticks behind. */
  caughtUp = false;
  /** Whether the source's connector sees to it that no bad row is reported twice. */
  tracksBadRows = false;
  /** How many rows the source has given, counted from its start. */
  received: number;
  /** How many rows from the start the old state had seen too. */
  private repeated: number;
  /** The tick in which repeated rows end and new ones begin, if there is one. */
  private boundary: { readonly end: number; readonly repeated: ReadonlySet<unknown> } | undefined;
  private kind: PositionKind | undefined;
  private readonly oldPosition: string | undefined;

  /** @param start How many rows the draft had taken in before this run. */
  constructor(
    private readonly old: Header,
    private readonly start: number,
  ) {
    this.received = start;
    this.repeated = receivedBy(old);
    this.oldPosition = old.position === undefined ? undefined : encode(old.position);
    this.caughtUp = start >= this.repeated;
  }

  /** Notes one value of the source, before the engine gets it. */
  observe(value: unknown): void {
    const tick = value instanceof Changes ? value : undefined;
    const before = this.received;
    this.received += tick?.length ?? 1;
    if (tick && before < this.repeated && this.repeated < this.received) {
      const { rows, previous = [] } = tick.batch;
      const count = this.repeated - before;
      this.boundary = { end: this.received, repeated: new Set([...rows.slice(0, count), ...previous.slice(0, count)]) };
    }
    const position = tick?.position;
    const kind = kindOf(position);
    this.tracksBadRows ||= kind?.tracksBadRows === true;
    if (this.kind === undefined && kind?.recognises(this.old.position)) [this.kind, this.caughtUp] = [kind, false];
    if (this.caughtUp || !this.reaches(position)) return;
    this.caughtUp = true;
    this.repeated = Math.min(this.repeated, this.received);
  }

  /** Whether a checkpoint of the draft holds all that the old state had. */
  isCoveredBy(header: Header): boolean {
    if (!this.caughtUp) return false;
    if (this.kind === undefined) return receivedBy(header) >= this.repeated;
    return header.position !== undefined && this.kind.covers(header.position, this.old.position);
  }

  /** Whether the old state had seen a row of the tick that brought this run's count of rows to `rowsIn`. */
  repeats(row: unknown, rowsIn: number): boolean {
    const end = this.start + rowsIn;
    return end <= this.repeated || (end === this.boundary?.end && this.boundary.repeated.has(row));
  }

  /** Whether the old state had seen the row with this number, counted from 1. */
  repeatsNumber(rowNumber: number): boolean {
    return rowNumber <= this.repeated;
  }

  private reaches(position: Value | undefined): boolean {
    if (this.kind) return position !== undefined && this.kind.covers(position, this.old.position);
    return this.received >= this.repeated || (position !== undefined && encode(position) === this.oldPosition);
  }
}
