/** A statement as it was written. `at` is an offset in the text. */
import type { Expr, TimeBounds } from '@rxcube/core';

export type Node = Name | Star | Constant | Parameter | Operation | FunctionCall;

export interface Name {
  readonly kind: 'name';
  readonly at: number;
  readonly parts: readonly string[];
}

export interface Star {
  readonly kind: 'star';
  readonly at: number;
  readonly qualifier: readonly string[];
  readonly except: readonly Name[];
}

export interface Constant {
  readonly kind: 'constant';
  readonly at: number;
  readonly expr: Expr;
  /** Its spelling in a generated column name, where the core's is another. */
  readonly shown?: string;
}

export interface Parameter {
  readonly kind: 'parameter';
  readonly at: number;
  readonly name: string;
}

/** Syntax that stands for a call of one of the core's functions. */
export interface Operation {
  readonly kind: 'operation';
  readonly at: number;
  readonly name: string;
  readonly args: readonly Node[];
}

export interface FunctionCall {
  readonly kind: 'function';
  readonly at: number;
  /** In lower case. */
  readonly name: string;
  readonly args: readonly Item[];
  readonly distinct?: boolean;
  readonly nulls?: 'IGNORE' | 'RESPECT';
  readonly within?: readonly OrderItem[];
  readonly filter?: Node;
  readonly over?: WindowSyntax;
}

export interface Item {
  readonly node: Node;
  readonly alias?: string;
}

export interface OrderItem {
  readonly node: Node;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** `sign` is -1 for PRECEDING and 0 for CURRENT ROW. With no `size` it is unbounded. */
export interface FrameBound {
  readonly sign: -1 | 0 | 1;
  readonly size?: Node;
}

export interface WindowBody {
  readonly kind: 'window';
  readonly partitionBy: readonly Node[];
  readonly orderBy: readonly OrderItem[];
  readonly frame?: { readonly unit: 'rows' | 'range'; readonly start: FrameBound; readonly end: FrameBound };
}

export type WindowSyntax = WindowBody | Name;

/**
 * A `list` is one set. In a rollup or a cube each part is a unit, and in `sets` each is one or more sets.
 * `among` is `a, b GROUPING SETS (…)`: the sets, and then the keys that they choose from.
 */
export type Grouping =
  | { readonly kind: 'list'; readonly at: number; readonly nodes: readonly Node[] }
  | { readonly kind: 'rollup' | 'cube' | 'sets' | 'among'; readonly at: number; readonly parts: readonly Grouping[] };

export interface Select {
  readonly kind: 'select';
  readonly at: number;
  readonly distinct: boolean;
  readonly items: readonly Item[];
  readonly from?: Relation;
  readonly where?: Node;
  readonly groupBy?: readonly Grouping[];
  readonly having?: Node;
  readonly windows: ReadonlyMap<string, WindowSyntax>;
}

export interface Statement {
  readonly kind: 'statement';
  readonly at: number;
  readonly tables: readonly { readonly name: string; readonly relation: Relation }[];
  readonly body: Select | Relation;
  readonly orderBy?: readonly OrderItem[];
  readonly limit?: Node;
  readonly offset?: Node;
}

export interface Watermark extends TimeBounds {
  readonly kind: 'watermark';
  readonly at: number;
  readonly input: Relation;
  readonly time: Item;
  readonly delay: string;
  readonly emit?: 'close';
}

export interface Pivot {
  readonly kind: 'pivot';
  readonly at: number;
  readonly input: Relation;
  readonly aggregates: readonly Item[];
  readonly columns: readonly Name[];
  /** Undefined for `IN (ANY)`. */
  readonly values: readonly Item[] | undefined;
}

export type Relation =
  | Statement
  | Watermark
  | Pivot
  | Name
  | { readonly kind: 'values'; readonly at: number; readonly rows: readonly (readonly Item[])[] }
  | { readonly kind: 'range'; readonly at: number; readonly args: readonly Node[] }
  | {
      readonly kind: 'union';
      readonly at: number;
      readonly inputs: readonly (Select | Relation)[];
      readonly distinct: boolean;
    }
  | {
      readonly kind: 'alias';
      readonly at: number;
      readonly input: Relation;
      readonly name: string;
      readonly columns?: readonly string[];
    };

export function operation(at: number, name: string, args: readonly Node[]): Operation {
  return { kind: 'operation', at, name, args };
}

/** The nodes directly inside one, but for those of its window. */
export function nodesIn(node: Node): readonly Node[] {
  if (node.kind === 'operation') return node.args;
  return node.kind === 'function' ? [...node.args, ...(node.within ?? [])].map((item) => item.node) : [];
}
