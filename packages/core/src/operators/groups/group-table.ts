import { type Cells, grown } from '../../cells/cells.ts';
import type { State } from '../../state/state.ts';
import type { Table, TableIndex } from '../../state/table.ts';
import { decode } from '../../values/codec.ts';
import { keyText, ROLLED_UP, survivesKeyText } from '../../values/key.ts';
import type { Value } from '../../values/value.ts';
import { ABSENT, Dictionary } from './dictionary.ts';
import { type SetIndex, setIndexOf } from './set-index.ts';

export interface GroupingSet {
  readonly number: number;
  /** For each key column, whether the set groups by it. */
  readonly has: readonly boolean[];
  readonly index: SetIndex;
  /** Ends the keys of a set that repeats an earlier one, to keep them apart. */
  readonly suffix: string;
}

/** Each group's set number, then its id in each key column, or ABSENT where the column is rolled up. */
class Members implements Cells {
  ids: Int32Array = new Int32Array(0);

  constructor(readonly stride: number) {}

  resize(capacity: number): void {
    this.ids = grown(this.ids, capacity * this.stride);
  }
}

/**
 * The groups of all the grouping sets of one aggregation. A group is found by the dictionary ids of its key values,
 * which the caller puts in `probe`. Its key, such as `["Warsaw","~*"]`, plays no part in that.
 */
export class GroupTable implements TableIndex {
  readonly table: Table;
  readonly dictionaries: readonly Dictionary[];
  readonly sets: readonly GroupingSet[];
  readonly members: Members;
  readonly probe: Int32Array;
  imported: TableIndex['imported'] = undefined;
  /** Groups from this slot on have no key in `table`, and `keyOf` builds it each time. A store needs them all. */
  private readonly keptKeys: number;
  private readonly rolledUpTexts: readonly string[];
  private readonly setsByShape = new Map<string, GroupingSet>();

  constructor(
    state: State,
    width: number,
    sets: readonly (readonly number[])[],
    readonly loaded: (slot: number) => void,
    keptKeys = Number.POSITIVE_INFINITY,
  ) {
    this.table = state.table('groups', this);
    this.keptKeys = this.table.slots.meter.tracking ? Number.POSITIVE_INFINITY : keptKeys;
    this.members = this.table.slots.add(new Members(width + 1));
    this.probe = new Int32Array(width);
    this.dictionaries = Array.from(
      { length: width },
      (_, i) => new Dictionary(i === 0 ? '[' : ',', i === width - 1 ? ']' : ''),
    );
    this.rolledUpTexts = this.dictionaries.map((dictionary) => dictionary.textOf(ROLLED_UP));
    const repeats = new Map<string, number>();
    this.sets = sets.map((columns, number) => {
      const has = this.dictionaries.map((_, column) => columns.includes(column));
      const repeat = (repeats.get(has.join()) ?? 0) + 1;
      repeats.set(has.join(), repeat);
      const set = {
        number,
        has,
        index: setIndexOf(columns),
        suffix: (width === 0 ? '[]' : '') + (repeat > 1 ? `#${repeat}` : ''),
      };
      this.setsByShape.set(has.join() + (repeat > 1 ? `#${repeat}` : ''), set);
      return set;
    });
  }

  /** The slot of the group that `probe` names in a set, or ABSENT. */
  find(set: GroupingSet): number {
    return set.index.find(this.probe, 0);
  }

  /** The slot of the group that a run of ids names in a set. It is made if there is none. */
  open(set: GroupingSet, ids: Int32Array = this.probe, at = 0): number {
    const found = set.index.find(ids, at);
    if (found !== ABSENT) return found;
    const { dictionaries, members } = this;
    const slot = this.table.create(this.table.slots.next < this.keptKeys ? this.buildKey(set, ids, at) : undefined);
    const start = slot * members.stride;
    members.ids[start] = set.number;
    for (let column = 0; column < dictionaries.length; column++) {
      members.ids[start + 1 + column] = set.has[column] ? ids[at + column] : ABSENT;
      if (set.has[column]) dictionaries[column].retain(ids[at + column]);
    }
    set.index.add(ids, at, slot);
    return slot;
  }

  /** `open` for the first `count` runs of `ids`. */
  openAll(set: GroupingSet, ids: Int32Array, count: number, slots: Int32Array): void {
    const width = this.dictionaries.length;
    set.index.findAll(ids, width, count, slots);
    for (let i = 0; i < count; i++) if (slots[i] === ABSENT) slots[i] = this.open(set, ids, i * width);
  }

  keyOf(slot: number): string {
    if (slot < this.keptKeys) return this.table.keyOf(slot) as string;
    const { ids, stride } = this.members;
    return this.buildKey(this.sets[ids[slot * stride]], ids, slot * stride + 1);
  }

  setNumberOf(slot: number): number {
    return this.members.ids[slot * this.members.stride];
  }

  /** A group's value in a key column; NULL where that is rolled up. */
  keyValue(slot: number, column: number): Value {
    const id = this.members.ids[slot * this.members.stride + 1 + column];
    return id === ABSENT ? null : this.dictionaries[column].values[id];
  }

  /** The key that the group of these values has, or would have. */
  keyFor(set: GroupingSet, values: readonly Value[]): string {
    const texts = values.map((value, i) =>
      set.has[i] ? this.dictionaries[i].textOf(keyText(value)) : this.rolledUpTexts[i],
    );
    return texts.join('') + set.suffix;
  }

  slotOfKey(key: string): number {
    const { set, values } = this.parse(key);
    for (let i = 0; i < values.length; i++) this.probe[i] = this.dictionaries[i].find(values[i] ?? null);
    return this.find(set);
  }

  adopt(key: string, note: unknown): number {
    const { set, values } = this.parse(key);
    const own = note === 0 ? (values as Value[]) : (note as Value[]);
    for (let i = 0; i < own.length; i++) if (set.has[i]) this.probe[i] = this.dictionaries[i].idOf(own[i]);
    return this.open(set);
  }

  /** The key values, where the key's text does not give them back as they came. */
  noteOf(slot: number): unknown {
    for (let column = 0; column < this.dictionaries.length; column++)
      if (!survivesKeyText(this.keyValue(slot, column))) return this.dictionaries.map((_, i) => this.keyValue(slot, i));
    return 0;
  }

  forget(slot: number): void {
    const set = this.sets[this.setNumberOf(slot)];
    const { ids, stride } = this.members;
    const at = slot * stride + 1;
    set.index.remove(ids, at);
    for (let i = 0; i < this.dictionaries.length; i++) if (set.has[i]) this.dictionaries[i].release(ids[at + i]);
  }

  private buildKey(set: GroupingSet, ids: Int32Array, at: number): string {
    const { dictionaries } = this;
    let key = '';
    for (let column = 0; column < dictionaries.length; column++) {
      key += set.has[column] ? dictionaries[column].texts[ids[at + column]] : this.rolledUpTexts[column];
    }
    return key + set.suffix;
  }

  private parse(key: string): { set: GroupingSet; values: (Value | undefined)[] } {
    const end = key.lastIndexOf(']') + 1;
    const values = decode(key.slice(0, end)) as (Value | undefined)[];
    const set = this.setsByShape.get(values.map((value) => value !== undefined).join() + key.slice(end));
    if (set === undefined) throw new Error('it belongs to no grouping set');
    return { set, values };
  }
}
