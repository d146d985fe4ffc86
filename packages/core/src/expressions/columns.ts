import { QueryError } from '../errors.ts';
import type { DataType, Field } from '../values/data-type.ts';
import { getField, isStruct, type Row, type Value } from '../values/value.ts';
import { didYouMean } from './suggest.ts';

/** The columns of some rows. Without a schema the list is open: a row may have others, of unknown type. */
export interface Columns {
  readonly fields: readonly Field[];
  readonly open: boolean;
  /** Whether a row may spell those others in any letter case. */
  readonly loose?: boolean;
}

/** Starts the name of a column that the engine adds for its own use. */
export const HIDDEN = '\0';

export function isHidden(name: string): boolean {
  return name.startsWith(HIDDEN);
}

export function visibleNames({ fields }: Columns): string[] {
  return fields.map(({ name }) => name).filter((name) => !isHidden(name));
}

/** The type of a column, or of a dotted path into one. Throws QueryError if it cannot exist. */
export function typeOfColumn(columns: Columns, name: string): DataType {
  const type = typeAt(columns.fields, name);
  if (type !== undefined) return type;
  if (columns.open) return 'unknown';
  const names = visibleNames(columns);
  const listed = names.slice(0, 30).map((known) => `\`${known}\``);
  const hint = didYouMean(name, names) || ` The columns here are ${listed.join(', ') || 'none'}.`;
  throw new QueryError('UNKNOWN_COLUMN', `There is no column \`${name}\`.${hint}`);
}

function typeAt(fields: readonly Field[], name: string): DataType | undefined {
  const exact = fields.find((field) => field.name === name);
  if (exact) return exact.type;
  const dot = name.indexOf('.');
  const outer = dot < 0 ? undefined : typeAt(fields, name.slice(0, dot));
  if (typeof outer === 'object' && 'fields' in outer) return typeAt(outer.fields, name.slice(dot + 1));
  return outer === 'unknown' ? outer : undefined;
}

/** Reads a name with dots in it: the column of that very name if the row has one, and otherwise a path into structs. */
export function pathReader(name: string): (row: Row) => Value {
  const steps = name.split('.');
  return (row) => {
    if (Object.hasOwn(row, name)) return row[name] ?? null;
    let value: Value = row;
    for (const step of steps) value = isStruct(value) ? getField(value, step) : null;
    return value;
  };
}
