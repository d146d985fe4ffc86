import { Feed } from '../../aggregates/feed.ts';
import { BadValue } from '../../errors.ts';
import { BYTES_PER_TALLY } from '../../state/footprint.ts';
import type { Load } from '../../state/loading.ts';
import { retryEach } from '../../state/page-faults.ts';
import { eventTimeOf } from '../../time/event-time.ts';
import { timeZoneOf } from '../../time/zone.ts';
import { equalRows } from '../../values/compare.ts';
import { compareSorted } from '../../values/sort.ts';
import type { Row, Value } from '../../values/value.ts';
import { type Batch, BatchBuilder, NO_CHANGES } from '../batch.ts';
import { forEachGoodRow } from '../good-rows.ts';
import { ABSENT } from '../groups/dictionary.ts';
import { GroupTable } from '../groups/group-table.ts';
import type { Context, Operator, Reject } from '../operator.ts';
import { badRow, faultIn, impossibleDelete } from '../tick.ts';
import type { EventClock } from '../time/event-clock.ts';
import { Expiry } from '../time/expiry.ts';
import { keyDeadline, Lifetime } from '../time/lifetime.ts';
import { forgettable, type Horizon } from './history.ts';
import type { Member } from './member.ts';
import { MemberReader } from './member-reader.ts';
import { MemberOrder, NONE, type Partition, Partitions, ROWS_PER_PAGE } from './partition.ts';
import type { PartitionLayout } from './partition-codec.ts';
import type { WindowSpec } from './spec.ts';
import { Summaries } from './summaries.ts';
import { Sweeper } from './sweeper.ts';
import { cutOf, type Top } from './top.ts';
import type { WindowFunction } from './window-function.ts';

/** A partition, or its end, is evaluated whole if it has at most this many members for each that has come or gone, or for two. */
const WHOLE_SWEEP = 16;

/**
 * Window functions, top-N and LIMIT. A tick first puts its changes into the partitions, then evaluates the functions
 * where those reach, and emits the rows whose values changed.
 */
export class WindowOperator implements Operator {
  private readonly keys: GroupTable;
  private readonly partitions: Partitions;
  private readonly reader: MemberReader;
  private readonly checker: MemberReader;
  private readonly sweeper: Sweeper;
  private readonly listeners: WindowFunction[];
  private readonly lifetime: Lifetime | undefined;
  /** Wakes a partition that no row touches when its history can go. */
  private readonly ageing: Expiry | undefined;
  private readonly newKeys: Value[] = [];
  private readonly oldKeys: Value[] = [];
  /** The partition that this tick last looked up. */
  private readonly lastKeys: Value[] = [];
  private lastSlot = ABSENT;
  private touched: number[] = [];
  private output = new BatchBuilder();
  readonly conclude: Operator['conclude'];

  constructor(
    private readonly spec: WindowSpec,
    private readonly context: Context,
    private readonly reject: Reject,
  ) {
    const { state, generate } = context;
    const summaries = new Summaries(spec.summarised.map((buffer) => new Feed(buffer, generate)));
    const functions = spec.functions.map((make, column) => make(column, summaries, generate));
    this.listeners = functions.filter((fn) => fn.notice);
    this.sweeper = new Sweeper(functions, (member) => this.resultOf(member), spec.top === undefined);
    this.reader = new MemberReader(spec, generate);
    this.checker = new MemberReader(spec, false);
    this.keys = new GroupTable(state, spec.partitionBy.length, [[...spec.partitionBy.keys()]], (slot) =>
      this.findTop(this.partitions.open(slot)),
    );
    this.keys.imported = (slot) => {
      const partition = this.partitions.open(slot);
      if (!spec.top) this.sweeper.recompute(partition, partition.size);
    };
    const { table } = this.keys;
    const { meter } = table.slots;
    const leafItems = meter.pageSize ?? (meter.tracking ? ROWS_PER_PAGE : undefined);
    const order = new MemberOrder(
      spec.directions,
      (summary) => summaries.slots.release(summary),
      leafItems,
      meter.pageSize,
    );
    const forget = (partition: Partition): void => {
      for (const listener of this.listeners) listener.forget?.(partition);
    };
    const layout: PartitionLayout = {
      storedValues: spec.top ? 0 : functions.length,
      summaries: summaries.stored,
      isRead: spec.isRead,
      memberOf: (row, key, arrival) => this.reader.member(row, key, arrival),
    };
    this.partitions = table.slots.add(new Partitions(meter, order, layout, forget));
    table.otherBytesOf = (slot) =>
      this.listeners.reduce((sum, fn) => sum + BYTES_PER_TALLY * (fn.keptRows?.(this.partitions.open(slot)) ?? 0), 0);

    const { horizon, lifetime } = spec;
    const span = horizon ? horizon.timeAhead + horizon.timeBehind : 0;
    this.ageing =
      horizon &&
      new Expiry(
        state,
        this.keys,
        span + (context.watermark as EventClock).delay,
        (slot) => (this.partitions.open(slot).last()?.first as number) + span,
      );
    this.lifetime = Lifetime.of(
      lifetime,
      {
        records: this.keys,
        deadlineOf: keyDeadline(lifetime, context, (slot, key) => this.keys.keyValue(slot, key)),
        rowsOf: (slot) =>
          this.shownIn(this.partitions.open(slot)).map(
            (member) => [this.keyOf(member), this.resultOf(member), member.arrival] as const,
          ),
        remove: (slot) => table.remove(slot),
      },
      context,
    );
    this.conclude = this.lifetime || this.ageing ? this.expire : undefined;
  }

