import {
  type AggregateCall,
  didYouMean,
  type Expr,
  literal,
  partsOf,
  printExpr,
  SCALARS,
  type Value,
} from '@rxcube/core';
import { Mistake, placed, unsupported } from '../mistake.ts';
import { tooDeep } from '../parse/cursor.ts';
import { ROW } from '../parse/primary.ts';
import type { FunctionCall, Item, Name, Node, Operation, Select, Star } from '../parse/syntax.ts';
import { AGGREGATE_NAMES, type Called, calledOf } from './aggregates.ts';
import { REWRITTEN_NAMES, rewritten } from './scalars.ts';
import { applied, fieldOf, type Term } from './term.ts';
import { bodyOf, overOf } from './windows.ts';

const PLANNED = ['coalesce', 'grouping', 'grouping_id', 'window', 'session_window', 'window_time'];
const UNREPEATABLE = /^(rand[n]?|random|uuid|now|current_\w+|shuffle|monotonically_increasing_id)$/;
/** Repeated aliases and tables multiply what the text says. */
const MOST_PARTS = 300_000;

/** What all of a statement's expressions can refer to, and what they have cost so far. */
export interface Environment {
  readonly parameters: Readonly<Record<string, Value | undefined>>;
  /** By their names in lower case. */
  readonly aggregates: ReadonlyMap<string, (args: readonly Expr[]) => AggregateCall>;
  readonly mostDepth: number;
  parts: number;
}

export interface Names {
  /** What the start of a name means, and the fields that follow it. */
  resolve(name: Name, inAggregate: boolean): [Term, fields: readonly string[]];
  expand(star: Star): Term[];
}

/** Turns the nodes of one query into expressions. */
export class Translator {
  /** Each call made, inner ones first, for finding the place of an error that the core raises. */
  readonly calls: { readonly expr: Expr; readonly at: number }[] = [];
  private depth = 0;
  private inAggregate = false;

  constructor(
    private readonly environment: Environment,
    private readonly windows: Select['windows'] = new Map(),
  ) {}

  term(node: Node, names: Names): Term {
    const { mostDepth } = this.environment;
    if (++this.depth > mostDepth) throw tooDeep(mostDepth, node.at);
    const term = placed(node.at, () => this.translate(node, names));
    this.depth--;
    this.spend(node.kind === 'name' ? partsOf(term.expr).length : 1, node.at);
    if (node.kind === 'operation' || node.kind === 'function') this.calls.push({ expr: term.expr, at: node.at });
    return term;
  }

  private spend(parts: number, at: number): void {
    this.environment.parts += parts;
    if (this.environment.parts > MOST_PARTS)
      throw new Mistake('This query has over 300,000 parts.', at, 'LIMIT_EXCEEDED');
  }

  private translate(node: Node, names: Names): Term {
    switch (node.kind) {
      case 'constant':
        return { expr: node.expr, text: node.shown ?? printExpr(node.expr) };
      case 'parameter':
        return this.parameter(node.name, node.at);
      case 'star':
        throw new Mistake('`*` can stand only in SELECT, or as the argument of a function.', node.at);
      case 'name': {
        const [term, fields] = names.resolve(node, this.inAggregate);
        if (fields.length > this.environment.mostDepth) throw tooDeep(this.environment.mostDepth, node.at);
        return fields.reduce(fieldOf, term);
      }
      case 'operation':
        return this.operation(node, names);
      case 'function':
        return this.call(node, names);
    }
  }

  private parameter(name: string, at: number): Term {
    const { parameters } = this.environment;
    if (!Object.hasOwn(parameters, name))
      throw new Mistake(`The parameter :${name} has no value.${didYouMean(name, Object.keys(parameters))}`, at);
    const expr = literal(parameters[name] ?? null);
    return { expr, text: printExpr(expr) };
  }

