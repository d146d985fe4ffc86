import { QueryError } from '../errors.ts';
import { printType } from '../values/data-type.ts';
import { ARITHMETIC } from './arithmetic.ts';
import { COMPARISON } from './comparison.ts';
import { CONVERSION } from './conversion.ts';
import { DATES } from './dates.ts';
import { LIKE } from './like.ts';
import { MATH } from './math.ts';
import { NESTED } from './nested.ts';
import { PREDICATES } from './predicates.ts';
import { REGEXPS } from './regexps.ts';
import type { ScalarFunction } from './scalar-function.ts';
import { STRINGS } from './text.ts';
import { TIMESTAMPS } from './timestamps.ts';

const LIBRARIES = [
  ARITHMETIC,
  COMPARISON,
  CONVERSION,
  DATES,
  LIKE,
  MATH,
  NESTED,
  PREDICATES,
  REGEXPS,
  STRINGS,
  TIMESTAMPS,
];

/** Starts each refusal with the call that it is about. */
function named(name: string, scalar: ScalarFunction): ScalarFunction {
  return {
    ...scalar,
    bind(site) {
      try {
        return scalar.bind(site);
      } catch (error) {
        if (!(error instanceof QueryError)) throw error;
        const types = site.types.map((type) => (type === 'unknown' ? '…' : printType(type)));
        const call = /^\W/.test(name) && types.length === 2 ? types.join(` ${name} `) : `${name}(${types.join(', ')})`;
        throw new QueryError(error.code, `In ${call}: ${error.message}`);
      }
    },
  };
}

/** Every operator and scalar function, by its symbol or its lower-case name in Spark SQL. */
export const SCALARS: ReadonlyMap<string, ScalarFunction> = new Map(
  LIBRARIES.flatMap((library) => Object.entries(library)).map(([name, scalar]) => [name, named(name, scalar)]),
);
