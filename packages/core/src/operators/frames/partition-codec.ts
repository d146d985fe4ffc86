/**
 * A partition's pages. A leaf is `[0, column names, rows, arrivals, keys or 0, ...a list of values for each function]`.
 * Only the columns that the window reads are kept. A row that has just those named is a list of its values, and any other is an object. A key is 0 where it is the arrival.
 */
import { BYTES_PER_MEMBER } from '../../state/footprint.ts';
import type { PageCodec, SavedLeaf } from '../../state/page-format.ts';
import { type Row, setField, type Value, without } from '../../values/value.ts';
import { Member } from './member.ts';

type SavedRow = Row | Row[string][];
type SavedMembers = [0, names: string[], rows: SavedRow[], arrivals: number[], keys: (string | 0)[] | 0, ...Value[][]];

export interface PartitionLayout {
  /** How many functions' values are stored with each row. A top-N stores none, and works out those of its top again. */
  readonly storedValues: number;
  readonly summaries: PageCodec<Member, number>['summaries'];
  readonly isRead: ((name: string) => boolean) | undefined;
  /** Makes the member of a row that has been read back. */
  memberOf(row: Row, key: string | undefined, arrival: number): Member;
}

const NO_ROW: Row = {};

export function partitionCodec({
  storedValues,
  summaries,
  isRead = () => true,
  memberOf,
}: PartitionLayout): PageCodec<Member, number> {
  return {
    itemBytes: BYTES_PER_MEMBER,
    summaries,
    saveLeaf(members) {
      const columns = Object.keys(members[0].row);
      const kept = columns.map(isRead);
      const names = columns.filter((_, i) => kept[i]);
      const keys = members.map(({ key, arrival }) => (key === undefined || key === `${arrival}` ? 0 : key));
      const saved: SavedMembers = [
        0,
        names,
        members.map(({ row }) => valuesOf(row, columns, kept) ?? without(row, (name) => !isRead(name))),
        members.map(({ arrival }) => arrival),
        keys.every((key) => key === 0) ? 0 : keys,
      ];
      for (let column = 0; column < storedValues; column++)
        saved.push(members.map((one) => one.valueAt(column) ?? null));
      return saved;
    },
    loadLeaf(saved) {
      const [, , , , , ...values] = saved as SavedMembers;
      return readRows(saved).map(({ row, key, arrival }, i) => {
        const member = memberOf(row, key, arrival);
        for (let column = 0; column < storedValues; column++) member.setValue(column, values[column][i]);
        member.shown = storedValues > 0;
        return member;
      });
    },
    saveFirst: ({ arrival, first, rest = [] }) => [arrival, first, ...rest],
    loadFirst(saved) {
      const [arrival, first, ...rest] = saved as [number, Value, ...Value[]];
      return new Member(NO_ROW, undefined, arrival, first, rest.length > 0 ? rest : undefined);
    },
  };
}

/** The input rows in a stored leaf. */
export function readRows(saved: SavedLeaf): Pick<Member, 'row' | 'key' | 'arrival'>[] {
  const [, names, rows, arrivals, keys] = saved as SavedMembers;
  return rows.map((row, i) => {
    const key = keys === 0 ? 0 : keys[i];
    return { row: loadRow(row, names), key: key === 0 ? undefined : key, arrival: arrivals[i] };
  });
}

/** The values of the kept columns, if the row has just these columns, in this order. */
function valuesOf(row: Row, columns: readonly string[], kept: readonly boolean[]): Row[string][] | undefined {
  const values: Row[string][] = [];
  let count = 0;
  for (const name in row) {
    if (name !== columns[count]) return undefined;
    if (kept[count++]) values.push(row[name]);
  }
  return count === columns.length ? values : undefined;
}

function loadRow(saved: SavedRow, names: readonly string[]): Row {
  if (!Array.isArray(saved)) return saved;
  const row: Record<string, Row[string]> = {};
  for (let i = 0; i < names.length; i++) setField(row, names[i], saved[i]);
  return row;
}
