import { literal, type Value } from '@rxcube/core';
import { Aggregate, argument } from '../column.ts';

/** An aggregate of some arguments, followed by those of its constants that were given. */
export function aggregateCall<V, U, R>(
  name: string,
  args: readonly unknown[],
  ...constants: (Value | undefined)[]
): Aggregate<V, U, R> {
  const given = constants.flatMap((value) => (value === undefined ? [] : [literal(value)]));
  return new Aggregate({ kind: 'aggregate', name, args: [...args.map(argument), ...given] });
}
