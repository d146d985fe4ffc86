import type { DataType } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';

/** What is known of one call before any row arrives. */
export interface CallSite {
  readonly types: readonly DataType[];
  /** Each argument's value where it is a literal, and undefined where it is not. */
  readonly literals: readonly (Value | undefined)[];
  readonly timeZone: string;
}

/** A function of values, ready to run. */
export interface BoundScalar {
  readonly type: DataType;
  /** Gets NULL as null, never undefined, and returns it so. Throws BadValue for an argument of the wrong type. */
  readonly apply: (...args: Value[]) => Value;
}

/** An operator or scalar function, written once for the generated and the closure path. */
export interface ScalarFunction {
  readonly arity: readonly [min: number, max: number];
  /** Runs once per call site. Throws QueryError for a mistake that shows already, such as a bad pattern. */
  bind(site: CallSite): BoundScalar;
  /** Spark's generated column name, where that is not `name(a, b)`. */
  print?(args: readonly string[], literals: readonly (Value | undefined)[]): string;
}
