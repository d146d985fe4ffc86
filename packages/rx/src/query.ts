import {
  checkPlan,
  cubeSets,
  explainPlan,
  invalidQuery,
  isHidden,
  type Limits,
  limitsOf,
  type Named,
  type Plan,
  parseSchema,
  printType,
  printValue,
  rollupSets,
  type Value,
} from '@rxcube/core';
import { argument, Column, sortKeyOf } from './column.ts';
import { count } from './functions/aggregates.ts';
import { type Aggregates, type Key, KeyList, type Nullable, namedOf, type Selected, type Selection } from './keys.ts';
import { checkQueryOptions, type QueryOptions, type WatermarkOptions, watermarkPlan } from './options.ts';
import type { Allowed, ColumnName, Expression, Flat, Literal, Outputs, Resolve, ValueOf } from './typing.ts';
import type { WindowSpec } from './window.ts';

/** A row whose columns are not known to the compiler. */
export type AnyRow = Record<string, unknown>;

/** A column's name, an expression, or either with a direction. */
type Order<T> = ColumnName<T> | Expression<T>;

export type With<T, Added> = Flat<Omit<T, keyof Added> & Added>;

/** An aggregate, or a record of them. */
type Result<T, K> = Aggregates<T, K> | Aggregates<T, K>[string];

/**
 * Steps that turn rows of type `In` into rows of type `T`. Each method checks its step and returns a new query.
 * Run one with `incremental`.
 */
export class Query<In, T> {
  /** @internal */
  readonly plan: Plan;
  /** @internal */
  readonly limits: Limits;
  /** The SQL that it was made from, if it was. */
  readonly text: string | undefined;
  declare private readonly types: (input: In) => T;

  /** @internal */
  constructor(plan: Plan, limits: Limits, text?: string) {
    this.text = text;
    checkPlan(plan, limits);
    this.plan = plan;
    this.limits = limits;
  }

  /** Keeps the rows for which a condition is true. After an aggregation it is SQL's HAVING. */
  where(condition: Expression<T>): Query<In, T> {
    return this.next({ kind: 'filter', input: this.plan, condition: argument(condition) });
  }

