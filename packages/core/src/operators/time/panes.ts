import type { Load } from '../../state/loading.ts';
import { State } from '../../state/state.ts';
import type { TimeWindow, TimeWindows } from '../../time/time-windows.ts';
import { type Batch, BatchBuilder } from '../batch.ts';
import { GroupOperator } from '../groups/group-operator.ts';
import type { Groups } from '../groups/groups.ts';
import type { GroupSpec } from '../groups/spec.ts';
import type { Context, Reject } from '../operator.ts';
import type { EventClock } from './event-clock.ts';
import type { Expiry } from './expiry.ts';

/**
 * Sliding windows that are emitted only when they close. A row is added once, to the pane of one slide that holds it,
 * and a window is merged from its panes as it closes. A pane goes by the name of the last window that needs it, the one
 * that starts with it, so that it expires as that window's groups would.
 */
export class PaneOperator extends GroupOperator {
  /** The groups of the window that is closing. It is empty between windows, and so is not stored. */
  private readonly merged: Groups;
  override readonly conclude = this.close;

  /** @param spec Its key column `key` gives the latest window that holds a row. */
  constructor(
    spec: GroupSpec,
    private readonly key: number,
    private readonly windows: TimeWindows,
    context: Context,
    reject: Reject,
  ) {
    super(spec, context, reject);
    this.merged = new GroupOperator({ ...spec, lifetime: {} }, { ...context, state: new State(false) }, reject).groups;
  }

  /** Whether it can run an aggregation by these windows. */
  static suits({ lifetime, retracts, sets }: GroupSpec, key: number, windows: TimeWindows): boolean {
    const isFinal = lifetime.closing?.emitsOnClose === true && sets.every((set) => set.includes(key));
    return isFinal && !retracts && lifetime.idleTimeout === undefined && windows.pane !== undefined;
  }

  private *close(): Generator<Load, Batch> {
    const clock = this.context.watermark as EventClock;
    const panes = this.lifetime?.closing as Expiry;
    const { span } = this.windows;
    const slide = this.windows.pane as number;
    const upTo = clock.closedUpTo();
    const output = new BatchBuilder();
    yield* panes.settle();
    for (let after = clock.settled; Number.isFinite(panes.next); ) {
      // The first window that holds the oldest pane, and has not closed yet.
      const first = panes.next + 1 - span + slide;
      const end = first + slide * Math.max(0, Math.floor((after - first) / slide) + 1);
      if (end - 1 > upTo) break;
      const slots = yield* panes.peek(end - slide + span - 1);
      yield* this.groups.keys.table.loadPages(slots);
      const { rows, keys = [] } = this.merge(this.windows.endingAt(end), slots);
      for (let i = 0; i < rows.length; i++) output.push(keys[i], rows[i], undefined);
      yield* panes.take(end - 1, (slot) => this.groups.keys.table.remove(slot));
      clock.closed(end - 1);
      after = end;
    }
    return output.finish();
  }

  private merge(window: TimeWindow, slots: readonly number[]): Batch {
    const { groups, merged, key } = this;
    const { probe, dictionaries, sets, table } = merged.keys;
    const opened = new Set<number>();
    probe[key] = dictionaries[key].idOf(window);
    for (const slot of slots) {
      const set = sets[groups.keys.setNumberOf(slot)];
      for (let column = 0; column < probe.length; column++) {
        if (column !== key && set.has[column])
          probe[column] = dictionaries[column].idOf(groups.keys.keyValue(slot, column));
      }
      const target = merged.keys.open(set);
      opened.add(target);
      merged.touchOne(target);
      for (let i = 0; i < merged.buffers.length; i++) merged.buffers[i].merge(target, groups.buffers[i], slot);
    }
    const rows = merged.emit();
    for (const slot of opened) table.remove(slot);
    return rows;
  }
}
