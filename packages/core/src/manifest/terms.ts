/** A term is what a column or an expression means, whatever names it has had on the way from the source. */
import { CONFORM, POSITION, WIDEN } from '../expressions/engine-scalars.ts';
import { type AggregateCall, type Call, column, type Expr, type OverCall } from '../expressions/expr.ts';
import { lastingIdentityOf, lastingNameOf, sourceTextOf } from '../expressions/identity.ts';
import { printExpr } from '../expressions/print.ts';
import { type DataType, isNumeric } from '../values/data-type.ts';
import type { Row } from '../values/value.ts';
import { type FunctionEntry, hashOf, type Label } from './manifest.ts';

export interface Term extends Label {
  /** The terms that it is computed from, in the same row. */
  readonly args: readonly Term[];
  /** Whether it is known to be a number, text or a boolean, which no time zone affects. */
  readonly isPlain: boolean;
  /** Set if it can be computed from its arguments alone. */
  build?(args: readonly Expr[]): Expr;
  /** Set for a JS function whose row is just its arguments, under these names. */
  readonly call?: { readonly run: (row: Row) => unknown; readonly keys: readonly string[] };
  /** Set for a column that passes along unlisted, or with no name, for all such columns. */
  readonly unlisted?: { readonly id: string; readonly name?: string };
  /** Set for a column of the source. */
  readonly source?: { readonly name: string; readonly type: DataType };
}

/** The columns of some rows. */
export interface Terms {
  readonly columns: ReadonlyMap<string, Term>;
  /** Set if rows may have other columns too: the id of where those come from, and the ones dropped since. */
  readonly others?: { readonly id: string; readonly dropped: readonly string[] };
}

/** The id of the source's unlisted columns. */
export const SOURCE = 'source';

const MOST_TEXT = 200;

/** The functions that never look at the time zone if their arguments are plain. */
const ZONELESS = new Set([
  ...[CONFORM, WIDEN, 'and', 'or', 'not', 'case', 'coalesce', 'in', 'isnull', 'isnotnull', 'like', 'concat'],
  ...['+', '-', '*', '/', '%', '=', '!=', '<', '<=', '>', '>=', '<=>', 'abs', 'round', 'upper', 'lower'],
]);

const isPlainType = (type: DataType): boolean => isNumeric(type) || ['string', 'boolean', 'null'].includes(`${type}`);

export const idsOf = (labels: readonly Label[]): string[] => labels.map(({ id }) => id);

export const labelOf = ({ id, text }: Label): Label => ({ id, text });

export const shortened = (text: string): string => (text.length > MOST_TEXT ? `${text.slice(0, MOST_TEXT)}…` : text);

/** A term that nothing else in its row gives. */
export function opaqueTerm(id: string, text: string, isPlain = false): Term {
  return { id, text: shortened(text), args: [], isPlain };
}

/** All the unlisted columns, as one term. */
export function othersTerm({ others }: Terms): Term[] {
  if (others === undefined) return [];
  return [{ ...opaqueTerm(hashOf(others.id, others.dropped.toSorted()), '*'), unlisted: { id: others.id } }];
}

/** The terms and all that they are computed from, each once. */
export function partsOfTerms(terms: Iterable<Term>): Term[] {
  const parts = new Set(terms);
  for (const part of parts) for (const arg of part.args) parts.add(arg);
  return [...parts];
}

/** Makes the terms of one query. */
export class TermMaker {
  /** Whether a JS function so far is given the source's declared columns. */
  functionReadsSource = false;

  constructor(
    readonly timeZone: string,
    private readonly functions: ReadonlyMap<object, FunctionEntry>,
  ) {}

  /** @param rows The id of the rows that a window function sees. */
  of(expr: Expr, terms: Terms, rows?: string): Term {
    const inner = (part: Expr): Term => this.of(part, terms, rows);
    switch (expr.kind) {
      case 'column':
        return this.column(expr.name, terms);
      case 'literal': {
        const isPlain = expr.type ? isPlainType(expr.type) : expr.value === null || typeof expr.value !== 'object';
        return { ...opaqueTerm(hashOf(lastingIdentityOf(expr)), printExpr(expr), isPlain), build: () => expr };
      }
      case 'row': {
        const args = [...terms.columns.values(), ...othersTerm(terms)];
        return { ...opaqueTerm(hashOf([...terms.columns.keys()], idsOf(args)), '*'), args };
      }
      case 'js':
        return this.function(expr, terms);
      case 'call':
        return this.call(expr, expr.args.map(inner));
      case 'aggregate':
        return this.aggregate(expr, inner);
      case 'over':
        return this.over(expr, inner, rows);
    }
  }

  codeOf(code: object, name: string | undefined): string {
    return hashOf(lastingNameOf(code, name), this.functions.get(code)?.copy ?? 0);
  }

  /** The zone, for the id of something that is computed from these terms and may depend on it. */
  zoneFor(args: readonly Term[]): string | undefined {
    return args.every(({ isPlain }) => isPlain) ? undefined : this.timeZone;
  }