  check(row: Row): undefined {
    this.checker.readPartition(row, []);
    this.checker.member(row, '', 0);
    this.checker.rehearse(row);
  }

  *prepare(input: Batch): Generator<Load, void> {
    const { keys, newKeys, reader, partitions } = this;
    if (keys.table.evicted > 0) {
      const missing = new Set<string>();
      forEachGoodRow(input, (row) => {
        reader.readPartition(row, newKeys);
        const slot = this.find(newKeys);
        if (slot === ABSENT) missing.add(keys.keyFor(keys.sets[0], newKeys));
        else keys.table.markUsed(slot);
      });
      yield* keys.table.load(missing);
    }
    if (!keys.table.lacksPages) return;
    const pending: [partition: Partition, member: Member, removing: boolean][] = [];
    forEachGoodRow(input, (row, i, removing) => {
      reader.readPartition(row, newKeys);
      const partition = partitions.values[this.find(newKeys)];
      if (partition?.isPartial)
        pending.push([partition, reader.member(row, undefined, input.arrivals?.[i] as number), removing]);
    });
    yield* retryEach(pending, ([partition, member, removing], missing) => {
      partition.prefetch(member, removing, missing);
      if (partition.hasLostTop) this.findTop(partition);
    });
  }

  apply(input: Batch): Batch {
    for (const slot of this.update(input)) this.settle(slot);
    return this.emit();
  }

  *applyLoading(input: Batch): Generator<Load, Batch> {
    yield* retryEach(this.update(input), (slot) => this.settle(slot));
    return this.emit();
  }

  /** Puts a tick's changes into the partitions, and gives the slots of those that it touched. */
  private update(input: Batch): readonly number[] {
    const { rows, previous, keys, arrivals = [] } = input;
    const prunes = this.spec.top?.prunes === true && this.lifetime === undefined;
    this.lastSlot = ABSENT;
    for (let i = 0; i < rows.length; i++) {
      try {
        if (prunes && this.fallsShort(rows[i] as Row)) continue;
        this.change(rows[i], previous?.[i], keys?.[i], arrivals[i]);
      } catch (error) {
        if (!this.reject(error, input, i)) break;
      }
    }
    const { touched } = this;
    if (touched.length > 0) this.touched = [];
    return touched;
  }

  /** Evaluates a touched partition, and drops what it no longer needs. If it throws PageFault, it is called again. */
  private settle(slot: number): void {
    const { top, horizon } = this.spec;
    const partition = this.partitions.open(slot);
    if (top) this.sweepTop(slot, partition, top);
    else if (partition.disturbances.length > 0) this.sweep(partition);
    partition.touched = false;
    partition.disturbances = NONE;
    if (horizon) {
      // Its timer goes by its last member.
      partition.last();
      this.dropHistory(slot, horizon);
    }
    if (partition.size === 0) this.keys.table.remove(slot);
    else this.keys.table.changed(slot);
  }

  private emit(): Batch {
    this.emitListed();
    const { output } = this;
    if (output.length === 0) return NO_CHANGES;
    this.output = new BatchBuilder();
    return output.finish();
  }

