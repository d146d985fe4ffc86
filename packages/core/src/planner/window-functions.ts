import { BufferPlan, constantOf } from '../aggregates/buffer-plan.ts';
import { ignoresNulls } from '../aggregates/extremes.ts';
import { Feed } from '../aggregates/feed.ts';
import { invalidQuery } from '../errors.ts';
import { asValue, type Bound, bind, castTo, checkArity, constant, type Scope } from '../expressions/bind.ts';
import {
  type AggregateCall,
  type Call,
  type Expr,
  type FrameSpec,
  literal,
  type OverCall,
} from '../expressions/expr.ts';
import { printExpr } from '../expressions/print.ts';
import { evaluatorOf } from '../expressions/program.ts';
import { frameOf } from '../operators/frames/frame.ts';
import { SlidingAggregate, SummarisedAggregate } from '../operators/frames/frame-aggregates.ts';
import { type Candidates, countedBy, EVERY_MEMBER, Neighbour, NthValue } from '../operators/frames/picks.ts';
import { ntile, RANKS } from '../operators/frames/ranks.ts';
import type { FunctionMaker } from '../operators/frames/spec.ts';
import type { Summaries } from '../operators/frames/summaries.ts';
import { commonType } from '../scalars/coerce.ts';
import { timeZoneOf } from '../time/zone.ts';
import type { DataType } from '../values/data-type.ts';
import { printValue } from '../values/print.ts';
import { effectiveFrame } from './frames.ts';

export interface PlannedFunction {
  readonly make: FunctionMaker;
  readonly type: DataType;
  /** The rows that its value can depend on. */
  readonly sees: FrameSpec;
}

const ALL: FrameSpec = { unit: 'rows', start: Number.NEGATIVE_INFINITY, end: Number.POSITIVE_INFINITY };
const SO_FAR: FrameSpec = { ...ALL, end: 0 };

/** The aggregates whose value so far, with the rows to come, gives their value then. */
const SETTLING = new Set(['min', 'max', 'count', 'count_if', 'bool_and', 'bool_or']);

/** Plans the functions over one window, and collects what they read and what they share. */
export class WindowFunctions {
  readonly summarised: BufferPlan;
  readonly inputs: Bound[] = [];

  constructor(private readonly scope: Scope) {
    this.summarised = new BufferPlan(scope, false);
  }

  add(over: OverCall): PlannedFunction {
    const { fn, window } = over;
    const frame = effectiveFrame(window);
    if (fn.kind === 'aggregate') {
      const picks = !fn.custom && (fn.name === 'first' || fn.name === 'last');
      return picks
        ? this.nthValue(fn.name, fn.args, fn.name === 'first' ? 1 : -1, frame, fn.filter)
        : this.aggregate(fn, frame);
    }
    if (window.orderBy.length === 0) throw invalidQuery(`${printExpr(fn)} needs a window with an order. Add orderBy.`);
    if (fn.name === 'lag' || fn.name === 'lead') return this.neighbour(fn);
    if (fn.name === 'nth_value') {
      checkArity(fn.name, fn.args.length, [2, 3]);
      return this.nthValue(
        fn.name,
        fn.args.filter((_, i) => i !== 1),
        this.whole(fn, 1, 1),
        frame,
        undefined,
      );
    }
    checkArity(fn.name, fn.args.length, fn.name === 'ntile' ? [1, 1] : [0, 0]);
    if (fn.name === 'ntile') {
      const tiles = this.whole(fn, 0, 1);
      return { make: () => ntile(tiles), type: 'int', sees: ALL };
    }
    const relative = fn.name === 'percent_rank' || fn.name === 'cume_dist';
    return { make: RANKS[fn.name], type: relative ? 'double' : 'int', sees: relative ? ALL : SO_FAR };
  }

