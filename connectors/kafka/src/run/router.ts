import { Batch, Engine, type Plan, type Row, type Split } from '@rxcube/core';
import type { Slice } from '../input/slices.ts';
import type { BadRecords } from './bad-records.ts';
import type { Parcel } from './exchange.ts';
import type { Job } from './job.ts';

const BUFFERS_PER_RECORD = 1000;

export type Routed = readonly [owner: number, parcel: Parcel];

/** FNV-1a, with its high bits folded in. It decides where stored state lives, so it must never change. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** Turns a reader's slices into parcels, each for one owner. */
export class Router {
  constructor(
    private readonly job: Job,
    private readonly split: Split,
    private readonly bad: BadRecords,
  ) {}

  /** @param before The number of the row before the first. */
  route(slices: readonly Slice[], before: number): Routed[] {
    const { partial } = this.split;
    return partial
      ? this.buffersOf(
          partial,
          slices.flatMap(({ rows }) => rows),
          before,
        )
      : slices.flatMap((slice) => this.rowsOf(slice));
  }

  private ownerOf(row: Row, key?: string): number {
    try {
      return this.split.routeOf ? hashOf(this.split.routeOf(row, key)) % this.job.tasks : 0;
    } catch {
      // Any owner can report a bad row.
      return 0;
    }
  }

  private rowsOf({ topic, partition, rows, previous, offsets }: Slice): Routed[] {
    const parcels = new Map<number, Parcel>();
    const add = (owner: number | undefined, i: number, row: Row | undefined, old: Row | undefined): void => {
      if (owner === undefined) return;
      const parcel = parcels.get(owner) ?? { topic, partition, rows: [], previous: previous && [], offsets: [] };
      parcels.set(owner, parcel);
      parcel.rows.push(row);
      parcel.previous?.push(old);
      parcel.offsets.push(offsets[i]);
    };
    for (const [i, row] of rows.entries()) {
      const old = previous?.[i];
      const [to, from] = [row && this.ownerOf(row), old && this.ownerOf(old)];
      if (from !== to) add(from, i, undefined, old);
      add(to, i, row, from === to ? old : undefined);
    }
    return [...parcels];
  }

  private buffersOf(plan: Plan, input: readonly (Row | undefined)[], before: number): Routed[] {
    if (input.length === 0) return [];
    const { limits, timeZone, runOptions } = this.job;
    const settings = { retracts: false, primaryKey: undefined, verifyDeletes: false, diverts: true, stored: false };
    const engine = new Engine(plan, { ...settings, limits, timeZone, codegen: runOptions.codegen ?? true });
    const { rows, keys = [] } = engine.apply(new Batch(input), Date.now(), false, { offset: before });
    for (const error of engine.badRows) this.bad.onBadRow(error);
    const routed: Routed[] = [];
    const open = new Map<number, Parcel>();
    for (const [i, row] of rows.entries()) {
      const owner = this.ownerOf(row as Row, keys[i]);
      if ((open.get(owner)?.rows.length ?? BUFFERS_PER_RECORD) === BUFFERS_PER_RECORD) {
        open.set(owner, { topic: '', partition: 0, rows: [], previous: undefined, offsets: [] });
        routed.push([owner, open.get(owner) as Parcel]);
      }
      open.get(owner)?.rows.push(row);
    }
    return routed;
  }
}
