import { column, type Expr, HIDDEN, type Named, partsOf, rewrite, type SortKey } from '@rxcube/core';
import { Mistake } from '../mistake.ts';
import { type Node, nodesIn, type OrderItem, type Select, type Star } from '../parse/syntax.ts';
import { AGGREGATE_NAMES } from './aggregates.ts';
import { checked } from './culprit.ts';
import { Aggregation, aggregates, Numbering } from './grouping.ts';
import { isWholeTable, named, namesOf, type Override } from './names.ts';
import { NameGiver, sameName, type Table } from './table.ts';
import type { Term } from './term.ts';
import { type Environment, Translator } from './translator.ts';

interface Output extends Named {
  /** The name that other clauses know it by, before any `#2`. */
  readonly label: string;
  readonly at: number;
}

/** The position that a node gives, if it is a plain whole number. */
function ordinalOf(node: Node): number | undefined {
  const isPlain = node.kind === 'constant' && node.expr.kind === 'literal' && node.expr.type === undefined;
  return isPlain && typeof node.expr.value === 'number' ? node.expr.value : undefined;
}

const isAll = (node: Node): boolean => node.kind === 'name' && sameName(node.parts.join(), 'all');

function allNodes(roots: readonly Node[]): Node[] {
  const nodes = [...roots];
  for (const node of nodes) for (const inner of nodesIn(node)) if (nodes.length < 1e6) nodes.push(inner);
  return nodes;
}

/** One SELECT with its ORDER BY, as a plan: filter, aggregate, filter, project, distinct, sort. */
export class SelectPlanner {
  private readonly translator: Translator;
  private readonly numbering = new Numbering();
  private readonly outputs: Output[] = [];
  /** The `*` of a table whose columns are not known. */
  private openStar: Star | undefined;
  private aggregation: Aggregation | undefined;

  constructor(
    private readonly select: Select,
    private readonly input: Table,
    private readonly environment: Environment,
  ) {
    this.translator = new Translator(environment, select.windows);
  }

  table(orderBy: readonly OrderItem[] | undefined): Table {
    const { where, groupBy, having, distinct, at } = this.select;
    let { plan } = this.input;
    if (where) plan = { kind: 'filter', input: plan, condition: this.condition(where, 'WHERE') };
    this.readItems();
    if (groupBy || having || this.outputs.some(({ expr }) => aggregates(expr))) this.group();
    const { aggregation } = this;
    const lift = (expr: Expr, place: number): Expr => aggregation?.lift(expr, place) ?? expr;
    const outputs = this.outputs.map(({ name, expr, at }) => ({ name, expr: lift(expr, at) }));
    const condition = having && lift(this.condition(having, 'HAVING'), having.at);
    const order =
      orderBy &&
      this.orderOf(orderBy, (expr, place) => {
        const name = `${HIDDEN}sort${outputs.length}`;
        outputs.push({ name, expr: lift(expr, place) });
        return column(name);
      });
    if (aggregation) plan = aggregation.planOver(plan);
    const given =
      plan.kind === 'aggregate' && aggregation
        ? plan.outputs.map(({ name }) => name)
        : this.input.columns.open
          ? []
          : this.input.names;
    if (condition) plan = { kind: 'filter', input: plan, condition };
    const keepExcept = this.openStar?.except.map((name) => this.input.nameOf(name));
    const isSame =
      given.length === outputs.length &&
      outputs.every(({ name, expr }, i) => name === given[i] && expr.kind === 'column' && expr.name === name);
    if (!isSame || keepExcept?.length) plan = { kind: 'project', input: plan, outputs, keepExcept };
    if (distinct) plan = { kind: 'distinct', input: plan };
    if (order) plan = { kind: 'sort', input: plan, order };
    return checked(plan, this.input, this.translator, at);
  }

  private term(node: Node, override?: Override): Term {
    return this.translator.term(
      node,
      namesOf(this.input, override, () => this.outputs.map(({ label }) => label)),
    );
  }

  private alias(name: string, at: number): Term | undefined {
    const [first, ...others] = this.outputs.filter(({ label }) => sameName(label, name));
    if (others.some(({ expr }) => this.numbering.of(expr) !== this.numbering.of(first.expr))) {
      throw new Mistake(`Several columns of the SELECT list are named \`${name}\`.`, at);
    }
    return first && named(first.expr, name);
  }

  /** Whether the table has a column. With no schema, that is so if the alias of the same name is made from it. */
  private hasColumn(name: string, at: number): boolean {
    if (this.input.known(name, at)) return true;
    const isIt = (expr: Expr): boolean => expr.kind === 'column' && sameName(expr.name, name);
    return this.input.columns.open && this.outputs.some(({ expr }) => partsOf(expr).some(isIt));
  }

