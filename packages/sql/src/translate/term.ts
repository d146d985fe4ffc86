import { call, column, type Expr, printExpr } from '@rxcube/core';

/** An expression, and how Spark spells it in a generated column name: as it was written, not as it resolved. */
export interface Term {
  readonly expr: Expr;
  readonly text: string;
  /** Its name as a column by itself, where that is not its text. */
  readonly name?: string;
}

/** A stand-in that prints as the term does. A literal stands for itself, since some functions print by its value. */
export function shown({ expr, text }: Term): Expr {
  return expr.kind === 'literal' && printExpr(expr) === text ? expr : column(text);
}

export function applied(name: string, args: readonly Term[]): Term {
  return {
    expr: { kind: 'call', name, args: args.map(({ expr }) => expr) },
    text: printExpr({ kind: 'call', name, args: args.map(shown) }),
  };
}

export function fieldOf(struct: Term, field: string): Term {
  return {
    expr: call('field', struct.expr, { kind: 'literal', value: field }),
    text: `${struct.text}.${field}`,
    name: field,
  };
}