  private operation({ name, args }: Operation, names: Names): Term {
    const terms = args.map((arg) => this.term(arg, names));
    const key = terms[1]?.expr;
    if (name === 'field' && key.kind === 'literal' && typeof key.value === 'string')
      return fieldOf(terms[0], key.value);
    const term = applied(name, terms);
    if ((name === '+' || name === '-') && key.kind === 'call' && key.name === 'interval')
      return { ...term, text: term.text.slice(1, -1) };
    return { ...term, name: name === 'cast' ? terms[0].name : undefined };
  }

  private arguments(items: readonly Item[], names: Names): Term[] {
    return items.flatMap(({ node, alias }) => {
      if (node.kind === 'star') return names.expand(node);
      const term = this.term(node, names);
      return alias === undefined ? term : { ...term, name: alias };
    });
  }

  private call(node: FunctionCall, names: Names): Term {
    const { name, at } = node;
    if (this.environment.aggregates.has(name) || AGGREGATE_NAMES.includes(name)) return this.aggregate(node, names);
    const isKnown = SCALARS.has(name) || REWRITTEN_NAMES.includes(name) || PLANNED.includes(name) || name === ROW;
    if (UNREPEATABLE.test(name))
      throw unsupported(name, at, 'A row must give the same value each time; pass a parameter instead.');
    if (!isKnown || name === 'field' || name === 'interval') {
      const all = [
        ...SCALARS.keys(),
        ...REWRITTEN_NAMES,
        ...PLANNED,
        ...AGGREGATE_NAMES,
        ...this.environment.aggregates.keys(),
      ];
      throw new Mistake(`rxcube has no function \`${name}\`.${didYouMean(name, all)}`, at, 'UNSUPPORTED');
    }
    if (node.distinct || node.filter || node.within || node.nulls || node.over) {
      throw new Mistake(
        `${name} is not an aggregate, so it takes no DISTINCT, FILTER, WITHIN GROUP, IGNORE NULLS or OVER.`,
        at,
      );
    }
    const args = this.arguments(node.args, names);
    if (REWRITTEN_NAMES.includes(name)) return rewritten(name, args);
    if (name === 'window' || name === 'session_window') return { ...applied(name, args), text: name };
    if (name !== 'struct' && name !== ROW) return applied(name, args);
    const fields = args.flatMap((arg, i) => {
      const text = arg.name ?? `col${i + 1}`;
      return [{ expr: literal(text), text }, arg];
    });
    return applied(name === ROW ? 'named_struct' : name, fields);
  }

  private aggregate(node: FunctionCall, names: Names): Term {
    const outer = this.inAggregate;
    if (outer) throw new Mistake(`${node.name} cannot be inside an aggregate. Compute it in a subquery.`, node.at);
    // Over a window, the arguments may be aggregates of the query's groups.
    this.inAggregate = node.over === undefined;
    let fn = this.called(node, names);
    if (node.filter && fn.expr.kind === 'aggregate') {
      const filter = this.term(node.filter, names);
      fn = { expr: { ...fn.expr, filter: filter.expr }, text: `${fn.text} FILTER (WHERE ${filter.text})` };
    }
    this.inAggregate = outer;
    return node.over ? overOf(fn, bodyOf(node.over, this.windows), (part) => this.term(part, names)) : fn;
  }

  private called(node: FunctionCall, names: Names): Called {
    const [first] = node.args;
    const isStar = node.name === 'count' && node.args.length === 1 && first.node.kind === 'star' && !node.distinct;
    if (isStar && first.node.qualifier.length > 0)
      throw new Mistake('count takes `*` or columns, but not `table.*`.', node.at);
    const args = isStar ? [{ expr: literal(1), text: '1' }] : this.arguments(node.args, names);
    const custom = this.environment.aggregates.get(node.name);
    if (custom === undefined) return calledOf(node, args, this.arguments(node.within ?? [], names));
    if (node.within || node.nulls)
      throw new Mistake(`${node.name} takes neither WITHIN GROUP nor IGNORE NULLS.`, node.at);
    return {
      expr: { ...custom(args.map(({ expr }) => expr)), distinct: node.distinct || undefined },
      text: `${node.name}(${node.distinct ? 'DISTINCT ' : ''}${args.map(({ text }) => text).join(', ')})`,
    };
  }
}
