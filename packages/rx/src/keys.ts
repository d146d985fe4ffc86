import {
  checkDepth,
  column,
  columnNameOf,
  type Expr,
  identityOf,
  invalidQuery,
  isStruct,
  type Limits,
  type Named,
  printValue,
} from '@rxcube/core';
import { argument, Column, NamedColumn } from './column.ts';
import type { Allowed, ColumnName, Expression, Flat, NumericColumn, Outputs, Ref, Resolve, Typed } from './typing.ts';

/** Columns by name: `{ day: F.toDate('time'), total: (row) => row.price * row.quantity }`. */
export type Expressions<T> = { readonly [name: string]: Expression<T> | ColumnName<T> };

/** One or more columns made of rows of type `T`: a column's name, an expression, or a record of expressions. */
export type Selection<T> = ColumnName<T> | Expression<T> | Expressions<T>;

/** A grouping key. In a rollup or a cube, the keys in an array or a record are kept or left out together. */
export type Key<T> = Selection<T> | readonly Selection<T>[];

/** The keys of a one-step operator: an array, or one record whose every entry is a key of its own. */
export type Keys<T> = readonly Key<T>[] | Expressions<T>;

type Intersection<U> = (U extends unknown ? (part: U) => void : never) extends (all: infer I) => void ? I : never;

type ColumnsOf<K, T> = K extends string
  ? { [Name in K]: Resolve<Ref<K>, T> }
  : K extends readonly (infer Inner)[]
    ? ColumnsOf<Inner, T>
    : K extends Typed<infer V>
      ? K extends { readonly name: infer N extends string }
        ? { [Name in N]: Resolve<V, T> }
        : Record<string, unknown>
      : K extends (row: never) => unknown
        ? Record<string, unknown>
        : Outputs<K, T>;

/** The columns that keys or selections `K` make. An expression with no name gets Spark's, which the type cannot tell. */
export type Selected<K, T> = Flat<Intersection<ColumnsOf<K, T>>>;

export type Nullable<T> = { [K in keyof T]: T[K] | null };

type KeyUse<Name> = Name | NumericColumn<Name>;

/** Aggregates by name, or expressions over them and the keys `K`. */
export type Aggregates<T, K = unknown> = {
  readonly [name: string]: Typed<unknown, Allowed<T> | KeyUse<Exclude<keyof K, keyof T>>, T>;
};

/** The named expressions of a key or a selection. */
export function namedOf(selection: unknown, limits: Limits): Named[] {
  if (typeof selection === 'string') return [{ name: selection, expr: column(selection) }];
  if (Array.isArray(selection)) return selection.flatMap((inner) => namedOf(inner, limits));
  const named = (expr: Expr, name?: string): Named => {
    checkDepth(expr, limits);
    return { name: name ?? columnNameOf(expr), expr };
  };
  if (selection instanceof NamedColumn) return [named(selection.expr, selection.name)];
  if (selection instanceof Column || typeof selection === 'function') return [named(argument(selection))];
  if (isStruct(selection) && Object.getPrototypeOf(selection) === Object.prototype) {
    return Object.entries(selection).map(([name, value]) => named(argument(value), name));
  }
  throw invalidQuery(
    `Expected a column's name, an expression or a record of expressions, but got ${printValue(selection)}.`,
  );
}

/** The keys of a one-step operator, as a list. */
export function keyListOf(keys: unknown): unknown[] {
  if (Array.isArray(keys)) return keys;
  if (isStruct(keys) && !(keys instanceof Column)) return Object.entries(keys).map(([name, key]) => ({ [name]: key }));
  throw invalidQuery(
    `The keys must be an array, such as ['city', 'year'], or a record of expressions, but are ${printValue(keys)}.`,
  );
}

/** Numbers keys in the order they first appear. */
export class KeyList {
  readonly keys: Named[] = [];
  private readonly identities: string[] = [];

  constructor(private readonly limits: Limits) {}

  /** The numbers of the keys in a selection. A column that names an earlier key means that key. */
  add(selection: unknown): number[] {
    return namedOf(selection, this.limits).map((key) => {
      const identity = identityOf(key.expr);
      const byName = key.expr.kind === 'column' && key.expr.name === key.name;
      const known = this.keys.findIndex(
        ({ name }, i) => name === key.name && (byName || this.identities[i] === identity),
      );
      if (known >= 0) return known;
      this.identities.push(identity);
      return this.keys.push(key) - 1;
    });
  }
}
