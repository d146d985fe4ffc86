import type { SortedBags } from '../cells/sorted-bags.ts';
import { type Reading, SessionLists } from '../operators/time/session-lists.ts';
import type { Load } from '../state/loading.ts';
import { retryEach } from '../state/page-faults.ts';
import { State } from '../state/state.ts';
import type { Value } from '../values/value.ts';
import type { BufferChange } from './records.ts';
import { CHUNK, EDITED, type Workspace } from './workspace.ts';

/** Where rows can be taken back, a list of sessions keeps each row's arguments in the order of the buffers. */
export async function convertSessionLists(
  space: Workspace,
  [from, to]: readonly [stored: string, wanted: string],
  { stored, mapping, spec }: BufferChange,
  sizes: Readonly<Record<string, number>>,
  pageSize: number | undefined,
): Promise<void> {
  const places = mapping.sources.map((source) => (source ? stored.indexOf(source) : -1));
  const isOrdered = spec.buffers.some(({ family }) => family.ordered);
  const convert = ([time, arrival, keys, inputs]: Reading): Reading => [
    time,
    isOrdered ? arrival : 0,
    keys,
    places.map((place) => inputs[place]),
  ];
  const [oldState, newState] = [new State(true, pageSize), new State(true, pageSize)];
  const [old, fresh] = [new SessionLists(oldState), new SessionLists(newState)];
  const { name } = old.records.table;
  const reader = space.attach(oldState, (table) => table.replace(name, from));
  const writer = space.attach(newState, (table) => table.replace(name, EDITED + to));
  const ownSizes = Object.keys(oldState.save().sizes).map((table) => [table, sizes[reader.placeOf(table)] ?? 0]);
  oldState.restore({ sizes: Object.fromEntries(ownSizes), variables: {} });

  let unsaved = 0;
  async function copy<V extends Value>(
    key: string,
    source: SortedBags<V>,
    target: SortedBags<V>,
    change: (value: V) => V,
  ): Promise<void> {
    function* read(at: number): Generator<Load, { value: V; count: number }[]> {
      yield* old.records.load([key]);
      const tree = source.values[old.records.slotOfKey(key)];
      let part: { value: V; count: number }[] = [];
      yield* retryEach(tree && at < tree.size ? [tree] : [], ({ size }) => {
        part = tree?.slice(at, Math.min(size, at + CHUNK)) ?? [];
      });
      return part;
    }
    function* write(part: readonly { value: V; count: number }[]): Generator<Load, void> {
      yield* fresh.records.load([key]);
      const slot = fresh.records.open(key);
      yield* retryEach(part, ({ value, count }) => void target.add(slot, change(value), count));
      fresh.records.table.changed(slot);
    }
    for (let at = 0, count = CHUNK; count === CHUNK; at += CHUNK) {
      const part = await reader.run(read(at));
      await writer.run(write(part));
      count = part.length;
      unsaved += count;
      if (unsaved < CHUNK) continue;
      unsaved = 0;
      await reader.save();
      await writer.save();
    }
  }
  for await (const records of space.scan(from)) {
    await reader.run(old.records.load(records.map(({ key }) => key))[Symbol.iterator]());
    for (const { key } of records) {
      await copy(key, old.spans, fresh.spans, (span) => span);
      await copy(key, old.readings, fresh.readings, convert);
    }
  }
  await writer.save();
}
