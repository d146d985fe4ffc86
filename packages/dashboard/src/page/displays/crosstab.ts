import { compareValues, getField, keyText, type Value } from '@rxcube/core';
import {
  ALL,
  type Cell,
  type Choices,
  cellOf,
  headingOf,
  isNumber,
  type Layout,
  matcherOf,
  measuresOf,
  scaleOf,
} from '../cells.ts';
import { compareCells, type Entry, type Model } from '../model.ts';

const MOST_COLUMNS = 100;
const MARGIN = '*';

const noteOf = (count: number): string | undefined =>
  count > MOST_COLUMNS ? `The first ${MOST_COLUMNS} of ${count} columns. Table and CSV have them all.` : undefined;

const idOf = ({ isAll, value }: Cell): string => (isAll ? MARGIN : keyText(value));

const compareLabels = (a: Cell, b: Cell): number =>
  Number(b.isAll ?? false) - Number(a.isAll ?? false) || compareValues(a.value ?? null, b.value ?? null);

/** A cube: its last key goes across and the others down. The margins come first, where they stay in sight. */
export function crosstabOf(model: Model, choices: Choices): Layout {
  const keys = model.view.shape.keys as string[];
  const [down, across] = [keys.slice(0, -1), keys[keys.length - 1]];
  const measure = choices.measure as string;
  const columns = new Map<string, Cell>();
  const rows = new Map<string, { id: string; first: Entry; labels: Cell[]; entries: Map<string, Entry> }>();
  for (const entry of model.entries.values()) {
    const labels = down.map((name) => cellOf(model, entry, name));
    const id = labels.map(idOf).join();
    const column = cellOf(model, entry, across);
    columns.set(idOf(column), column);
    if (!rows.has(id)) rows.set(id, { id, first: entry, labels, entries: new Map() });
    rows.get(id)?.entries.set(idOf(column), entry);
  }
  const valueIn = (entry: Entry | undefined): Value | undefined => entry && getField(entry.row, measure);
  const scale = scaleOf(
    [...model.entries.values()].flatMap((entry) => (entry.leftOut.includes(true) ? [] : [valueIn(entry)])),
  );
  const shown = [...columns].sort(([, a], [, b]) => compareLabels(a, b)).slice(0, MOST_COLUMNS);
  const { sort } = choices;
  const by = sort ? down.indexOf(sort.column.slice(1)) : -1;
  const sortKey = ({ labels, entries }: NonNullable<ReturnType<typeof rows.get>>): Value =>
    (sort?.column[0] === ':' ? labels[by]?.value : valueIn(entries.get(sort?.column ?? ''))) ?? null;
  const matches = matcherOf(model, choices, down);
  const isMargin = (labels: Cell[]): number => Number(labels.every(({ isAll }) => isAll));
  const lines = [...rows.values()]
    .filter(({ first }) => matches(first))
    .sort(
      (a, b) =>
        isMargin(b.labels) - isMargin(a.labels) ||
        (sort && compareCells(sortKey(a), sortKey(b), sort.descending)) ||
        a.labels.reduce((order, label, i) => order || compareLabels(label, b.labels[i]), 0),
    );
  return {
    headings: [
      ...down.map((name, i) => ({
        id: `:${name}`,
        label: { value: i === down.length - 1 ? `${name} \\ ${across}` : name },
      })),
      ...shown.map(([id, label]) => ({ id, label })),
    ],
    length: lines.length,
    isPinned: true,
    note: noteOf(columns.size),
    line(index) {
      const { id, labels, entries } = lines[index];
      const isTotal = labels.some(({ isAll }) => isAll);
      const cell = (column: string): Cell => {
        const value = valueIn(entries.get(column));
        return isTotal || column === MARGIN ? { value, isMargin: true } : { value, shade: 'heat', share: scale(value) };
      };
      return { id, isTotal, cells: () => [...labels, ...shown.map(([column]) => cell(column))] };
    },
  };
}

function sumOf(values: readonly (Value | undefined)[]): Value {
  const numbers = values.filter(isNumber);
  if (numbers.some((value) => typeof value === 'bigint') && numbers.every((value) => Number.isInteger(Number(value))))
    return numbers.reduce<bigint>((sum, value) => sum + BigInt(value), 0n);
  return numbers.length > 0 ? numbers.reduce<number>((sum, value) => sum + Number(value), 0) : null;
}

/** A pivot has no subtotals of its own, so it gets margins only if its cells add up. */
export function pivotOf(model: Model, choices: Choices): Layout {
  const { additive } = model.view.shape;
  const all = measuresOf(model);
  const keys = model.columns.filter((name) => !all.includes(name));
  const shown = all.slice(0, MOST_COLUMNS);
  const { sort } = choices;
  const valuesOf = ({ row }: Entry): Value[] => all.map((name) => getField(row, name));
  const entries = model.sorted(sort, keys).filter(matcherOf(model, choices, keys));
  if (sort?.column === '')
    entries.sort((a, b) => compareCells(sumOf(valuesOf(a)), sumOf(valuesOf(b)), sort.descending));
  const scale = scaleOf(entries.flatMap(valuesOf));
  const totals =
    additive && keys.length > 0 && entries.length > 0
      ? all.map((name) => sumOf(entries.map(({ row }) => row[name])))
      : undefined;
  const cellsOf = (labels: Cell[], values: Value[], isTotal: boolean): Cell[] => [
    ...labels,
    ...(additive ? [{ value: sumOf(values), isMargin: true }] : []),
    ...values
      .slice(0, MOST_COLUMNS)
      .map((value): Cell => (isTotal ? { value } : { value, shade: 'heat', share: scale(value) })),
  ];
  return {
    headings: [...keys.map(headingOf), ...(additive ? [{ id: '', label: ALL }] : []), ...shown.map(headingOf)],
    length: entries.length + Number(totals !== undefined),
    isPinned: true,
    note: noteOf(all.length),
    line(index) {
      if (totals && index === 0)
        return {
          id: MARGIN,
          isTotal: true,
          cells: () =>
            cellsOf(
              keys.map(() => ALL),
              totals,
              true,
            ),
        };
      const entry = entries[totals ? index - 1 : index];
      return {
        id: entry.key,
        cells: () =>
          cellsOf(
            keys.map((name) => cellOf(model, entry, name)),
            valuesOf(entry),
            false,
          ),
      };
    },
  };
}