  private aggregate(call: AggregateCall, sees: FrameSpec): PlannedFunction {
    const zone = timeZoneOf(this.scope.timeZone);
    const [appending, retracting] = [false, true].map((retracts) => new BufferPlan(this.scope, retracts));
    appending.add(call);
    const result = retracting.add(call);
    const [buffer] = retracting.buffers;
    for (const input of [buffer.a, buffer.b]) {
      const args = buffer.filter ? [buffer.filter, input] : undefined;
      if (args) this.inputs.push({ kind: 'case', args, type: input.type, expr: input.expr });
      else if (input.kind !== 'constant') this.inputs.push(input);
    }
    if (buffer.filter) this.inputs.push(buffer.filter);
    const grows = appending.buffers[0].family.grows === true;
    const settling = SETTLING.has(call.name) && !call.custom && !grows;
    const settles = { forward: settling, backward: settling };
    const shared = grows ? undefined : this.summarised.add(call);
    const reversible = !call.custom && !buffer.family.grows;
    const make: FunctionMaker = (column, summaries, generate) =>
      shared
        ? new SummarisedAggregate(frameOf(sees, zone), column, settles, summaries, shared, reversible)
        : new SlidingAggregate(frameOf(sees, zone), column, settles, new Feed(buffer, generate), result);
    return { make, type: result.type, sees };
  }

  /** `lag(value, offset, default, ignoreNulls)`, or the same with `lead`. */
  private neighbour(fn: Call): PlannedFunction {
    checkArity(fn.name, fn.args.length, [1, 4]);
    const [value, , fallback = literal(null), ignoreNulls] = fn.args;
    const offset =
      (fn.args.length > 1 ? this.whole(fn, 1, Number.NEGATIVE_INFINITY) : 1) * (fn.name === 'lag' ? -1 : 1) + 0;
    const [read, readDefault] = [value, fallback].map((expr) => asValue(bind(expr, this.scope)));
    const type = read.type === 'null' ? readDefault.type : read.type;
    if (commonType([read.type, readDefault.type]) === undefined)
      throw invalidQuery(`The default in ${printExpr(fn)} is not of the value's type.`);
    const converted = castTo(readDefault, type, this.scope.timeZone);
    this.inputs.push(read, converted);
    const skips = this.ignoresNulls(fn.name, ignoreNulls);
    const candidates = this.candidates(skips ? value : undefined, undefined);
    const far = skips && offset !== 0 ? offset * Number.POSITIVE_INFINITY : offset;
    return {
      make: (_, summaries, generate) =>
        new Neighbour(offset, candidates(summaries), evaluatorOf(read, generate), evaluatorOf(converted, generate)),
      type,
      sees: { unit: 'rows', start: Math.min(0, far), end: Math.max(0, far) },
    };
  }

  private nthValue(
    name: string,
    args: readonly Expr[],
    nth: number,
    sees: FrameSpec,
    filter: Expr | undefined,
  ): PlannedFunction {
    checkArity(name, args.length, [1, 2]);
    const read = asValue(bind(args[0], this.scope));
    this.inputs.push(read);
    const candidates = this.candidates(this.ignoresNulls(name, args[1]) ? args[0] : undefined, filter);
    const zone = timeZoneOf(this.scope.timeZone);
    return {
      make: (column, summaries, generate) =>
        new NthValue(frameOf(sees, zone), column, nth, candidates(summaries), evaluatorOf(read, generate)),
      type: read.type,
      sees,
    };
  }

  /** The rows that pass `filter`, and where `present` is not NULL. */
  private candidates(present: Expr | undefined, filter: Expr | undefined): (summaries: Summaries) => Candidates {
    if (present === undefined && filter === undefined) return () => EVERY_MEMBER;
    const { buffer } = this.summarised.add({ kind: 'aggregate', name: 'count', args: [present ?? literal(1)], filter });
    this.inputs.push(this.summarised.buffers[buffer].filter ?? constant(true));
    return (summaries) => countedBy(summaries, buffer);
  }

  private ignoresNulls(name: string, flag: Expr | undefined): boolean {
    return ignoresNulls(name, flag && constantOf(bind(flag, this.scope), name));
  }

  private whole(fn: Call, index: number, least: number): number {
    const value = constantOf(bind(fn.args[index], this.scope), fn.name);
    if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least) return value;
    throw invalidQuery(
      `${fn.name} needs a ${least > 0 ? 'positive ' : ''}whole number where it has ${printValue(value)}.`,
    );
  }
}
