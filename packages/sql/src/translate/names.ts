/** How each clause reads a name: as a column, or as an alias of the SELECT list. */
import { call, column, type Expr, typeOfColumn } from '@rxcube/core';
import { Mistake } from '../mistake.ts';
import type { Star } from '../parse/syntax.ts';
import { sameName, type Table } from './table.ts';
import { fieldOf, type Term } from './term.ts';
import type { Names } from './translator.ts';

/** What a name means if not the table's column. It sees only names that the table does not qualify. */
export type Override = (name: string, at: number, inAggregate: boolean) => Term | undefined;

export const named = (expr: Expr, name: string): Term => ({ expr, text: name, name });

export function namesOf(table: Table, override?: Override, aliases: () => Iterable<string> = () => []): Names {
  return {
    resolve({ parts, at }, inAggregate) {
      const own = table.unqualified(parts);
      // `t.a` is the field `a` of a column `t` only where the table has such a column and no column `a`.
      const [name, ...fields] = own !== parts && !table.known(own[0], at) && table.known(parts[0], at) ? parts : own;
      if (sameName(name, 'grouping__id')) return [named(call('grouping_id'), name), fields];
      const term = fields.length === parts.length - 1 ? override?.(name, at, inAggregate) : undefined;
      return [term ?? named(table.column(name, at, aliases()), name), fields];
    },
    expand: (star) => expand(table, star),
  };
}

export function isWholeTable(table: Table, { qualifier }: Star): boolean {
  return qualifier.length === 0 || (qualifier.length === 1 && sameName(qualifier[0], table.name ?? ''));
}

function expand(table: Table, star: Star): Term[] {
  const { qualifier, except, at } = star;
  if (isWholeTable(table, star)) {
    if (table.columns.open)
      throw new Mistake('With no schema, the columns of `*` are not known here. List them, or give a schema.', at);
    const dropped = except.map((name) => table.nameOf(name));
    return table.names.filter((name) => !dropped.includes(name)).map((name) => named(column(name), name));
  }
  const name = table.nameOf({ kind: 'name', at, parts: qualifier });
  const type = typeOfColumn(table.columns, name);
  if (typeof type !== 'object' || !('fields' in type))
    throw new Mistake(`\`${name}\` is not known to be a table or a struct.`, at);
  return type.fields
    .filter((field) => !except.some(({ parts }) => sameName(parts.join('.'), field.name)))
    .map((field) => fieldOf(named(column(name), name), field.name));
}