  private *expire(given: Batch): Generator<Load, Batch> {
    const output = this.lifetime ? yield* this.lifetime.conclude(given) : given;
    if (this.ageing === undefined) return output;
    yield* this.ageing.take((this.context.watermark as EventClock).watermark() - 1, (slot) => {
      this.dropHistory(slot, this.spec.horizon as Horizon);
      if (this.partitions.entryCount(slot) === 0) this.keys.table.remove(slot);
    });
    return output;
  }

  /** Whether its first sort key alone keeps a row out of a full top. Most rows end here, with nothing made for them. */
  private fallsShort(row: Row): boolean {
    const { reader, newKeys } = this;
    const first = reader.readFirst(row);
    reader.readPartition(row, newKeys);
    const slot = this.isLast(newKeys) ? this.lastSlot : this.remember(newKeys, this.find(newKeys));
    const partition = slot === ABSENT ? undefined : this.partitions.open(slot);
    if (!partition?.cutoff || compareSorted(first, partition.cutoff.first, partition.order.leading) <= 0) return false;
    reader.rehearseRest(row);
    return true;
  }

  private change(row: Row | undefined, previous: Row | undefined, key: string | undefined, arrival: number): void {
    const { reader, partitions, newKeys, oldKeys } = this;
    if (row) reader.readPartition(row, newKeys);
    const member =
      row && reader.member(row, this.spec.keyedByPartition ? this.keyIn(newKeys, key ?? `${arrival}`) : key, arrival);
    if (row) reader.rehearse(row);
    if (previous !== undefined) {
      reader.readPartition(previous, oldKeys);
      const slot = this.find(oldKeys);
      const old = slot === ABSENT ? undefined : partitions.open(slot).find(reader.member(previous, key, arrival));
      if (old === undefined) throw impossibleDelete();
      const partition = this.touch(slot);
      if (
        member &&
        this.find(newKeys) === slot &&
        partition.order.compareKeys(old, member) === 0 &&
        reader.sameInputs(old.row, member.row)
      ) {
        if (old.shown) this.sweeper.list(old);
        old.unsure = true;
        partitions.replace(slot, old, member.row);
        return;
      }
      this.remove(slot, old);
      partition.disturbances.push(old);
      if (member && this.keyOf(member) === this.keyOf(old)) {
        this.sweeper.list(member);
        member.before = this.takeEmitted(old);
        member.unsure = true;
      }
      this.withdraw(old);
    }
    if (member) this.insert(member);
  }

  private insert(member: Member): void {
    const { spec } = this;
    const slot = this.open(this.newKeys);
    const partition = this.touch(slot);
    if (spec.top?.prunes && partition.cutoff) {
      const order = partition.order.compareKeys(member, partition.cutoff);
      if (order > 0 || (order === 0 && spec.top.rank === 'row_number' && member.arrival > partition.cutoff.arrival))
        return;
    }
    this.partitions.insert(slot, member);
    partition.disturbances.push(member);
    for (const listener of this.listeners) listener.notice?.(partition, member, 1);
  }

  private remove(slot: number, member: Member): void {
    this.partitions.remove(slot, member);
    for (const listener of this.listeners) listener.notice?.(this.partitions.open(slot), member, -1);
  }

  private open(values: readonly Value[]): number {
    if (this.isLast(values)) return this.lastSlot;
    const { keys } = this;
    for (let i = 0; i < values.length; i++) keys.probe[i] = keys.dictionaries[i].idOf(values[i]);
    return this.remember(values, keys.open(keys.sets[0]));
  }

  /** Neighbouring rows often share a partition, and comparing is cheaper than looking up. */
  private isLast(values: readonly Value[]): boolean {
    for (let i = 0; i < values.length; i++) if (values[i] !== this.lastKeys[i]) return false;
    return this.lastSlot !== ABSENT;
  }

  private remember(values: readonly Value[], slot: number): number {
    for (let i = 0; i < values.length; i++) this.lastKeys[i] = values[i];
    this.lastSlot = slot;
    return slot;
  }

  private find(values: readonly Value[]): number {
    const { keys } = this;
    for (let i = 0; i < values.length; i++) keys.probe[i] = keys.dictionaries[i].find(values[i]);
    return keys.find(keys.sets[0]);
  }

  private touch(slot: number): Partition {
    const partition = this.partitions.open(slot);
    if (!partition.touched) {
      partition.touched = true;
      partition.disturbances = [];
      partition.sizeBefore = partition.size;
      this.touched.push(slot);
    }
    return partition;
  }