  private column(name: string, terms: Terms): Term {
    const { columns, others } = terms;
    const listed = columns.get(name);
    if (listed) return listed;
    const head = [...columns.keys()].find((known) => name.startsWith(`${known}.`));
    if (head !== undefined) {
      const [struct, path] = [columns.get(head) as Term, name.slice(head.length)];
      const build = ([arg]: readonly Expr[]): Expr =>
        path
          .split('.')
          .slice(1)
          .reduce((of, value) => ({ kind: 'call', name: 'field', args: [of, { kind: 'literal', value }] }), arg);
      return { ...opaqueTerm(hashOf(struct.id, path), struct.text + path), args: [struct], build };
    }
    if (others === undefined || others.dropped.includes(name)) return this.of({ kind: 'literal', value: null }, terms);
    const source = others.id === SOURCE ? { name, type: 'unknown' as const } : undefined;
    return { ...opaqueTerm(hashOf(others.id, name), name), unlisted: { id: others.id, name }, source };
  }

  private call(expr: Call, args: readonly Term[]): Term {
    const build = (given: readonly Expr[]): Expr => ({ ...expr, args: given });
    const isImplicit = expr.name === CONFORM || expr.name === WIDEN;
    const deciding = expr.name === CONFORM ? args.slice(1) : args;
    const zone = ZONELESS.has(expr.name) ? this.zoneFor(deciding) : this.timeZone;
    const written = expr.name === POSITION ? `${args[0].text} among ${args[1].text}` : undefined;
    const text = isImplicit ? args[0].text : (written ?? printExpr(build(shown(expr.args, args))));
    const type = expr.args[1]?.kind === 'literal' ? expr.args[1].type : undefined;
    const source = expr.name === CONFORM && type ? { name: args[0].text, type } : undefined;
    return { ...opaqueTerm(hashOf(expr.name, idsOf(args), zone), text, zone === undefined), args, build, source };
  }

  private aggregate(expr: AggregateCall, inner: (part: Expr) => Term): Term {
    const { name, distinct = false, custom, phase } = expr;
    const values = expr.args.map(inner);
    const filter = expr.filter && inner(expr.filter);
    const written = { ...expr, args: shown(expr.args, values), filter: filter && column(filter.text) };
    const id = hashOf(custom ? this.codeOf(custom, custom.name) : name, idsOf(values), distinct, filter?.id, phase);
    const isPlain = name === 'count' || (!custom && values.every((value) => value.isPlain));
    const text = phase === 'merge' ? values[0].text : printExpr(written);
    return { ...opaqueTerm(id, text, isPlain), args: filter ? [...values, filter] : values };
  }

  private over({ fn, window }: OverCall, inner: (part: Expr) => Term, rows: string | undefined): Term {
    const own = inner(fn);
    const keys = window.partitionBy.map(inner);
    const order = window.orderBy.map(({ expr }) => inner(expr));
    const orderBy = window.orderBy.map((key, i) => ({ ...key, expr: column(order[i].text) }));
    const written = { ...fn, args: shown(fn.args, own.args) };
    const text = printExpr({
      kind: 'over',
      fn: written,
      window: { ...window, partitionBy: shown(window.partitionBy, keys), orderBy },
    });
    const args = [...own.args, ...keys, ...order];
    const directions = orderBy.map(({ descending, nullsFirst }) => [descending, nullsFirst]);
    const what = fn.kind === 'call' ? [fn.name, idsOf(own.args)] : own.id;
    const frame = lastingIdentityOf(window.frame ?? null);
    const id = hashOf(rows, what, idsOf(keys), idsOf(order), directions, frame, this.zoneFor(args));
    const isPlain = fn.kind === 'call' ? own.args.every((arg) => arg.isPlain) : own.isPlain;
    return { ...opaqueTerm(id, text, isPlain), args };
  }

  /**
   * A function is given the whole row. The source's own columns are left out of its id, so that a schema can grow, and
   * it is taken to use those whose names are in its source text.
   */
  private function({ run, name }: Expr & { kind: 'js' }, terms: Terms): Term {
    const all = [...terms.columns].sort(([a], [b]) => (a < b ? -1 : 1));
    const computed = all.filter(([key, term]) => term.source?.name !== key);
    const text = sourceTextOf(run);
    const named = all.filter(([key, term]) => term.source?.name === key && text.includes(key));
    const others = othersTerm(terms);
    const id = hashOf(
      this.codeOf(run, name),
      computed.map(([key, term]) => [key, term.id]),
      idsOf(others),
    );
    const readsSource = computed.length < all.length;
    this.functionReadsSource ||= readsSource;
    const keys = computed.map(([key]) => key);
    return {
      ...opaqueTerm(id, printExpr({ kind: 'js', run, name })),
      args: [...[...computed, ...named].map(([, term]) => term), ...others],
      call: readsSource || others.length > 0 ? undefined : { run, keys },
    };
  }
}

/** Arguments for printing. Constants stay as they are, since some functions print them in their own way. */
function shown(exprs: readonly Expr[], terms: readonly Term[]): Expr[] {
  return exprs.map((expr, i) => (expr.kind === 'literal' ? expr : column(terms[i].text)));
}
