import { invalidQuery } from '../errors.ts';
import {
  applied,
  asCondition,
  asNumber,
  asValue,
  asWhole,
  type Bound,
  bind,
  castTo,
  checkArity,
  constant,
  type Scope,
} from '../expressions/bind.ts';
import type { AggregateCall, Expr } from '../expressions/expr.ts';
import { identityOf } from '../expressions/identity.ts';
import { printExpr } from '../expressions/print.ts';
import { didYouMean } from '../expressions/suggest.ts';
import type { Value } from '../values/value.ts';
import type { AggregateFunction, BoundAggregate, Family, Input } from './aggregate-function.ts';
import { customAggregate } from './custom.ts';
import { distinctOf } from './distinct.ts';
import { mergedOf, partialOf } from './partials.ts';
import { AGGREGATES } from './registry.ts';

/** One buffer per group, and what feeds it. */
export interface BufferSpec {
  family: Family;
  readonly a: Bound;
  readonly b: Bound;
  readonly filter: Bound | undefined;
}

/** What a buffer stands for in the query. */
export interface BufferOrigin {
  readonly args: readonly Expr[];
  /** Whether the arguments are read as numbers. */
  readonly numeric: boolean;
  /** 0 if it has seen every row, and otherwise the number of the edit that it counts from. */
  readonly since: number;
  /** The aggregates that read it, each with the level of the family that it needs. */
  readonly readers: { readonly call: AggregateCall; readonly level: number }[];
}

/** One aggregate's result, and the buffer it is read from. */
export interface ResultSpec extends Omit<BoundAggregate, 'family'> {
  readonly buffer: number;
}

/** Every aggregation adds this first, so that it is buffer COUNT_BUFFER. */
export const COUNT_ROWS: AggregateCall = { kind: 'aggregate', name: 'count', args: [{ kind: 'literal', value: 1 }] };

export const COUNT_BUFFER = 0;

const NULL = constant(null);
const TAKES_TIMESTAMPS = ['sum', 'avg', 'mean'];

/** Collects the buffers that some aggregates need, giving those of one family and one input the same. */
export class BufferPlan {
  readonly buffers: BufferSpec[] = [];
  /** One for each buffer. */
  readonly origins: BufferOrigin[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(
    private readonly scope: Scope,
    private readonly retracts: boolean,
  ) {}

  get usesArrival(): boolean {
    return this.buffers.some(({ family }) => family.ordered);
  }

  /** Aggregates share a buffer only if they have the same `since`. */
  add(whole: AggregateCall, since = 0): ResultSpec {
    const { name, distinct = false, phase } = whole;
    const call = phase === 'merge' ? { ...whole, args: whole.args.slice(1) } : whole;
    const definition = definitionOf(call);
    const { inputs, constants: [least, most] = [0, 0] } = definition;
    const packed = inputs[0] === 'tuple' || inputs[0] === 'list';
    const fewest = inputs[0] === 'list' ? 0 : inputs.length + least;
    checkArity(name, call.args.length, [fewest, packed ? Number.POSITIVE_INFINITY : inputs.length + most]);

    const args = call.args.map((arg) => bind(arg, this.scope));
    const values = packed ? args : args.slice(0, inputs.length);
    const constants = args.slice(values.length).map((arg) => constantOf(arg, name));
    const [a, b = NULL] = packed
      ? [pack(call, inputs[0], values)]
      : values.map((arg, i) => checked(arg, inputs[i], name));
    const filter = call.filter && asCondition(bind(call.filter, this.scope), 'FILTER');

    let bound = definition.bind({ name, types: [a.type, b.type], constants, retracts: this.retracts, distinct });
    if (distinct && !definition.ownsDistinct) bound = distinctOf(bound, inputs.length === 2, this.retracts);

    if (phase) bound = phase === 'merge' ? mergedOf(bound) : partialOf(bound);
    const fed = phase === 'merge' ? [bind(whole.args[0], this.scope), NULL] : undefined;
    const origin = { args: (fed ?? values).map((arg) => arg.expr), numeric: inputs[0] === 'number', since };
    const feed = identityOf([origin, call.filter]);
    const buffer = this.share(`${bound.family.name} ${feed}`, {
      family: bound.family,
      a: fed?.[0] ?? a,
      b: fed?.[1] ?? b,
      filter,
    });
    this.origins[buffer] ??= { ...origin, readers: [] };
    this.origins[buffer].readers.push({ call: whole, level: bound.family.level ?? 0 });
    return { buffer, type: bound.type, evaluate: bound.evaluate, evaluateAll: bound.evaluateAll };
  }

  private share(identity: string, spec: BufferSpec): number {
    const index = this.indexes.get(identity);
    if (index === undefined) {
      this.indexes.set(identity, this.buffers.length);
      return this.buffers.push(spec) - 1;
    }
    if ((spec.family.level ?? 0) > (this.buffers[index].family.level ?? 0)) this.buffers[index].family = spec.family;
    return index;
  }
}

function definitionOf({ name, custom }: AggregateCall): AggregateFunction {
  const definition = custom ? customAggregate(custom, identityOf({ custom })) : AGGREGATES.get(name);
  if (definition) return definition;
  throw invalidQuery(`There is no aggregate \`${name}\`.${didYouMean(name, AGGREGATES.keys())}`);
}

export function constantOf(arg: Bound, user: string): Value {
  if (arg.kind === 'constant') return arg.value;
  throw invalidQuery(`${user} needs a constant where it has ${printExpr(arg.expr)}.`);
}

function checked(arg: Bound, input: Input, name: string): Bound {
  if (input === 'whole') return asWhole(arg, name);
  const inSeconds = arg.type === 'timestamp' && TAKES_TIMESTAMPS.includes(name);
  if (input === 'number') return inSeconds ? castTo(arg, 'double', 'UTC') : asNumber(arg, name);
  return input === 'boolean' ? asCondition(arg, name) : asValue(arg);
}

function pack(call: AggregateCall, input: Input, args: readonly Bound[]): Bound {
  if (input === 'tuple' && args.length === 1) return call.distinct ? asValue(args[0]) : args[0];
  const list = (...values: Value[]): Value => (input === 'tuple' && values.includes(null) ? null : values);
  return applied(call, 'unknown', list, args.map(asValue));
}
