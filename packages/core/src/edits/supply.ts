/** Finds ways to get the current rows at a point of an edited query out of the stored state. */
import type { Node } from '../manifest/describe-query.ts';
import type { KeptRows } from '../manifest/kept-rows.ts';
import type { Label, Manifest, OperatorEntry } from '../manifest/manifest.ts';
import { ALL_COLUMNS, mappingOf, type RowMapping } from './row-mapping.ts';

/** Where rows are read from, and the operators that they then pass through. */
export type Supply = {
  /** False if rows that the watermark has closed are missing. */
  readonly isComplete: boolean;
  /** False if the rows are only the input's own. Those must not let any other query take over a name. */
  readonly isRelated: boolean;
  /** The window functions whose values are wrong in the oldest rows, because the history before those has gone. */
  readonly unreliable?: readonly Label[];
} & (
  | { readonly kind: 'groups'; readonly node: Node }
  /** Stored rows that lack a column get it from `open`, if they are among its rows. */
  | {
      readonly kind: 'rows';
      readonly from: OperatorEntry | 'view';
      readonly mapping: RowMapping;
      readonly open?: Supply;
    }
  | { readonly kind: 'through'; readonly node: Node; readonly input: Supply }
  | { readonly kind: 'union'; readonly branches: readonly Supply[] }
  | { readonly kind: 'nothing' }
);

export const closes = (entry: OperatorEntry | undefined): boolean =>
  entry?.kind !== 'watermark' && entry?.facts.watermark !== undefined;

export const dropsHistory = (entry: OperatorEntry): boolean => entry.strategy.includes('drops history');

/** The operators whose state a supply makes anew. */
export function filledBy(supply: Supply | undefined): Node[] {
  if (supply?.kind === 'union') return supply.branches.flatMap(filledBy);
  if (supply?.kind === 'rows') return filledBy(supply.open);
  if (supply?.kind !== 'through') return [];
  const keepsItsOwn = supply.node.entry === undefined || supply.node.entry.kind === 'watermark';
  return keepsItsOwn ? filledBy(supply.input) : [supply.node, ...filledBy(supply.input)];
}

/** The best of some supplies. */
export function bestOf(supplies: readonly Supply[]): Supply | undefined {
  const rankOf = ({ isComplete, isRelated }: Supply): number => 2 * Number(isComplete) + Number(isRelated);
  return supplies.toSorted((a, b) => rankOf(b) - rankOf(a))[0];
}

export class Suppliers {
  /**
   * @param matches The stored operator of the same meaning, for each node that has one.
   * @param usable The nodes whose stored state serves as it is, or once its records are converted.
   */
  constructor(
    private readonly stored: Manifest,
    private readonly matches: ReadonlyMap<Node, OperatorEntry>,
    private readonly usable: ReadonlySet<Node>,
    private readonly timeZone: string,
  ) {}

  /** Ways to get the rows that a node gives. `ordered` says that they must have their arrival numbers. */
  after(node: Node, ordered: boolean): Supply[] {
    return [...this.through(node, ordered), ...this.storedRows(node.output, ordered)];
  }

  /** A way to make an operator's state anew. */
  fill(node: Node): Supply | undefined {
    const entry = node.entry as OperatorEntry;
    const match = this.matches.get(node);
    if (entry.kind === 'values') return passing(node, { kind: 'nothing', isComplete: true, isRelated: !!match });
    // Sessions would get other numbers, and so other keys, than the operators after them know.
    if (!['groups', 'pivot', 'window', 'arrivals'].includes(entry.kind) && (entry.kind !== 'sessions' || match))
      return undefined;
    const { step } = node.stage;
    const ordered = entry.kind !== 'arrivals' && step.kind === 'stateful' && step.needs.arrivals;
    const inputs = [...this.ownRows(node), ...this.after(node.inputs[0], ordered)].filter((one) => !one.unreliable);
    // State that closes together with the groups below it can be made of those that are open. Any other state that
    // closes has turned late rows away, so only its own rows will do.
    const canServe = (one: Supply): boolean =>
      match && closes(entry) ? closesWithItsInput(node) || (one.kind === 'rows' && one.from === match) : one.isComplete;
    const input = bestOf(inputs.filter(canServe)) ?? this.ownRowsAndOpen(node);
    if (input === undefined || (entry.buffers && !input.isRelated)) return undefined;
    return passing(node, input);
  }

