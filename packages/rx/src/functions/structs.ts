import { type Column, NamedColumn } from '../column.ts';
import type { Arg, Args, ArrayOf, FieldOf, NumericUsesOf, OperandUses, StructOf, UsesOf, ValueOf } from '../typing.ts';
import { constant, optional, scalar } from './scalar-call.ts';

/** The name that an argument gives its field. */
type FieldName<A, I> = A extends string
  ? LastPart<A>
  : A extends { readonly name: infer N extends string; as: unknown }
    ? LastPart<N>
    : `col${Position<I>}`;
type LastPart<N extends string> = N extends `${string}.${infer Rest}` ? LastPart<Rest> : N;
type Position<I, Seen extends unknown[] = []> = I extends `${Seen['length']}`
  ? [...Seen, 0]['length'] & number
  : Position<I, [...Seen, 0]>;
type Fields<A> = { [I in keyof A & `${number}` as FieldName<A[I], I>]: ValueOf<A[I]> };

/**
 * A struct of columns. A field has its column's name, the name given by `as`, or else `col1`, `col2` and so on.
 * @example F.struct('city', F.year('soldAt').as('year'))
 */
export function struct<const A extends readonly unknown[], R = unknown>(
  ...values: Args<A, R>
): Column<StructOf<Fields<A>>, UsesOf<A[number]>, R> {
  const args = values.flatMap((value: unknown, i) => {
    const name =
      typeof value === 'string' ? value : value instanceof NamedColumn ? (value.name as string) : `col${i + 1}`;
    return [constant(name.slice(name.lastIndexOf('.') + 1)), value];
  });
  return scalar('struct', ...args);
}

/**
 * A struct with the given fields.
 * @example F.namedStruct({ place: 'city', year: F.year('soldAt') })
 */
export function namedStruct<const A extends Readonly<Record<string, unknown>>, R = unknown>(
  fields: A & Readonly<Record<string, Arg<unknown, R>>>,
): Column<StructOf<{ [K in keyof A]: ValueOf<A[K]> }>, UsesOf<A[keyof A]>, R> {
  return scalar('named_struct', ...Object.entries(fields).flatMap(([name, value]) => [constant(name), value]));
}

/**
 * An array of the values.
 * @example F.array('home', 'away')
 */
export function array<const A extends readonly unknown[], R = unknown>(
  ...values: Args<A, R>
): Column<ArrayOf<ValueOf<A[number]>>, UsesOf<A[number]>, R> {
  return scalar('array', ...values);
}

/**
 * The number of elements; -1 for NULL, as in Spark with ANSI mode off.
 * @example F.size('tags')
 */
export function size<const A, R = unknown>(array: Arg<A, R>): Column<number, UsesOf<A>, R> {
  return scalar('size', array);
}

/**
 * An element, counting from 1 or back from -1; NULL if there is none.
 * @example F.elementAt('stops', -1)
 */
export function elementAt<const A, const B, R = unknown>(
  array: Arg<A, R>,
  position: Arg<B, R>,
): Column<FieldOf<ValueOf<A>, number>, UsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('element_at', array, position);
}

/**
 * Whether the array holds the value; NULL if it does not, but holds a NULL.
 * @example F.arrayContains('tags', 'urgent')
 */
export function arrayContains<const A, const B, R = unknown>(
  array: Arg<A, R>,
  value: Arg<B, R>,
): Column<boolean | null, UsesOf<A> | OperandUses<B>, R> {
  return scalar('array_contains', array, constant(value));
}

/**
 * The array in order: ascending with NULLs first, or the reverse if `ascending` is false.
 * @example F.sortArray(F.collectList('price'), false)
 */
export function sortArray<const A, R = unknown>(
  array: Arg<A, R>,
  ascending?: boolean,
): Column<ValueOf<A>, UsesOf<A>, R> {
  return scalar('sort_array', array, ...optional(ascending));
}
