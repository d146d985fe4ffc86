import { call, literal } from '@rxcube/core';
import { argument, Column } from '../column.ts';

/** A call whose arguments name columns where they are text. */
export function scalar<V, U, R>(name: string, ...args: unknown[]): Column<V, U, R> {
  return new Column(call(name, ...args.map(argument)));
}

/** An argument for `scalar` in which text is a literal, such as a pattern. */
export function constant(value: unknown): unknown {
  return typeof value === 'string' ? new Column(literal(value)) : value;
}

/** An argument for `scalar` that is left out if undefined. */
export function optional(value: unknown): unknown[] {
  return value === undefined ? [] : [constant(value)];
}
