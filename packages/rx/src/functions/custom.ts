import { type CustomAggregate, invalidQuery } from '@rxcube/core';
import { Aggregate, argument } from '../column.ts';
import type { Args, UsesOf } from '../typing.ts';

/**
 * An aggregate with buffer `B` over arguments `Values`. Each function may change the buffer it is given first, and must
 * return the buffer. For a store, a buffer holds only primitives, Dates, arrays, plain objects, Maps and Sets.
 */
export interface AggregateDefinition<B, Values extends unknown[], Result> {
  /** Its name in generated column names. A store also knows it by this, instead of by its source text. */
  readonly name?: string;
  /** A new, empty buffer. */
  initialize(): B;
  /** Adds one row's values. NULLs are not skipped: they arrive as null. */
  update(buffer: B, ...values: Values): B;
  /** Adds `other`, which it must neither change nor keep. A subtotal merges its groups in no set order. */
  merge(buffer: B, other: B): B;
  evaluate(buffer: B): Result;
  /** Undoes `update`. Without it, a query with retractions keeps the values, and combines the parts that changed again. */
  retract?(buffer: B, ...values: Values): B;
}

/**
 * Defines an aggregate, and returns the function that applies it to columns.
 *
 * @example
 * const product = F.defineAggregate({
 *   initialize: () => 1,
 *   update: (total, value: number | null) => total * (value ?? 1),
 *   merge: (total, other) => total * other,
 *   evaluate: (total) => total,
 * });
 * rates$.pipe(aggregate(['fund'], { growth: product('rate') }));
 */
export function defineAggregate<B, Values extends unknown[], Result>(
  definition: AggregateDefinition<B, Values, Result>,
): <const A extends readonly unknown[], R = unknown>(
  ...columns: Args<A, R>
) => Aggregate<Result, UsesOf<A[number]>, R> {
  for (const step of ['initialize', 'update', 'merge', 'evaluate', 'retract'] as const) {
    const given = definition?.[step];
    if (typeof given === 'function' || (step === 'retract' && given === undefined)) continue;
    throw invalidQuery(`A custom aggregate needs \`${step}\` to be a function.`);
  }
  const custom = definition as unknown as CustomAggregate;
  return (...columns) =>
    new Aggregate({ kind: 'aggregate', name: custom.name ?? 'custom', args: columns.map(argument), custom });
}
