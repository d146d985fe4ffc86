import {
  checkSetCount,
  childrenOf,
  column,
  columnNameOf,
  cubeSets,
  type Expr,
  identityOf,
  type Limits,
  literal,
  type Named,
  type Plan,
  partsOf,
  printExpr,
  rewrite,
  rollupSets,
} from '@rxcube/core';
import { Mistake, placed } from '../mistake.ts';
import type { Grouping, Node } from '../parse/syntax.ts';
import { NameGiver } from './table.ts';

const COMMUTATIVE = ['+', '*', '=', '!=', '<=>', 'and', 'or', '&', '|', '^'];

const isGroupingCall = (expr: Expr): boolean =>
  expr.kind === 'call' && (expr.name === 'grouping' || expr.name === 'grouping_id');

/** Whether an expression has a value for each group, and not for each row. */
export function aggregates(expr: Expr): boolean {
  return partsOf(expr).some((part) => part.kind === 'aggregate' || isGroupingCall(part));
}

/** Numbers expressions so that equal ones, such as `a + b` and `b + a`, get the same number. */
export class Numbering {
  private readonly byText = new Map<string, number>();
  private readonly known = new WeakMap<Expr, number>();

  of(expr: Expr): number {
    let number = this.known.get(expr);
    if (number !== undefined) return number;
    const inner = expr.kind === 'call' ? childrenOf(expr).map((child) => this.of(child)) : [];
    if (expr.kind === 'call' && COMMUTATIVE.includes(expr.name)) inner.sort();
    const text = expr.kind === 'call' ? `${expr.name}(${inner})` : identityOf(expr);
    number = this.byText.get(text) ?? this.byText.size;
    this.byText.set(text, number);
    this.known.set(expr, number);
    return number;
  }
}

/** One aggregation: its keys, its grouping sets, and the parts that the expressions above it ask for. */
export class Aggregation {
  private readonly keys: Expr[] = [];
  private sets: number[][] | undefined;
  private readonly parts = new Map<number, Named>();
  private readonly names = new NameGiver();

  /** @param wanted The names of the SELECT list's expressions, which the parts take where they can. */
  constructor(
    private readonly numbering: Numbering,
    private readonly wanted: ReadonlyMap<number, string>,
    private readonly limits: Limits,
  ) {}

  addKey(expr: Expr, at: number): number {
    if (aggregates(expr) || partsOf(expr).some(({ kind }) => kind === 'over')) {
      throw new Mistake(
        `GROUP BY cannot take ${printExpr(expr)}, which has an aggregate or a window function in it.`,
        at,
      );
    }
    const known = this.indexOf(expr);
    return known < 0 ? this.keys.push(expr) - 1 : known;
  }

  groupBy(groupings: readonly Grouping[], translate: (node: Node) => Expr): void {
    const setsOf = (grouping: Grouping): number[][] => {
      if (grouping.kind === 'list') return [grouping.nodes.map((node) => this.addKey(translate(node), node.at))];
      if (grouping.kind === 'among') return among(grouping.parts, grouping.at);
      const parts = grouping.parts.flatMap(setsOf);
      if (grouping.kind === 'sets') return parts;
      if (parts.some((unit) => unit.length === 0))
        throw new Mistake('A rollup or a cube cannot have an empty set in it.', grouping.at);
      return placed(grouping.at, () => (grouping.kind === 'cube' ? cubeSets : rollupSets)(parts, this.limits));
    };
    const among = ([sets, ...keys]: readonly Grouping[], at: number): number[][] => {
      for (const key of keys) setsOf(key);
      const listed = this.keys.length;
      const result = setsOf(sets);
      if (this.keys.length === listed) return result;
      throw new Mistake(
        `${printExpr(this.keys[listed])} is in a grouping set, but not in the list before GROUPING SETS.`,
        at,
      );
    };
    const all = groupings.reduce<number[][]>(
      (sets, grouping) => {
        const more = setsOf(grouping);
        placed(grouping.at, () => checkSetCount(sets.length * more.length, this.limits));
        return sets.flatMap((set) => more.map((keys) => [...set, ...keys]));
      },
      [[]],
    );
    this.sets = groupings.every(({ kind }) => kind === 'list') ? undefined : all;
  }

  isKey(expr: Expr): boolean {
    return this.indexOf(expr) >= 0;
  }

  /** The key that is a call of `window` or `session_window`, which a query refers to by that name. */
  timeKey(name: string): Expr | undefined {
    return /^(session_)?window$/i.test(name)
      ? this.keys.find((key) => key.kind === 'call' && key.name === name.toLowerCase())
      : undefined;
  }

  /** The expression over the aggregation's output. */
  lift(whole: Expr, at: number): Expr {
    return rewrite(whole, (expr) => {
      const key = expr.kind === 'literal' && expr !== whole ? -1 : this.indexOf(expr);
      if (key >= 0) return this.partFor(this.keys[key]);
      if (expr.kind === 'aggregate') return this.partFor(expr);
      if (expr.kind === 'call' && isGroupingCall(expr)) {
        return this.partFor({ ...expr, args: expr.args.map((arg) => this.keys[this.indexOf(arg)] ?? arg) });
      }
      if (expr.kind !== 'column') return undefined;
      throw new Mistake(
        `The column \`${expr.name}\` is neither a grouping key nor inside an aggregate. Group by it, or take any_value(${expr.name}).`,
        at,
      );
    });
  }

  planOver(input: Plan): Plan {
    if (this.parts.size === 0) this.partFor({ kind: 'aggregate', name: 'count', args: [literal(1)] });
    const keyNames = new NameGiver();
    const keys = this.keys.map((expr) => ({ name: keyNames.claim(columnNameOf(expr)), expr }));
    return { kind: 'aggregate', input, keys, sets: this.sets, outputs: [...this.parts.values()] };
  }

  private indexOf(expr: Expr): number {
    const number = this.numbering.of(expr);
    return this.keys.findIndex((key) => this.numbering.of(key) === number);
  }

  private partFor(expr: Expr): Expr {
    const number = this.numbering.of(expr);
    const part = this.parts.get(number) ?? {
      name: this.names.claim(this.wanted.get(number) ?? columnNameOf(expr)),
      expr,
    };
    this.parts.set(number, part);
    return column(part.name);
  }
}
