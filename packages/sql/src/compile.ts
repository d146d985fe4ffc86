import { column, type Expr, type Field, invalidQuery, type Limits, type Plan, printValue } from '@rxcube/core';
import { errorOf, Mistake } from './mistake.ts';
import { Cursor } from './parse/cursor.ts';
import { parseItem } from './parse/operators.ts';
import { parseText } from './parse/statement.ts';
import { tokensOf } from './parse/tokens.ts';
import { named } from './translate/names.ts';
import { RelationPlanner } from './translate/relations.ts';
import { type Environment, Translator } from './translate/translator.ts';

const MOST_CHARACTERS = 1_000_000;

export interface SqlSettings extends Pick<Environment, 'parameters' | 'aggregates'> {
  readonly schema: readonly Field[] | undefined;
  readonly limits: Limits;
}

function compile<T>(text: string, settings: SqlSettings, work: (cursor: Cursor, environment: Environment) => T): T {
  if (typeof text !== 'string') throw invalidQuery(`SQL must be text, but got ${printValue(text)}.`);
  const mostDepth = settings.limits.expressionDepth;
  try {
    if (text.length > MOST_CHARACTERS)
      throw new Mistake('This text is over a million characters long.', 0, 'LIMIT_EXCEEDED');
    return work(new Cursor(tokensOf(text), mostDepth), { ...settings, mostDepth, parts: 0 });
  } catch (error) {
    // A raised depth limit can let the stack run out.
    if (error instanceof RangeError)
      throw errorOf(new Mistake('This query is too large or too deep.', 0, 'LIMIT_EXCEEDED'), text);
    throw error instanceof Mistake ? errorOf(error, text) : error;
  }
}

/** A query's plan. Throws a QueryError that has the place of the mistake. */
export function planOf(text: string, settings: SqlSettings): Plan {
  return compile(text, settings, (cursor, environment) => {
    const catalog = { limits: settings.limits, spellings: new Map<string, string>() };
    return new RelationPlanner({ kind: 'source', schema: settings.schema, loose: true }, catalog, environment).table(
      parseText(cursor),
    ).plan;
  });
}

/** One expression for the builder, which checks its names, and the name of the column that it makes. */
export function parseColumn(text: string, settings: SqlSettings): { name: string; expr: Expr } {
  return compile(text, settings, (cursor, environment) => {
    const { node, alias } = parseItem(cursor);
    if (cursor.peek().kind !== 'end') throw cursor.expected('the end of the expression');
    const term = new Translator(environment).term(node, {
      resolve: ({ parts: [name, ...fields] }) => [named(column(name), name), fields],
      expand({ at }) {
        throw new Mistake('The columns of `*` are not known here. List them.', at);
      },
    });
    return { name: alias ?? term.name ?? term.text, expr: term.expr };
  });
}