  private readItems(): void {
    const { items, groupBy } = this.select;
    const names = new NameGiver();
    const add = ({ expr, name, text }: Term, at: number, label = name ?? text): void =>
      void this.outputs.push({ name: names.claim(label), label, expr, at });
    const isAggregate = (node: Node): boolean =>
      node.kind === 'function' &&
      !node.over &&
      (AGGREGATE_NAMES.includes(node.name) || this.environment.aggregates.has(node.name));
    const isGrouped = groupBy !== undefined || allNodes(items.map(({ node }) => node)).some(isAggregate);
    const written = allNodes((groupBy ?? []).flatMap(keysIn));
    const lateral: Override = (name, at, inAggregate) => {
      const timeKey = written.find(
        (node) => node.kind === 'function' && /^(session_)?window$/.test(node.name) && sameName(node.name, name),
      );
      if (timeKey && !inAggregate) return named(this.term(timeKey).expr, name);
      const alias = this.hasColumn(name, at) ? undefined : this.alias(name, at);
      if (alias === undefined || (this.input.columns.open && inAggregate)) return undefined;
      if (inAggregate) throw new Mistake(`An aggregate cannot take the alias \`${name}\` of the same SELECT list.`, at);
      if (!this.input.columns.open || isGrouped) return { ...alias, text: `lateralAliasReference(${name})` };
      throw new Mistake(
        `With no schema, \`${name}\` could be a column or the alias before it. Use a subquery, or give a schema.`,
        at,
      );
    };
    for (const { node, alias } of items) {
      if (node.kind !== 'star') add(this.term(node, lateral), node.at, alias);
      else if (this.input.columns.open && isWholeTable(this.input, node) && !isGrouped && !this.openStar)
        this.openStar = node;
      else for (const term of namesOf(this.input).expand(node)) add(term, node.at);
    }
  }

  private outputAt(position: number, { at }: Node): Output {
    if (this.openStar) throw new Mistake('With `*` and no schema, a column has no known position. Give its name.', at);
    if (position >= 1 && position <= this.outputs.length) return this.outputs[position - 1];
    throw new Mistake(`There is no column at position ${position}: the SELECT list has ${this.outputs.length}.`, at);
  }

  private group(): void {
    const { groupBy = [], items } = this.select;
    const wanted = new Map(this.outputs.map(({ name, expr }) => [this.numbering.of(expr), name] as const).reverse());
    const aggregation = new Aggregation(this.numbering, wanted, this.input.catalog.limits);
    this.aggregation = aggregation;
    const [first, ...others] = groupBy.flatMap(keysIn);
    if (
      first &&
      others.length === 0 &&
      groupBy[0].kind === 'list' &&
      isAll(first) &&
      !this.input.known('all', first.at)
    ) {
      const keys = this.outputs.filter(({ expr }) => !aggregates(expr));
      for (const { expr, at } of keys) aggregation.addKey(expr, at);
      return;
    }
    aggregation.groupBy(groupBy, (node) => {
      const position = ordinalOf(node);
      if (position === undefined)
        return this.term(node, (name, at) => (this.hasColumn(name, at) ? undefined : this.alias(name, at))).expr;
      if (items.some((item) => item.node.kind === 'star'))
        throw new Mistake('GROUP BY cannot take a position when SELECT has `*`.', node.at);
      return this.outputAt(position, node).expr;
    });
  }

  /** Outside aggregates a name is a key or an alias. `preferred` says which, if it is both. */
  private afterSelect(preferred: 'key' | 'alias'): Override {
    return (name, at, inAggregate) => {
      if (inAggregate) return this.input.columns.open || this.input.known(name, at) ? undefined : this.alias(name, at);
      const isKey = this.hasColumn(name, at) && this.aggregation?.isKey(this.input.column(name, at));
      const timeKey = this.aggregation?.timeKey(name);
      return timeKey ? named(timeKey, name) : isKey && preferred === 'key' ? undefined : this.alias(name, at);
    };
  }

  private condition(node: Node, clause: 'WHERE' | 'HAVING'): Expr {
    const { expr } = this.term(node, clause === 'HAVING' ? this.afterSelect('key') : undefined);
    if (partsOf(expr).some(({ kind }) => kind === 'over')) {
      throw new Mistake(`${clause} cannot take a window function. Compute it in a subquery, and filter that.`, node.at);
    }
    if (clause === 'WHERE' && aggregates(expr))
      throw new Mistake('WHERE cannot take an aggregate. Use HAVING.', node.at);
    return expr;
  }

  /** @param carry Adds a sort key that the result lacks as a hidden column. */
  private orderOf(items: readonly OrderItem[], carry: (expr: Expr, at: number) => Expr): SortKey[] {
    const [{ node: first, ...direction }] = items;
    if (items.length === 1 && isAll(first) && !this.input.known('all', first.at) && !this.alias('all', first.at)) {
      this.outputAt(1, first);
      return this.outputs.map(({ name }) => ({ expr: column(name), ...direction }));
    }
    const selected = new Map(this.outputs.map(({ name, expr }) => [this.numbering.of(expr), name]));
    return items.map(({ node, descending, nullsFirst }) => {
      const position = ordinalOf(node);
      const whole =
        position === undefined ? this.term(node, this.afterSelect('alias')).expr : this.outputAt(position, node).expr;
      let lacking = false;
      const expr = rewrite(whole, (part) => {
        const name = selected.get(this.numbering.of(part));
        if (name !== undefined && (part === whole || part.kind !== 'literal')) return column(name);
        const isKept = part.kind === 'column' && this.openStar?.except.length === 0 && !this.alias(part.name, node.at);
        lacking ||= part.kind === 'call' ? part.name.startsWith('grouping') : part.kind !== 'literal' && !isKept;
        return undefined;
      });
      if (lacking && this.select.distinct)
        throw new Mistake('With DISTINCT, ORDER BY can use only what the SELECT list has.', node.at);
      return { expr: lacking ? carry(whole, node.at) : expr, descending, nullsFirst };
    });
  }
}

function keysIn(grouping: NonNullable<Select['groupBy']>[number]): readonly Node[] {
  return grouping.kind === 'list' ? grouping.nodes : grouping.parts.flatMap(keysIn);
}
