import type { RetractableBuffers } from '../../aggregates/aggregate-function.ts';
import { closureOf, labelOf } from '../../expressions/closure.ts';
import { equalRows } from '../../values/compare.ts';
import { type Row, setField, type Value } from '../../values/value.ts';
import type { Batch } from '../batch.ts';
import { ABSENT } from './dictionary.ts';
import type { Groups } from './groups.ts';
import type { Kernel } from './kernel.ts';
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
  ) {
    this.conditions = spec.conditions.map(closureOf);
    this.keys = spec.keys.map(closureOf);
    this.keyValues = spec.keys.map(() => null);
    this.feeds = spec.buffers.map(({ a, b, filter }, i) => ({
      buffers: groups.buffers[i] as RetractableBuffers,
      partials: groups.partials[i],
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
    const { groups } = this;
    for (let i = 0; i < rows.length; i++) {
      try {
        if (!this.read(rows[i] as Row)) continue;
      } catch (error) {
        if (fail(error, i)) continue;
        return;
      }
      this.openKeys();
      for (const { set, coarser } of groups.roots) {
        const found = set.index.find(groups.keys.probe);
        const direct = coarser.length === 0;
        const slot = direct ? groups.open(set, found) : groups.openPartial(set, found);
        for (const { passes, buffers, partials, a, b } of this.feeds) {
          if (passes) (direct ? buffers : partials).update(slot, a, b, arrivals?.[i] ?? 0);
        }
      }
    }
  }

  mergePartials(): void {
    const { groups } = this;
    const merge = (slot: number, partial: number): void => {
      for (const { buffers, partials } of this.feeds) buffers.merge(slot, partials as RetractableBuffers, partial);
    };
    for (let partial = 0; partial < groups.partialSlots.end; partial++) {
      const owner = groups.partialOwners[partial];
      const number = groups.keys.setNumberOf(owner);
      groups.keys.recall(owner);
      merge(owner, partial);
      for (const set of groups.roots.find((root) => root.set.number === number)?.coarser ?? []) {
        merge(groups.open(set, set.index.find(groups.keys.probe)), partial);
      }
    }
  }

  insert(row: Row, arrival: number): void {
    if (!this.read(row)) return;
    this.openKeys();
    this.groups.openAll();
    for (const slot of this.groups.targets) {
      for (const { passes, buffers, a, b } of this.feeds) if (passes) buffers.update(slot, a, b, arrival);
    }
  }

  retract(row: Row, arrival: number): boolean {
    if (!this.read(row)) return true;
    if (this.missing(arrival)) return false;
    for (const slot of this.groups.targets) {
      this.groups.touch(slot);
      for (const { passes, buffers, a, b } of this.feeds) if (passes) buffers.retract(slot, a, b, arrival);
    }
    return true;
  }

  /** What shows that a row was never inserted: a column and its value, if one does. */
  evidenceAgainst(row: Row, arrival: number): [column?: string, value?: Value] {
    return (this.read(row) && this.missing(arrival)) || [];
  }

  rehearse(row: Row): void {
    this.read(row);
  }

  rowOf(slot: number, previous: Row | undefined): Row {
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
    if (!this.groups.findAll()) {
      const column = this.groups.keys.probe.indexOf(ABSENT);
      return column < 0 ? [] : [labelOf(this.spec.keys[column].expr), this.keyValues[column]];
    }
    for (const slot of this.groups.targets.subarray(0, this.groups.roots.length)) {
      const feed = this.feeds.find(({ passes, buffers, a, b }) => passes && !buffers.mayHold(slot, a, b, arrival));
      if (feed) return feed === this.feeds[0] ? [] : [feed.label, feed.a];
    }
    return undefined;
  }
}
