import fc from 'fast-check';
import { identity, type Row } from '../naive/values.ts';
import { type ColumnName, columns } from './columns.ts';
import type { Draws } from './draws.ts';
import type { Input, InputChange, Tick } from './histories.ts';

/** Rows that mostly share one partition. Each history has its own share of ties, and of values in `b`. */
function rowMaker(reads: readonly ColumnName[], { between, among }: Draws): () => Row {
  const spread = among(6, 60, 60, 600);
  const rarity = among(1, 3, 40);
  const orNull = (value: unknown): unknown => (between(0, 19) === 0 ? null : value);
  const wide: Partial<Record<ColumnName, () => unknown>> = {
    a: () => orNull('x'),
    b: () => (between(1, rarity) === 1 ? between(-spread, spread) : null),
    c: () => between(0, 29) > 0,
    key: () => orNull(1),
    small: () => orNull(between(-spread, spread)),
    time: () => orNull(new Date(between(-spread, spread))),
  };
  const makers = reads.map((name): [string, () => unknown] => {
    const pool = wide[name] ? [] : fc.sample(columns[name], { seed: between(0, 1e9), numRuns: 150 });
    return [name, wide[name] ?? (() => pool[between(0, pool.length - 1)] ?? null)];
  });
  return () => Object.fromEntries(makers.map(([name, make]) => [name, make()]));
}

/**
 * A load of `size` rows, then `length` ticks of a few changes each, with one burst among them. Where deletes are
 * allowed, the last ticks shrink the table to a few rows and then to none.
 */
export function largeHistory(
  reads: readonly ColumnName[],
  input: Input,
  size: number,
  length: number,
  draw: Draws,
): Tick[] {
  const { between, among } = draw;
  const makeRow = rowMaker(reads, draw);
  const keyed = input === 'primary key';
  const alive: Row[] = [];
  let ids = 0;

  const insert = (row = { ...makeRow(), id: ids++ } as Row): InputChange => {
    alive.push(row);
    return { op: 'insert', row };
  };
  const pick = (): number => {
    const chosen = alive[between(0, alive.length - 1)];
    return alive.findIndex((row) => row.id === chosen.id && identity(row) === identity(chosen));
  };
  const remove = (): InputChange => ({ op: 'delete', row: { ...alive.splice(pick(), 1)[0] } });
  const update = (): InputChange => {
    const at = pick();
    const previous = { ...alive[at] };
    const name = among(...reads);
    alive[at] = { ...previous, ...among(makeRow(), { [name]: makeRow()[name] }) };
    return keyed && among(true, false) ? { op: 'insert', row: alive[at] } : { op: 'update', previous, row: alive[at] };
  };
  const repeat = (): InputChange => (keyed ? insert() : insert({ ...alive[pick()] }));
  const change = (): InputChange =>
    (input === 'append-only'
      ? among(insert, insert, repeat)
      : among(insert, insert, repeat, remove, remove, update, update))();
  const tick = (count: number, make: () => InputChange): Tick => {
    const changes = Array.from({ length: count }, () => make());
    return { changes, alive: [...alive] };
  };

  const ticks = [tick(size, insert)];
  const burst = between(1, length);
  for (let i = 1; i <= length; i++) ticks.push(tick(i === burst ? 40 : among(1, 1, 2, 4), change));
  if (input === 'append-only') return ticks;
  return [...ticks, tick(alive.length - 40, remove), tick(20, remove), tick(20, remove)];
}
