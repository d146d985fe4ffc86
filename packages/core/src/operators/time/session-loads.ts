import type { Load } from '../../state/loading.ts';
import { retryEach } from '../../state/page-faults.ts';
import { type BufferChange, prefetchAll } from '../groups/prefetch.ts';
import type { Reading } from './session-lists.ts';
import type { Sessions } from './sessions.ts';

/** A row of a tick, in one list of sessions. */
export interface PlacedReading {
  readonly listKey: string;
  readonly reading: Reading;
  readonly removing: boolean;
}

/**
 * Loads what some rows will touch: their lists, the sessions near them, and those sessions' pages. A session that only
 * grows needs just the pages of the new values. One that may be split, or merged into another, is loaded whole.
 */
export function* loadSessions(sessions: Sessions, placed: readonly PlacedReading[]): Generator<Load, void> {
  const { lists, records, gap } = sessions;
  yield* lists.records.load(placed.map(({ listKey }) => listKey));
  const losingRows = new Set(placed.flatMap(({ listKey, removing }) => (removing ? listKey : [])));
  yield* retryEach(lists.records.table.lacksPages ? placed : [], ({ listKey, reading: [time] }) => {
    const list = lists.records.slotOfKey(listKey);
    if (list >= 0) lists.prefetch(list, time, time + gap, losingRows.has(listKey));
  });
  const near = placed.map(({ listKey, reading }) => sessions.keysNear(listKey, reading[0]));
  yield* records.load(near.flat());
  if (!records.table.lacksPages) return;

  const slotsByList = new Map<string, Set<number>>();
  for (const [i, { listKey }] of placed.entries())
    for (const key of near[i])
      slotsByList.set(listKey, (slotsByList.get(listKey) ?? new Set()).add(records.slotOfKey(key)));
  const whole: number[] = [];
  const growing = new Map<string, number>();
  for (const [listKey, slots] of slotsByList) {
    // Sessions merge into the largest, so one with more rows than the whole tick is never merged into a new one.
    const [first] = slots;
    if (slots.size === 1 && !losingRows.has(listKey) && sessions.countOf(first) > placed.length)
      growing.set(listKey, first);
    else for (const slot of slots) whole.push(slot);
  }
  yield* records.table.loadPages(whole);

  const changes: BufferChange[] = [];
  for (const { listKey, reading } of placed) {
    const slot = growing.get(listKey);
    const [, arrival, , inputs] = reading;
    for (const [i, input] of inputs.entries()) {
      if (slot === undefined || input === null) continue;
      const [a, b] = input;
      changes.push({ buffers: sessions.buffers[i], slot, a, b, arrival, removing: false, tickLength: placed.length });
    }
  }
  yield* prefetchAll(changes);
}
