import { identity, partition, type Row, unique } from './values.ts';

/** Computes a group's aggregate columns. `groupingId` has a 1 for each key rolled up, the first key highest. */
export type Summary = (rows: Row[], groupingId: number) => Row;

/** A key, or several that a rollup or cube treats as one. */
type Unit = string | string[];

export function groupingSets(rows: Row[], sets: string[][], summarise: Summary): Row[] {
  const keys = [...new Set(sets.flat())];
  return sets.flatMap((set) => {
    const groupingId = keys.reduce((id, key) => 2 * id + (set.includes(key) ? 0 : 1), 0);
    return partition(rows, (row) => set.map((key) => row[key])).map((group) => ({
      ...Object.fromEntries(keys.map((key) => [key, set.includes(key) ? (group[0][key] ?? null) : null])),
      ...summarise(group, groupingId),
    }));
  });
}

export function groupBy(rows: Row[], keys: string[], summarise: Summary): Row[] {
  return keys.length === 0 ? [summarise(rows, 0)] : groupingSets(rows, [keys], summarise);
}

export function rollup(rows: Row[], units: Unit[], summarise: Summary): Row[] {
  const prefixes = units.map((_, dropped) => units.slice(0, units.length - dropped).flat());
  return groupingSets(rows, [...prefixes, []], summarise);
}

export function cube(rows: Row[], units: Unit[], summarise: Summary): Row[] {
  let subsets: string[][] = [[]];
  for (const unit of units) subsets = subsets.flatMap((subset) => [subset.concat(unit), subset]);
  return groupingSets(rows, subsets, summarise);
}

/** With no `values`, those now in the column. An absent cell is NULL, or empty if its aggregate collects. */
export function pivot(rows: Row[], keys: string[], column: string, summarise: Summary, values?: unknown[]): Row[] {
  const headings = values ?? unique(rows.map((row) => row[column] ?? null));
  return groupBy(rows, keys, (group) => {
    const cells = headings.flatMap((heading) => {
      const cell = group.filter((row) => identity(row[column]) === identity(heading));
      const results = Object.entries(summarise(cell, 0));
      return results.map(([name, value]) => [
        results.length === 1 ? `${heading}` : `${heading}_${name}`,
        cell.length > 0 || Array.isArray(value) ? value : null,
      ]);
    });
    return Object.fromEntries(cells);
  });
}
