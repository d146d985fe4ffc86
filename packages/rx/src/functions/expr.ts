import { limitsOf, type Value } from '@rxcube/core';
import { parseColumn } from '@rxcube/sql';
import { NamedColumn } from '../column.ts';

/**
 * An expression in Spark SQL, with the values of any `:name` in it. Names are case-sensitive here, as with `F.col`.
 * @example F.expr<number>('sum(price * quantity) FILTER (WHERE country = :home)', { home: 'PL' })
 */
export function expr<V = unknown>(
  text: string,
  parameters: Readonly<Record<string, Value>> = {},
): NamedColumn<string, V, never> {
  const column = parseColumn(text, { schema: undefined, limits: limitsOf({}), parameters, aggregates: new Map() });
  return new NamedColumn(column.expr, column.name);
}
