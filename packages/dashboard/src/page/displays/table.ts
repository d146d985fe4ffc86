import { getField } from '@rxcube/core';
import { type Cell, type Choices, cellOf, headingOf, isNumber, type Layout, matcherOf } from '../cells.ts';
import type { Entry, Model } from '../model.ts';

export function tableOf(model: Model, choices: Choices): Layout {
  const { columns } = model;
  const entries = model.sorted(choices.sort).filter(matcherOf(model, choices, columns));
  return {
    headings: columns.map(headingOf),
    length: entries.length,
    line(index) {
      const entry = entries[index];
      return {
        id: entry.key,
        isTotal: entry.leftOut.includes(true),
        cells: () => columns.map((column) => cellOf(model, entry, column)),
      };
    },
  };
}

/** The rank comes first, and the column that it goes by has bars. With no rank column, a line's place is its rank. */
export function leaderboardOf(model: Model, choices: Choices): Layout {
  const { rank, series = [], measure } = model.view.shape;
  const columns = [...new Set([...series, ...(rank ? [rank] : []), ...model.columns])];
  const places = new Map(rank ? [] : model.sorted(undefined).map((entry, i) => [entry, i + 1]));
  const entries = model.sorted(choices.sort, rank ? [...series, rank] : []).filter(matcherOf(model, choices, columns));
  const sizeOf = ({ row }: Entry): number =>
    measure && isNumber(getField(row, measure)) ? Math.abs(Number(row[measure])) || 0 : 0;
  const largest = entries.reduce((most, entry) => Math.max(most, sizeOf(entry)), 0);
  const cell = (entry: Entry, column: string): Cell => ({
    ...cellOf(model, entry, column),
    ...(column === measure && largest > 0 && { shade: 'bar', share: Math.min(1, sizeOf(entry) / largest) }),
  });
  return {
    headings: [...(rank ? [] : [{ id: '', label: { value: '#' } }]), ...columns.map(headingOf)],
    length: entries.length,
    line(index) {
      const entry = entries[index];
      return {
        id: entry.key,
        cells: () => [...(rank ? [] : [{ value: places.get(entry) }]), ...columns.map((column) => cell(entry, column))],
      };
    },
  };
}
