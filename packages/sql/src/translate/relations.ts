import { column, didYouMean, evaluateConstant, inputsOf, literal, type Plan, type SourcePlan } from '@rxcube/core';
import { Mistake, placed, unsupported } from '../mistake.ts';
import type { Name, Node, Relation, Select, Statement, Watermark } from '../parse/syntax.ts';
import { namesOf } from './names.ts';
import { pivotTable } from './pivot.ts';
import { SelectPlanner } from './select.ts';
import { type Catalog, NameGiver, sameName, Table } from './table.ts';
import type { Term } from './term.ts';
import { type Environment, Translator } from './translator.ts';

const MOST_STEPS = 500;
const MOST_RANGE = 100_000;

/** The tables that WITH has named, by their names in lower case. */
type Scope = ReadonlyMap<string, Table>;

/** Plans the tables of one statement. */
export class RelationPlanner {
  private stream: string | undefined;
  /** What a query with no FROM reads: one row of no columns. */
  private readonly empty: Table;
  private readonly sizes = new WeakMap<Plan, number>();

  constructor(
    private readonly source: SourcePlan,
    private readonly catalog: Catalog,
    private readonly environment: Environment,
  ) {
    this.empty = this.tableOf({ kind: 'values', names: [], rows: [[]] }, 0);
  }

  table(relation: Select | Relation, scope: Scope = new Map()): Table {
    const { at } = relation;
    switch (relation.kind) {
      case 'name':
        return this.named(relation, scope);
      case 'statement':
        return this.statement(relation, scope);
      case 'select':
        return this.statement({ kind: 'statement', at, tables: [], body: relation }, scope);
      case 'pivot':
        return pivotTable(relation, this.table(relation.input, scope), this.environment);
      case 'watermark':
        return this.watermark(relation, this.table(relation.input, scope));
      case 'alias':
        return this.renamed(this.table(relation.input, scope), relation.name, relation.columns, at);
      case 'range':
        return this.range(relation.args, at);
      case 'values': {
        const rows = relation.rows.map((row) => row.map(({ node }) => this.constantTerm(node).expr));
        return this.tableOf(
          { kind: 'values', names: relation.rows[0].map(({ alias }, i) => alias ?? `col${i + 1}`), rows },
          at,
        );
      }
      case 'union': {
        const union: Plan = { kind: 'union', inputs: relation.inputs.map((input) => this.table(input, scope).plan) };
        return this.tableOf(relation.distinct ? { kind: 'distinct', input: union } : union, at);
      }
    }
  }

  private tableOf(plan: Plan, at: number, name?: string): Table {
    if (this.sizeOf(plan) <= MOST_STEPS) return new Table(plan, this.catalog, at, name);
    throw new Mistake(
      `This query has over ${MOST_STEPS} steps, counting a table of WITH each time it is used.`,
      at,
      'LIMIT_EXCEEDED',
    );
  }

  private sizeOf(plan: Plan): number {
    const size = this.sizes.get(plan) ?? inputsOf(plan).reduce((sum, input) => sum + this.sizeOf(input), 1);
    this.sizes.set(plan, size);
    return size;
  }

  private constantTerm(node: Node): Term {
    return new Translator(this.environment).term(node, namesOf(this.empty));
  }

  private wholeNumber(node: Node): number {
    const { expr, text } = this.constantTerm(node);
    const { value, type } = placed(node.at, () => evaluateConstant(expr));
    if (Number.isSafeInteger(value) && type !== 'double') return value as number;
    throw new Mistake(`Expected a whole number, but found ${text}.`, node.at);
  }

  private named({ parts, at }: Name, scope: Scope): Table {
    const name = parts.join('.');
    const table = scope.get(name.toLowerCase());
    if (table) return table;
    this.stream ??= name;
    if (sameName(this.stream, name)) return this.tableOf(this.source, at, parts[parts.length - 1]);
    const hint = didYouMean(name, [this.stream, ...scope.keys()]);
    throw unsupported(
      'a second stream',
      at,
      `This query reads \`${this.stream}\`, and WITH defines no \`${name}\`.${hint}`,
    );
  }

  private renamed(input: Table, name: string, columns: readonly string[] | undefined, at: number): Table {
    if (columns === undefined) return this.tableOf(input.plan, at, name);
    if (input.columns.open || columns.length !== input.names.length) {
      const has = input.columns.open ? 'columns that are not known' : input.names.length;
      throw new Mistake(`\`${name}\` names ${columns.length} columns, but its table has ${has}.`, at);
    }
    const giver = new NameGiver();
    const names = columns.map((one) => giver.claim(one));
    if (input.plan.kind === 'values') return this.tableOf({ ...input.plan, names }, at, name);
    return this.tableOf(
      {
        kind: 'project',
        input: input.plan,
        outputs: names.map((one, i) => ({ name: one, expr: column(input.names[i]) })),
      },
      at,
      name,
    );
  }

  private range(args: readonly Node[], at: number): Table {
    const numbers = args.map((arg) => this.wholeNumber(arg));
    const [start, end, step = 1] = numbers.length === 1 ? [0, ...numbers] : numbers;
    const length = Math.max(0, Math.ceil((end - start) / step));
    if (step === 0 || length > MOST_RANGE)
      throw new Mistake('range can give at most 100,000 rows.', at, 'LIMIT_EXCEEDED');
    this.environment.parts += length;
    const rows = Array.from({ length }, (_, i) => [literal(start + i * step, 'bigint')]);
    return this.tableOf({ kind: 'values', names: ['id'], rows }, at);
  }

  private watermark({ time: { node, alias }, delay, maxAhead, maxJump, emit, at }: Watermark, input: Table): Table {
    const { expr } = new Translator(this.environment).term(node, namesOf(input));
    const name = alias ?? (expr.kind === 'column' ? expr.name : undefined);
    if (name === undefined)
      throw new Mistake('A watermark on an expression needs a name for it: add AS and one.', node.at);
    const timed: Plan =
      alias === undefined
        ? input.plan
        : { kind: 'project', input: input.plan, outputs: [{ name, expr }], keepExcept: [] };
    return this.tableOf(
      { kind: 'watermark', input: timed, column: name, delay, maxAhead, maxJump, emit },
      at,
      input.name,
    );
  }

  private statement({ tables, body, orderBy, limit, offset, at }: Statement, outer: Scope): Table {
    const scope = new Map(outer);
    const defined = new Set<string>();
    for (const { name, relation } of tables) {
      if (defined.size === defined.add(name.toLowerCase()).size)
        throw new Mistake(`WITH defines \`${name}\` twice.`, relation.at);
      scope.set(name.toLowerCase(), this.table(relation, scope));
    }
    let table: Table;
    if (body.kind === 'select' || orderBy) {
      const star: Node = { kind: 'star', at, qualifier: [], except: [] };
      const select: Select =
        body.kind === 'select'
          ? body
          : { kind: 'select', at, distinct: false, items: [{ node: star }], from: body, windows: new Map() };
      table = new SelectPlanner(
        select,
        select.from ? this.table(select.from, scope) : this.empty,
        this.environment,
      ).table(orderBy);
    } else {
      table = this.table(body, scope);
    }
    if (!limit && !offset) return this.tableOf(table.plan, at, table.name);
    const plan: Plan = {
      kind: 'limit',
      input: table.plan,
      limit: limit && this.wholeNumber(limit),
      offset: offset && this.wholeNumber(offset),
    };
    return this.tableOf(plan, (limit ?? offset)?.at ?? at);
  }
}
