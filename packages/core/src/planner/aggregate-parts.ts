import { invalidQuery } from '../errors.ts';
import { HIDDEN, typeOfColumn } from '../expressions/columns.ts';
import { type AggregateCall, type Call, call, column, type Expr, literal, rewrite } from '../expressions/expr.ts';
import { identityOf } from '../expressions/identity.ts';
import { printExpr } from '../expressions/print.ts';
import type { AggregatePlan } from '../plan/plan.ts';
import type { Output } from './step.ts';

export type Aggregation = Omit<AggregatePlan, 'kind' | 'input'>;

/** Something that an aggregation knows of each group. */
export type Part = { readonly key: number } | { readonly aggregate: number } | { readonly bySet: readonly number[] };

/** Splits an aggregation's outputs into the parts that its operator gives, and expressions over those. */
export class Parts {
  readonly calls: AggregateCall[] = [];
  readonly byColumn = new Map<string, Part>();
  private readonly columns = new Map<string, string>();
  private readonly keyIdentities: string[];

  constructor(
    private readonly plan: Aggregation,
    private readonly input: Output,
  ) {
    this.keyIdentities = plan.keys.map(({ expr }) => identityOf(expr));
  }

  over(output: Expr): Expr {
    return rewrite(output, (expr) => {
      const key = this.keyOf(expr);
      if (key >= 0) return this.columnFor(`key ${key}`, () => ({ key }));
      if (expr.kind === 'aggregate')
        return this.columnFor(identityOf(expr), () => ({ aggregate: this.calls.push(expr) - 1 }));
      if (expr.kind === 'call' && (expr.name === 'grouping' || expr.name === 'grouping_id')) {
        return this.columnFor(identityOf(expr), () => ({ bySet: this.levels(expr) }));
      }
      return expr.kind === 'call' || expr.kind === 'literal' || expr.kind === 'over' ? undefined : this.insideKey(expr);
    });
  }

  private columnFor(identity: string, make: () => Part): Expr {
    if (!this.columns.has(identity)) {
      const name = `${HIDDEN}${this.columns.size}`;
      this.columns.set(identity, name);
      this.byColumn.set(name, make());
    }
    return column(this.columns.get(identity) as string);
  }

  /** The key that an expression is, or names. */
  private keyOf(expr: Expr): number {
    const same = expr.kind === 'aggregate' ? -1 : this.keyIdentities.indexOf(identityOf(expr));
    return same < 0 && expr.kind === 'column' ? this.plan.keys.findIndex(({ name }) => name === expr.name) : same;
  }

  /** A dotted path into a key. Anything else that reads the row has no one value in a group. */
  private insideKey(expr: Expr): Expr {
    if (expr.kind !== 'column') {
      throw invalidQuery(
        'A JS function among the results of an aggregation has no row to read. Put it inside an aggregate, or in withColumn afterwards.',
      );
    }
    const [head, ...path] = expr.name.split('.');
    if (path.length > 0 && this.keyOf(column(head)) >= 0) {
      return path.reduce((struct, name) => call('field', struct, literal(name)), this.over(column(head)));
    }
    typeOfColumn(this.input.columns, expr.name);
    throw invalidQuery(
      `The column \`${expr.name}\` is neither a grouping key nor inside an aggregate. Group by it, or take first(${expr.name}).`,
    );
  }

  private levels(expr: Call): number[] {
    const { keys, sets } = this.plan;
    if (sets === undefined)
      throw invalidQuery(`${printExpr(expr)} can be used only with a rollup, a cube or grouping sets.`);
    const named = expr.args.map((arg) => this.keyOf(arg));
    const all = keys.map((_, key) => key);
    if (
      expr.name === 'grouping' ? named.length !== 1 || named[0] < 0 : named.length > 0 && named.join() !== all.join()
    ) {
      const wanted =
        expr.name === 'grouping' ? 'one of the grouping keys' : 'nothing, or all the grouping keys in order';
      throw invalidQuery(`${printExpr(expr)} must name ${wanted}: ${keys.map(({ name }) => name).join(', ')}.`);
    }
    return sets.map((set) =>
      (named.length > 0 ? named : all).reduce((bits, key) => 2 * bits + Number(!set.includes(key)), 0),
    );
  }
}
