import {
  BadRowError,
  Batch,
  BatchBuilder,
  type Hints,
  type Limits,
  type OutputTraits,
  type Plan,
  printValue,
  type Row,
  type Value,
  visiblePart,
} from '@rxcube/core';
import type { Stats } from './options.ts';

/** One changed row of a result. `key` names that row for its whole life. A delete's `row` is the row that went. */
export type Change<T> =
  | { readonly op: 'insert' | 'delete'; readonly key: string; readonly row: T; readonly previous?: undefined }
  | { readonly op: 'update'; readonly key: string; readonly row: T; readonly previous: T };

/** One changed row of an input. */
export type InputChange<T> =
  | { readonly op: 'insert' | 'delete'; readonly row: T; readonly key?: string }
  | { readonly op: 'update'; readonly previous: T; readonly row: T; readonly key?: string };

export interface ChangesOptions {
  /** Where the source stands after these changes. A store keeps it with the state, and `resumable` gets it back. */
  readonly position?: Value;
}

/** The run that some changes came from, which a server describes. */
export interface Origin {
  readonly plan: Plan;
  readonly limits: Limits;
  readonly text?: string;
  stats(): Stats;
}

/** What an operator tells the next one about its output. */
export interface Provenance extends OutputTraits {
  readonly origin: Origin | undefined;
  /** The changes with their hidden columns. */
  readonly full: Batch;
  /** Whether these are the rows that a restart found in the store. */
  readonly restored: boolean;
  /** Set if they are the result of an earlier query, which is served until a rebuild has caught up. */
  readonly outdated?: boolean;
}

/**
 * The changes of one tick. Operators emit them and accept them; `inserts` and `changes` make them.
 *
 * @example
 * totals$.subscribe((tick) => { for (const { op, key, row } of tick) console.log(op, key, row); });
 */
export class Changes<T> implements Iterable<Change<T>> {
  /** @internal */
  readonly batch: Batch;
  /** @internal */
  readonly provenance: Provenance | undefined;
  /** The source's position, if it gave one. */
  readonly position: Value | undefined;

  /** @internal */
  readonly hints: Hints | undefined;

  /** @internal */
  constructor(batch: Batch, position: Value | undefined, provenance?: Provenance, hints?: Hints) {
    this.hints = hints;
    this.batch = batch;
    this.position = position;
    this.provenance = provenance;
  }

  get length(): number {
    return this.batch.length;
  }

  [Symbol.iterator](): Iterator<Change<T>> {
    return new ChangeIterator<T>(this.batch);
  }

  toJSON(): Change<T>[] {
    return [...this].map((change) =>
      change.op === 'update' ? change : { op: change.op, key: change.key, row: change.row },
    );
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): Change<T>[] {
    return this.toJSON();
  }
}

class ChangeIterator<T> implements Iterator<Change<T>> {
  private at = 0;

  constructor(private readonly batch: Batch) {}

  next(): IteratorResult<Change<T>> {
    const { rows, previous: previousRows, keys } = this.batch;
    const i = this.at++;
    const done = i >= rows.length;
    const row = done ? undefined : rows[i];
    const old = done ? undefined : previousRows?.[i];
    // With one literal for every outcome, the compiler can do without both objects.
    const value = {
      op: old === undefined ? 'insert' : row === undefined ? 'delete' : 'update',
      key: done || keys === undefined ? '' : keys[i],
      row: row === undefined ? old : row,
      previous: row === undefined ? undefined : old,
    };
    return { done, value } as IteratorResult<Change<T>>;
  }
}

/** An engine's output as a subscriber sees it. */
export function published<T>(
  full: Batch,
  traits: OutputTraits & Pick<Provenance, 'outdated'>,
  restored = false,
  origin?: Origin,
): Changes<T> {
  const { retracts, ordering, hasHidden, outdated } = traits;
  return new Changes(hasHidden ? withoutHidden(full) : full, undefined, {
    retracts,
    ordering,
    hasHidden,
    full,
    restored,
    outdated,
    origin,
  });
}

function withoutHidden({ rows, previous, keys = [] }: Batch): Batch {
  const output = new BatchBuilder();
  const visible = (row: Row | undefined): Row | undefined => row && visiblePart(row);
  for (let i = 0; i < rows.length; i++) output.pushIfChanged(keys[i], visible(rows[i]), visible(previous?.[i]));
  return output.finish();
}

/**
 * One tick that inserts some rows.
 *
 * @example
 * of(inserts([{ city: 'Warsaw', amount: 100 }, { city: 'Boston', amount: 50 }])).pipe(rollup(['city'], { n: F.count() }));
 */
export function inserts<T extends object>(rows: Iterable<T>, options?: ChangesOptions): Changes<T> {
  return new Changes(new Batch(listOf(rows, 'inserts') as Row[]), options?.position);
}

/**
 * One tick of inserts, deletes and updates, applied in order. The operator needs `retractions` or `primaryKey`.
 *
 * @example
 * input$.next(changes([{ op: 'delete', row: cancelled }, { op: 'update', previous: order, row: amended }]));
 */
export function changes<T extends object>(list: Iterable<InputChange<T>>, options?: ChangesOptions): Changes<T> {
  const all = listOf(list, 'changes');
  const rows: unknown[] = [];
  const previous: unknown[] = [];
  let keyed = true;
  for (const change of all) {
    const op = change?.op;
    const known = op === 'update' ? change.previous !== undefined : op === 'insert' || op === 'delete';
    if (!known || change.row === undefined) {
      const shapes = "{ op: 'insert' | 'delete', row } or { op: 'update', previous, row }";
      throw notChanges(`Change ${rows.length + 1} is ${printValue(change)}, but must be ${shapes}.`, change);
    }
    rows.push(op === 'delete' ? undefined : change.row);
    previous.push(op === 'update' ? change.previous : op === 'delete' ? change.row : undefined);
    keyed &&= change.key !== undefined;
  }
  const keys = keyed ? all.map(({ key }) => key as string) : undefined;
  return new Changes(new Batch(rows as Row[], previous as Row[], keys), options?.position);
}

function listOf<T>(items: Iterable<T>, user: string): T[] {
  if (Array.isArray(items)) return items.slice();
  if (typeof items === 'object' && items !== null && Symbol.iterator in items) return [...items];
  throw notChanges(`${user} takes an array or another iterable, but got ${printValue(items)}.`, items);
}

function notChanges(message: string, row: unknown): BadRowError {
  return new BadRowError('NOT_A_ROW', message, { row, rowNumber: undefined, column: undefined, value: row });
}