  private through(node: Node, ordered: boolean): Supply[] {
    const { entry, stage, inputs } = node;
    if (stage.role === 'intake' || stage.role === 'rowIndex') return [];
    if (stage.role === 'primaryKey' || stage.role === 'retention') {
      const from = this.matches.get(node);
      return from ? this.rowsOf(from, node.output, { isComplete: true, isRelated: false }) : [];
    }
    if (stage.step.kind === 'union' && stage.role === 'step') {
      const branches = inputs.map((input) => bestOf(this.after(input, ordered)));
      if (!branches.every((branch) => branch !== undefined)) return [];
      const isComplete = branches.every((branch) => branch.isComplete);
      const isRelated = branches.some((branch) => branch.isRelated);
      const unreliable = branches.flatMap((branch) => branch.unreliable ?? []);
      return [{ kind: 'union', branches, isComplete, isRelated, ...(unreliable.length > 0 && { unreliable }) }];
    }
    if (entry === undefined || entry.kind === 'watermark')
      return this.after(inputs[0], ordered).map((input) => passing(node, input));
    if (entry.kind === 'arrivals' && this.usable.has(node))
      return this.after(inputs[0], false).map((input) => passing(node, input));
    if (entry.buffers && this.usable.has(node))
      return [{ kind: 'groups', node, isComplete: !closes(entry), isRelated: true }];
    const filled = this.fill(node);
    if (filled === undefined) return [];
    return [dropsHistory(entry) && !filled.isComplete ? { ...filled, unreliable: entry.results } : filled];
  }

  /** A window that has dropped some of its rows can still be made of the others, if it needs no more than it did. */
  private ownRows(node: Node): Supply[] {
    const [entry, from] = [node.entry as OperatorEntry, this.matches.get(node)];
    if (from === undefined || !hasRowsFor(from, entry) || (dropsHistory(from) && newResults(from, entry).length > 0))
      return [];
    return this.rowsOf(from, node.inputs[0].output, { isComplete: !closes(from), isRelated: true });
  }

  /** A window over groups that close keeps rows whose buffers are gone. It can pass a new column on, as NULL in those. */
  private ownRowsAndOpen(node: Node): Supply | undefined {
    const [entry, from] = [node.entry as OperatorEntry, this.matches.get(node)];
    if (from?.rows === undefined || !hasRowsFor(from, entry) || newResults(from, entry).length > 0) return undefined;
    const [input] = node.inputs;
    const mapping = mappingOf(from.rows, input.output, this.timeZone);
    const open = this.after(input, false).find(({ isRelated, unreliable }) => isRelated && !unreliable);
    if (open === undefined || mapping.missing.includes(ALL_COLUMNS)) return undefined;
    return { kind: 'rows', from, mapping, open, isComplete: false, isRelated: true };
  }

  /** The windows, and the view, that have kept all of these very rows. */
  private storedRows(rows: KeptRows, ordered: boolean): Supply[] {
    const { operators, views } = this.stored;
    const supplies = operators
      .filter((one) => one.kind === 'window' && !one.top && !closes(one) && !one.facts.idleTimeout)
      .flatMap((from) => this.rowsOf(from, rows, { isComplete: true, isRelated: true }));
    const [view] = views;
    if (ordered || view.rows.id !== rows.entry.id || operators.some(({ kind }) => kind === 'resultRetention'))
      return supplies;
    const mapping = mappingOf(view.rows, rows, this.timeZone);
    const isRelated = rows.lineage.isComputed;
    if (mapping.missing.length === 0)
      supplies.push({ kind: 'rows', from: 'view', mapping, isComplete: true, isRelated });
    return supplies;
  }

  private rowsOf(from: OperatorEntry, rows: KeptRows, traits: Pick<Supply, 'isComplete' | 'isRelated'>): Supply[] {
    if (from.rows?.id !== rows.entry.id) return [];
    const mapping = mappingOf(from.rows, rows, this.timeZone);
    return mapping.missing.length > 0 ? [] : [{ kind: 'rows', from, mapping, ...traits }];
  }
}

/** False if the stored window has dropped rows that the wanted one would show. */
export function hasRowsFor({ top }: OperatorEntry, wanted: OperatorEntry): boolean {
  return top === undefined || (wanted.top?.rank === top.rank && wanted.top.count <= top.count);
}

export function newResults(stored: OperatorEntry, { results = [] }: OperatorEntry): Label[] {
  return results.filter(({ id }) => !stored.results?.some((one) => one.id === id));
}

function passing(node: Node, input: Supply): Supply {
  const { isComplete, isRelated, unreliable } = input;
  return { kind: 'through', node, input, isComplete, isRelated, unreliable };
}

function closesWithItsInput({ stage: { step } }: Node): boolean {
  if (step.kind !== 'stateful' || !step.input.eventTime?.closed) return false;
  const { meaning } = step;
  if (meaning.kind === 'pivot') return meaning.spec.lifetime.closing !== undefined;
  if (meaning.kind !== 'window') return false;
  const { closing } = meaning.spec.lifetime;
  return closing !== undefined && meaning.window.partitionBy[closing.key].kind === 'column';
}
