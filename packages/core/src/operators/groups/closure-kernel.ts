import type { PendingChange, RetractableBuffers } from '../../aggregates/aggregate-function.ts';
import { closureOf, labelOf } from '../../expressions/closure.ts';
import { equalRows } from '../../values/compare.ts';
import { type Row, setField, type Value } from '../../values/value.ts';
import type { Batch } from '../batch.ts';
import { ABSENT } from './dictionary.ts';
import type { Groups } from './groups.ts';
import type { Kernel, Rows } from './kernel.ts';
import type { BufferChange } from './prefetch.ts';
import type { Sink } from './sinks.ts';
import type { GroupOutput, GroupSpec } from './spec.ts';

export class ClosureKernel implements Kernel {
  /** The key values of the row last read. */
  readonly keyValues: Value[];
  private readonly conditions;
  private readonly keys;
  /** Each buffer's inputs, and their values in the row last read. */
  private readonly feeds;

  constructor(
    private readonly spec: GroupSpec,
    private readonly groups: Groups,
    private readonly sink: Sink,
  ) {
    this.conditions = spec.conditions.map(closureOf);
    this.keys = spec.keys.map(closureOf);
    this.keyValues = spec.keys.map(() => null);
    this.feeds = spec.buffers.map(({ a, b, filter }, i) => ({
      buffers: groups.buffers[i] as RetractableBuffers,
      sunk: sink.buffers[i],
      readA: closureOf(a),
      readB: closureOf(b),
      filter: filter && closureOf(filter),
      label: labelOf(a.expr),
      passes: false,
      a: null as Value,
      b: null as Value,
    }));
  }

  /** Evaluates a row's keys. False if the row does not count. */
  readKeys(row: Row): boolean {
    for (const condition of this.conditions) if (condition(row) !== true) return false;
    for (let i = 0; i < this.keys.length; i++) this.keyValues[i] = this.keys[i](row);
    return true;
  }

  /** Sets the probe from the key values, without giving ids to new ones. */
  findKeys(): void {
    const { probe, dictionaries } = this.groups.keys;
    for (let i = 0; i < probe.length; i++) probe[i] = dictionaries[i].find(this.keyValues[i]);
  }

  appendAll({ rows, arrivals }: Batch, fail: (error: unknown, i: number) => boolean): void {
    for (let i = 0; i < rows.length; i++) {
      try {
        if (!this.read(rows[i] as Row)) continue;
      } catch (error) {
        if (fail(error, i)) continue;
        return;
      }
      this.openKeys();
      this.sink.open(this.groups.keys.probe, 1, this.groups.targets);
      const slot = this.groups.targets[0];
      for (const { passes, sunk, a, b } of this.feeds) if (passes) sunk.update(slot, a, b, arrivals?.[i] ?? 0);
    }
  }

  insert(row: Row, arrival: number): void {
    if (!this.read(row)) return;
    this.openKeys();
    this.groups.openTargets();
    for (const slot of this.groups.targets) {
      for (const { passes, buffers, a, b } of this.feeds) if (passes) buffers.update(slot, a, b, arrival);
    }
  }

  retract(row: Row, arrival: number): boolean {
    if (!this.read(row)) return true;
    if (this.missing(arrival)) return false;
    this.groups.touch(this.groups.targets, this.groups.targets.length);
    for (const slot of this.groups.targets) {
      for (const { passes, buffers, a, b } of this.feeds) if (passes) buffers.retract(slot, a, b, arrival);
    }
    return true;
  }

  /** Undefined if a row may have been inserted. Otherwise the column and value that show it was not, if one does. */
  evidenceAgainst(row: Row, arrival: number): [column?: string, value?: Value] | undefined {
    return this.read(row) ? this.missing(arrival) : undefined;
  }

  /** Lists what a row would do to the growing buffers of those of its groups that have pages in the store only. */
  listChanges(row: Row, change: PendingChange, into: BufferChange[]): void {
    const { keys } = this.groups;
    if (!this.read(row)) return;
    this.findKeys();
    for (const set of keys.sets) {
      const slot = keys.find(set);
      if (slot === ABSENT || !keys.table.isPartial(slot)) continue;
      const { arrival, removing, tickLength } = change;
      for (const { passes, buffers, a, b } of this.feeds)
        if (passes && buffers.prefetch) into.push({ buffers, slot, a, b, arrival, removing, tickLength });
    }
  }

  rehearse(row: Row): void {
    this.read(row);
  }

  buildRows(slots: Int32Array, count: number, previous: Rows | undefined, rows: Rows, start: number): void {
    for (let i = 0; i < count; i++) rows[start + i] = this.rowOf(slots[i], previous?.[i]);
  }

  private rowOf(slot: number, previous: Row | undefined): Row | undefined {
    if (!this.spec.global && this.groups.rowCounts.count(slot) === 0) return undefined;
    const row: Record<string, Value> = {};
    for (const output of this.spec.outputs) setField(row, output.name, this.valueOf(output, slot));
    return previous && equalRows(row, previous) ? previous : row;
  }

  private valueOf(output: GroupOutput, slot: number): Value {
    if (output.kind === 'key') return this.groups.keys.keyValue(slot, output.column);
    if (output.kind === 'level') return output.bySet[this.groups.keys.setNumberOf(slot)];
    return output.result.evaluate(this.groups.buffers[output.result.buffer], slot);
  }

  private read(row: Row): boolean {
    if (!this.readKeys(row)) return false;
    for (const feed of this.feeds) {
      feed.passes = feed.filter === undefined || feed.filter(row) === true;
      if (!feed.passes) continue;
      feed.a = feed.readA(row);
      feed.b = feed.readB(row);
    }
    return true;
  }

  private openKeys(): void {
    const { probe, dictionaries } = this.groups.keys;
    for (let i = 0; i < probe.length; i++) probe[i] = dictionaries[i].idOf(this.keyValues[i]);
  }

  private missing(arrival: number): [column?: string, value?: Value] | undefined {
    this.findKeys();
    if (!this.groups.findTargets()) {
      const column = this.groups.keys.probe.indexOf(ABSENT);
      return column < 0 ? [] : [labelOf(this.spec.keys[column].expr), this.keyValues[column]];
    }
    for (const witness of this.groups.witnesses) {
      const slot = this.groups.targets[witness];
      const feed = this.feeds.find(({ passes, buffers, a, b }) => passes && !buffers.mayHold(slot, a, b, arrival));
      if (feed) return feed === this.feeds[0] ? [] : [feed.label, feed.a];
    }
    return undefined;
  }
}