  /** Keeps only these columns. `'*'` stands for all that there are. */
  select<const S extends readonly (Selection<T> | '*')[]>(
    ...columns: S
  ): Query<In, '*' extends S[number] ? With<T, Selected<Exclude<S[number], '*'>, T>> : Selected<S, T>> {
    if (columns.length === 0) throw invalidQuery('select needs at least one column.');
    const outputs = namedOf(
      columns.filter((one) => one !== '*'),
      this.limits,
    );
    return this.next({
      kind: 'project',
      input: this.plan,
      outputs,
      keepExcept: columns.includes('*') ? [] : undefined,
    });
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn<N extends string, E extends Expression<T>>(
    name: N,
    expression: E,
  ): Query<In, With<T, { [K in N]: Resolve<ValueOf<E>, T> }>> {
    const outputs = namedOf({ [name]: expression }, this.limits);
    return this.next({ kind: 'project', input: this.plan, outputs, keepExcept: [] });
  }

  drop<N extends keyof T & string>(...names: N[]): Query<In, Flat<Omit<T, N>>> {
    return this.next({ kind: 'project', input: this.plan, outputs: [], keepExcept: names });
  }

  /** Keeps one of each set of equal rows. */
  distinct(): Query<In, T> {
    return this.next({ kind: 'distinct', input: this.plan });
  }

  /** Sets the order of `toRows`. An aggregation after it does not follow that order. */
  orderBy(...order: Order<T>[]): Query<In, T> {
    return this.next({ kind: 'sort', input: this.plan, order: order.map(sortKeyOf) });
  }

  /** Keeps the first rows in the order set by `orderBy`, or else in order of arrival. */
  limit(count: number): Query<In, T> {
    const { plan } = this;
    const skipping = plan.kind === 'limit' && plan.limit === undefined;
    return this.next({ ...(skipping ? plan : { kind: 'limit', input: plan }), limit: count ?? Number.NaN });
  }

  /** Leaves out the first rows. Put it before `limit` to take a page. */
  offset(count: number): Query<In, T> {
    return this.next({ kind: 'limit', input: this.plan, offset: count ?? Number.NaN });
  }

  /** Adds columns of aggregates and window functions, evaluated over a window for each row. */
  over<A extends Aggregates<T>>(window: WindowSpec<Allowed<T>, T>, results: A): Query<In, With<T, Outputs<A, T>>> {
    const outputs = namedOf(results, this.limits).map(({ name, expr }) => ({
      name,
      expr: new Column(expr).over(window).expr,
    }));
    if (outputs.length === 0) throw invalidQuery('over needs at least one aggregate or window function.');
    return this.next({ kind: 'project', input: this.plan, outputs, keepExcept: [] });
  }

  /**
   * Declares that rows come at most `delay` behind the latest time in `column`. Windows of that time then close and
   * their state is freed, and rows that come after that are late.
   */
  withWatermark(column: ColumnName<T>, delay: string, options?: WatermarkOptions): Query<In, T> {
    return this.next(watermarkPlan(this.plan, { ...options, column, delay }));
  }

  groupBy<const K extends readonly Key<T>[]>(...keys: K): GroupedQuery<In, T, Selected<K, T>> {
    const list = new KeyList(this.limits);
    list.add(keys);
    return new GroupedQuery(this, list.keys, undefined);
  }

  /** Groups by the keys, by each prefix of them, and by nothing. */
  rollup<const K extends readonly Key<T>[]>(...keys: K): GroupedQuery<In, T, Nullable<Selected<K, T>>> {
    return this.bySets(keys, (units) => rollupSets(units, this.limits));
  }

  /** Groups by every subset of the keys. */
  cube<const K extends readonly Key<T>[]>(...keys: K): GroupedQuery<In, T, Nullable<Selected<K, T>>> {
    return this.bySets(keys, (units) => cubeSets(units, this.limits));
  }

  /** Groups by each of these lists of keys; `[]` is the grand total. */
  groupingSets<const K extends readonly Key<T>[]>(...sets: K): GroupedQuery<In, T, Nullable<Selected<K, T>>> {
    return this.bySets(sets, (units) => units);
  }

  /** Aggregates all rows into one, which is there even when they are not. */
  agg<const A extends readonly Result<T, unknown>[]>(...aggregates: A): Query<In, Selected<A, T>> {
    return new GroupedQuery<In, T, unknown>(this, [], undefined).agg(...aggregates) as never;
  }

  /** @internal */
  next<Out>(plan: Plan): Query<In, Out> {
    return new Query(plan, this.limits);
  }

  private bySets<K>(keys: readonly unknown[], expand: (units: number[][]) => number[][]): GroupedQuery<In, T, K> {
    const list = new KeyList(this.limits);
    const sets = expand(keys.map((key) => list.add(key)));
    return new GroupedQuery(this, list.keys, sets);
  }
}

/** Rows of type `T` grouped by the columns `K`, waiting for their aggregates. */
export class GroupedQuery<In, T, K> {
  /** @internal */
  constructor(
    private readonly input: Query<In, T>,
    private readonly keys: readonly Named[],
    private readonly sets: number[][] | undefined,
  ) {}

  /** Gives the keys, then these results. One with no name gets Spark's, such as `sum(amount)`. */
  agg<const A extends readonly Result<T, K>[]>(
    ...aggregates: A
  ): Query<In, Flat<K & Selected<A, With<T, Omit<K, keyof T>>>>> {
    const { input, keys, sets } = this;
    return input.next({
      kind: 'aggregate',
      input: input.plan,
      keys,
      sets,
      outputs: [...keys, ...namedOf(aggregates, input.limits)],
    });
  }

