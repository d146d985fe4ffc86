/**
 * The type-level half of the builder. A column is written before the row type is known, so it carries three notes:
 * its value `V`, in terms of the columns it names; the columns it uses, `U`; and the row `R` that its JS functions take.
 * A step checks `U` and `R` against its input and resolves `V` to the output's type.
 */

declare const note: unique symbol;

export type Numeric = number | bigint;

/** The value of column `K`, whatever that turns out to be. */
export interface Ref<K extends string> {
  readonly [note]: ['ref', K];
}

/** `V` without NULL. */
export interface Present<V> {
  readonly [note]: ['present', V];
}

/** A bigint where `V` is one, and a number otherwise. */
export interface NumberLike<V> {
  readonly [note]: ['number', V];
}

/** Field `K` of the struct `V`, or an element of the array `V`. */
export interface FieldOf<V, K> {
  readonly [note]: ['field', V, K];
}

/** A struct whose fields are still to be resolved. */
export interface StructOf<Fields> {
  readonly [note]: ['struct', Fields];
}

/** An array whose elements are still to be resolved. */
export interface ArrayOf<V> {
  readonly [note]: ['array', V];
}

/** A use of column `K` that needs it to be numeric. */
export interface NumericColumn<K> {
  readonly numeric: K;
}

/** Anything that carries the three notes. */
export interface Typed<V = unknown, U = unknown, R = never> {
  readonly [note]: { readonly value: V; readonly uses: U; readonly row: (row: R) => void };
}

/** Gives a class the notes, which exist for the compiler alone. */
export class Notes<V, U, R> {
  declare readonly [note]: { readonly value: V; readonly uses: U; readonly row: (row: R) => void };
}

export type Literal = null | boolean | number | bigint | string | Date;

/** An argument `A` of a function in `F`: a column's name, an expression, a JS function of the row, or a literal other than text. */
export type Arg<A, R> = A & (Literal | Typed<unknown, unknown, R> | ((row: R) => unknown));

/** The arguments of a function that takes any number. */
export type Args<A extends readonly unknown[], R> = A & readonly Arg<unknown, R>[];

/** `A`, but the compiler cannot infer `A` backwards from the place where the result is used. */
type Opaque<A> = A extends infer Same ? Same : never;

type Widen<A> = A extends string
  ? string
  : A extends number
    ? number
    : A extends bigint
      ? bigint
      : A extends boolean
        ? boolean
        : Opaque<A>;

/** The value of an operand, where text is a literal. */
export type OperandValue<A> = A extends Typed<infer V> ? V : A extends (row: never) => infer V ? V : Widen<A>;
export type OperandUses<A> = A extends Typed<unknown, infer U> ? U : never;

/** The value of an argument, where text names a column. */
export type ValueOf<A> = A extends string ? Ref<Opaque<A> & string> : OperandValue<A>;
export type UsesOf<A> = A extends string ? (string extends A ? never : Opaque<A>) : OperandUses<A>;

/** What it takes for `V` to be a number. */
export type AsNumber<V> = unknown extends V
  ? never
  : V extends Ref<infer K>
    ? string extends K
      ? never
      : NumericColumn<K>
    : V extends Numeric | null | undefined | { readonly [note]: unknown }
      ? never
      : NumericColumn<Opaque<V>>;

/** The uses of an argument that must be numeric. */
export type NumericUsesOf<A> = UsesOf<A> | AsNumber<ValueOf<A>>;

type Leaf = Literal | undefined | Uint8Array | readonly unknown[];

/** The columns of `T`, with dotted paths into structs up to three deep. */
export type ColumnName<T, Depth extends unknown[] = []> = unknown extends T
  ? string
  : T extends Leaf
    ? never
    : {
        [K in keyof T & string]: K | (Depth['length'] extends 2 ? never : `${K}.${ColumnName<T[K], [...Depth, 0]>}`);
      }[keyof T & string];

type Field<T, K> = unknown extends T
  ? unknown
  : T extends null | undefined
    ? null
    : T extends readonly (infer E)[]
      ? E | null
      : K extends keyof T
        ? T[K]
        : K extends `${infer Head}.${infer Rest}`
          ? Field<Field<T, Head>, Rest>
          : null;

type NumericName<T, K = ColumnName<T>> = K extends string
  ? unknown extends Field<T, K>
    ? K
    : [Extract<Field<T, K>, Numeric>] extends [never]
      ? never
      : K
  : never;

/** Every use that rows of type `T` allow. */
export type Allowed<T> = ColumnName<T> | NumericColumn<NumericName<T>>;

/** An expression that fits rows of type `T`, or a JS function of such a row. */
export type Expression<T, V = unknown> = Typed<unknown, Allowed<T>, T> | ((row: T) => V);

type UndefinedAsNull<V> = V extends undefined ? null : V;
type NumberFor<V> = unknown extends V ? number : V extends bigint ? bigint : V extends null ? never : number;

/** The type of value `V` over rows of type `T`. */
export type Resolve<V, T> = V extends { readonly [note]: infer Note }
  ? Note extends ['ref', infer K]
    ? string extends K
      ? unknown
      : UndefinedAsNull<Field<T, K>>
    : Note extends ['present', infer Inner]
      ? Exclude<Resolve<Inner, T>, null>
      : Note extends ['number', infer Inner]
        ? NumberFor<Resolve<Inner, T>>
        : Note extends ['field', infer Inner, infer K]
          ? UndefinedAsNull<Field<Resolve<Inner, T>, K>>
          : Note extends ['array', infer Inner]
            ? Resolve<Inner, T>[]
            : Note extends ['struct', infer Fields]
              ? { -readonly [K in keyof Fields]: Resolve<Fields[K], T> }
              : never
  : UndefinedAsNull<V>;

/** Shows an intersection as one object type. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The row that a record of expressions makes of rows of type `T`. */
export type Outputs<A, T> = { -readonly [K in keyof A]: Resolve<ValueOf<A[K]>, T> };
