import type { Load } from '../../state/loading.ts';
import type { TableWatcher } from '../../state/table.ts';
import { eventTimeOf } from '../../time/event-time.ts';
import { timeZoneOf } from '../../time/zone.ts';
import type { Row, Value } from '../../values/value.ts';
import { type Batch, BatchBuilder } from '../batch.ts';
import type { Context } from '../operator.ts';
import type { EventClock } from './event-clock.ts';
import { Expiry, type Records } from './expiry.ts';

/** When the state of an aggregation or a window ends. Lengths are in milliseconds. */
export interface LifetimeSpec {
  /** If the watermark closes it: the key column that holds the time, and about how long a record lives. */
  readonly closing?: { readonly key: number; readonly span: number; readonly emitsOnClose: boolean };
  readonly idleTimeout?: number;
}

/** What a lifetime needs of the operator it serves. */
export interface Mortal {
  readonly records: Records;
  /** A record's last instant; undefined if it never closes. */
  deadlineOf(slot: number): number | undefined;
  /** The rows that a record has in the result. */
  rowsOf(slot: number): Iterable<readonly [key: string, row: Row, arrival?: number]>;
  remove(slot: number): void;
  /** Whether it leaves the changes of withheld records out of its output itself. */
  readonly withholds?: boolean;
}

/** A record's deadline, where that is the time in one of its keys. A subtotal across all time has none. */
export function keyDeadline(
  { closing }: LifetimeSpec,
  { timeZone }: Context,
  keyValue: (slot: number, key: number) => Value,
): Mortal['deadlineOf'] {
  const zone = timeZoneOf(timeZone);
  let lastTime: Value = null;
  let deadline: number | undefined;
  return (slot) => {
    const time = keyValue(slot, closing?.key as number);
    if (time !== lastTime) deadline = time === null ? undefined : eventTimeOf(time, zone);
    lastTime = time;
    return deadline;
  };
}

/** Frees the records that the watermark closes, leaving their rows in the result, and deletes those that lie idle. */
export class Lifetime implements TableWatcher {
  readonly closing: Expiry | undefined;
  private readonly idle: Expiry | undefined;
  /** The keys whose changes in this tick are withheld, because their rows are emitted only on closing. */
  private readonly withheld = new Set<string>();

  constructor(
    private readonly spec: LifetimeSpec,
    private readonly owner: Mortal,
    private readonly context: Context,
  ) {
    const { closing, idleTimeout } = spec;
    const { state, tick } = context;
    this.closing =
      closing &&
      new Expiry(state, owner.records, closing.span + (context.watermark as EventClock).delay, (slot) =>
        owner.deadlineOf(slot),
      );
    if (this.closing) context.watermark?.closings.push(this.closing);
    if (closing?.emitsOnClose && !owner.withholds) owner.records.table.watch(this);
    if (idleTimeout === undefined) return;
    this.idle = new Expiry(state, owner.records, idleTimeout, (slot) =>
      this.waitsForWatermark(slot) ? undefined : tick.now + idleTimeout,
    );
    context.alarms.push(this.idle);
  }

  static of(spec: LifetimeSpec, owner: Mortal, context: Context): Lifetime | undefined {
    return spec.closing || spec.idleTimeout !== undefined ? new Lifetime(spec, owner, context) : undefined;
  }

  changed(slot: number): void {
    if (this.isWithheld(slot)) this.withheld.add(this.owner.records.table.keyOf(slot) as string);
  }

  removing(slot: number): void {
    this.changed(slot);
  }

  /** Ends the records whose time has come, and gives the tick's output with what follows from that. */
  *conclude(output: Batch): Generator<Load, Batch> {
    const { owner, withheld } = this;
    const clock = this.context.watermark as EventClock;
    const ends = new BatchBuilder();
    const shown = withheld.size === 0 ? output : output.filter((i) => !withheld.has(output.keys?.[i] as string));
    if (this.closing) {
      yield* this.closing.take(clock.closedUpTo(), (slot, due) => {
        clock.closed(due);
        if (this.isWithheld(slot)) for (const [key, row] of owner.rowsOf(slot)) ends.push(key, row, undefined);
        owner.remove(slot);
      });
    }
    if (this.idle) {
      yield* this.idle.take(this.context.tick.now, (slot) => {
        // Stored state may have a timer for such a record.
        if (this.waitsForWatermark(slot)) return;
        for (const [key, row, arrival] of owner.rowsOf(slot)) ends.push(key, undefined, row, arrival);
        owner.remove(slot);
      });
      // The timers of the records just removed must go in this tick too.
      if (this.closing) yield* this.closing.settle();
    }
    withheld.clear();
    return shown.concat(ends.finish());
  }

  isWithheld(slot: number): boolean {
    return this.spec.closing?.emitsOnClose === true && this.owner.deadlineOf(slot) !== undefined;
  }

  /** With `emit: 'close'` an open window never goes idle, for this step or a later one has yet to emit its rows. */
  private waitsForWatermark(slot: number): boolean {
    const closesOnly = this.closing !== undefined && (this.context.watermark as EventClock).emitsOnClose;
    return closesOnly && this.owner.deadlineOf(slot) !== undefined;
  }
}