  /** Gives the keys, and the number of rows as `count`. */
  count(): Query<In, Flat<K & { count: number }>> {
    return this.agg({ count: count() }) as never;
  }

  /** Makes columns of a column's values: the listed ones, or else those that the data holds at each moment. */
  pivot<const V extends readonly Literal[] = readonly Literal[]>(
    column: ColumnName<T> | Expression<T>,
    values?: V,
  ): PivotedQuery<In, T, K, V[number]> {
    if (this.sets) throw invalidQuery('A pivot can follow groupBy, but not a rollup, a cube or grouping sets.');
    if (values !== undefined && !Array.isArray(values))
      throw invalidQuery(`A pivot's values must be an array, but are ${printValue(values)}.`);
    return new PivotedQuery(this.input, this.keys, column, values);
  }
}

type Label<V> = V extends Date
  ? string
  : V extends string | number | bigint | boolean | null
    ? number extends V
      ? string
      : `${V}`
    : never;
type IsSeveral<N, All = N> = N extends unknown ? ([All] extends [N] ? false : true) : never;

/** The keys `K`, and a column for each value `V` and each result in `R`. */
export type Pivoted<K, V, R> =
  string extends Label<V>
    ? K & { [column: string]: R[keyof R] | K[keyof K] | null }
    : Flat<
        K &
          (true extends IsSeveral<keyof R>
            ? { [N in keyof R & string as `${Label<V>}_${N}`]: R[N] | null }
            : { [L in Label<V>]: R[keyof R] | null })
      >;

/** A pivot waiting for its aggregates. */
export class PivotedQuery<In, T, K, V> {
  /** @internal */
  constructor(
    private readonly input: Query<In, T>,
    private readonly keys: readonly Named[],
    private readonly column: unknown,
    private readonly values: readonly Value[] | undefined,
  ) {}

  /** With one aggregate a column is named for its value, as `USA`; with several, as `USA_total`. */
  agg<const A extends readonly Result<T, K>[]>(...aggregates: A): Query<In, Pivoted<K, V, Selected<A, T>>> {
    const { input, keys } = this;
    const values = this.values?.map((value) => ({ value: value ?? null }));
    const outputs = namedOf(aggregates, input.limits);
    return input.next({ kind: 'pivot', input: input.plan, keys, column: argument(this.column), values, outputs });
  }

  count(): Query<In, Pivoted<K, V, { count: number }>> {
    return this.agg({ count: count() }) as never;
  }
}

/**
 * Starts a query over rows of type `T`. All its steps run under one tick and one checkpoint.
 *
 * @example
 * const totals = query<Sale>().where(F.col('amount').gt(0)).cube('city', 'year').agg({ amount: F.sum('amount') });
 */
export function query<T extends object = AnyRow>(options: QueryOptions = {}): Query<T, T> {
  checkQueryOptions(options);
  const schema = options.schema === undefined ? undefined : parseSchema(options.schema);
  return new Query({ kind: 'source', schema }, limitsOf(options.limits));
}

/**
 * A query's plan as text, with the result at the top and the stream at the bottom.
 *
 * @example
 * console.log(explain(totals));
 */
export function explain<In, T>(query: Query<In, T>): string {
  return explainPlan(query.plan);
}

/**
 * The columns of a query's result, in order; undefined if they depend on the data. A type is DDL, where it is known.
 *
 * @example
 * columnsOf(totals); // [{ name: 'city', type: 'STRING' }, { name: 'n', type: 'BIGINT' }]
 */
export function columnsOf<In, T>(query: Query<In, T>): { name: string; type: string | undefined }[] | undefined {
  const { fields, open } = checkPlan(query.plan, query.limits).columns;
  if (open) return undefined;
  return fields
    .filter(({ name }) => !isHidden(name))
    .map(({ name, type }) => ({ name, type: type === 'unknown' ? undefined : printType(type) }));
}