  private sweep(partition: Partition): void {
    const { looksOnlyUp, horizon } = this.spec;
    const from = looksOnlyUp ? partition.undisturbed() : 0;
    const isShort = partition.size - from <= WHOLE_SWEEP * Math.max(2, partition.disturbances.length);
    // Behind a horizon lie members whose own history has gone, and which must not be evaluated again.
    if (isShort && (looksOnlyUp || !horizon)) this.sweeper.sweepAll(partition, from, partition.size);
    else this.sweeper.sweepDisturbed(partition);
  }

  private sweepTop(slot: number, partition: Partition, top: Top): void {
    const { order, disturbances, cutoff } = partition;
    if (top.looksOnlyUp && cutoff && disturbances.every((member) => order.compareKeys(member, cutoff) > 0)) {
      for (const member of disturbances) this.withdraw(member);
      return;
    }
    const { cut, full } = cutOf(partition, top);
    if (top.prunes) partition.require(0, partition.size);
    const shown = partition.slice(top.skip, cut);
    const isShown = new Set(shown);
    for (const member of [...partition.top, ...disturbances]) if (!isShown.has(member)) this.withdraw(member);
    this.sweeper.sweepAll(partition, 0, cut);
    for (const member of shown) if (!member.shown) this.sweeper.list(member);
    partition.top = shown;
    partition.cutoff = full && cut > 0 ? partition.at(cut - 1) : undefined;
    if (top.prunes) for (const member of partition.slice(cut)) this.remove(slot, member);
  }

  /** Takes a member's row out of the result, if it is there. */
  private withdraw(member: Member): void {
    const row = this.takeEmitted(member);
    if (row) this.output.push(this.keyOf(member), undefined, row, member.arrival);
  }

  /** The row last emitted for a member, which from now on counts as not in the result. */
  private takeEmitted(member: Member): Row | undefined {
    const row = member.listed ? member.before : member.shown ? this.resultOf(member) : undefined;
    member.listed = member.shown = false;
    member.before = undefined;
    return row;
  }

  private dropHistory(slot: number, horizon: Horizon): void {
    const partition = this.partitions.open(slot);
    const count = forgettable(partition, (this.context.watermark as EventClock).watermark(), horizon);
    if (count > 0) for (const member of partition.slice(0, count)) this.remove(slot, member);
  }

  private emitListed(): void {
    const { listed } = this.sweeper;
    for (const member of listed) {
      if (!member.listed) continue;
      const previous = member.before;
      const row = this.resultOf(member);
      if (previous === undefined || (this.spec.plain && !member.unsure) || !equalRows(row, previous)) {
        this.output.push(this.keyOf(member), row, previous, member.arrival);
      }
      member.listed = member.unsure = false;
      member.shown = true;
      member.before = undefined;
    }
    if (listed.length > 0) this.sweeper.listed = [];
  }

  /** Works out again which members of a top-N are in the result, and their values, since that is not stored. */
  private findTop(partition: Partition): void {
    const { top } = this.spec;
    if (top) {
      const { cut, full } = cutOf(partition, top);
      this.sweeper.recompute(partition, cut);
      partition.top = partition.slice(top.skip, cut);
      partition.cutoff = full && cut > 0 ? partition.at(cut - 1) : undefined;
      for (const member of partition.top) member.shown = true;
    }
    partition.hasLostTop = false;
  }

  private shownIn(partition: Partition): readonly Member[] {
    if (partition.hasLostTop) this.findTop(partition);
    return this.spec.top ? partition.top : partition.slice();
  }

  private resultOf(member: Member): Row {
    this.spec.current.member = member;
    try {
      return this.reader.build(member.row);
    } catch (error) {
      throw error instanceof BadValue
        ? badRow(faultIn(member.row, { check: this.checker.build }) ?? error, member.row, undefined)
        : error;
    }
  }

  /** A row's key, followed by the time of its partition. A stored row that is fed in again has that already. */
  private keyIn(partition: readonly Value[], key: string): string {
    const time = partition[this.spec.lifetime.closing?.key as number];
    const suffix = time === null ? '' : `@${eventTimeOf(time, timeZoneOf(this.context.timeZone))}`;
    return key.endsWith(suffix) ? key : key + suffix;
  }

  private keyOf({ key, arrival, first }: Member): string {
    const own = key ?? `${arrival}`;
    return this.spec.keyedByTime ? `${own}@${first}` : own;
  }
}
