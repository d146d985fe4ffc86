/** Decides what becomes of each part of the stored state under an edited query. It reads nothing but the manifest. */
import { type Deployment, type Description, describeQuery, type Node } from '../manifest/describe-query.ts';
import type { Label, Manifest, OperatorEntry } from '../manifest/manifest.ts';
import { idsOf, partsOfTerms, type Term } from '../manifest/terms.ts';
import { type BufferMapping, bufferMappingOf } from './buffer-mapping.ts';
import { ALL_COLUMNS, isSameLayout, mappingOf, type RowMapping } from './row-mapping.ts';
import { bestOf, filledBy, Suppliers, type Supply } from './supply.ts';

export type Action =
  /** The stored tables serve. With `buffers` or `rows`, their records are written again first. */
  | {
      readonly kind: 'keep';
      readonly from: OperatorEntry;
      readonly buffers?: BufferMapping;
      readonly rows?: RowMapping;
    }
  /** The state is made anew, from the rows of a supply, or of none. */
  | { readonly kind: 'fill'; readonly from: OperatorEntry | undefined }
  | { readonly kind: 'refuse'; readonly from: OperatorEntry | undefined };

export type ViewAction =
  | { readonly kind: 'keep' | 'refuse' }
  /** The stored rows are carried over, and the current ones give the columns that those lack. */
  | { readonly kind: 'write'; readonly carried?: RowMapping; readonly current?: Supply };

export interface Edit {
  readonly stored: Manifest;
  readonly description: Description;
  /** For each node that keeps state. */
  readonly actions: ReadonlyMap<Node, Action>;
  /** The supplies that only fill operators, and whose rows go no further. */
  readonly fills: readonly Supply[];
  readonly view: ViewAction;
  /** The aggregates that start empty. */
  readonly added: readonly Label[];
}

export function editOf(query: Deployment, stored: Manifest, added: readonly Label[] = []): Edit {
  const addedIds = added.map(({ id }) => id);
  const description = describeQuery(query, stored, addedIds);
  const { timeZone } = query.settings;
  const stateful = description.nodes.filter(({ entry }) => entry !== undefined);
  const matches = matchesOf(stateful, stored);
  const actions = new Map<Node, Action>();
  for (const [node, from] of matches) {
    const action = keeping(node, from, addedIds, timeZone);
    if (action) actions.set(node, action);
  }
  const suppliers = new Suppliers(stored, matches, new Set(actions.keys()), timeZone);
  const view = viewActionOf(description, stored, suppliers, timeZone);
  const fills: Supply[] = [];
  const note = (supply: Supply | undefined): void => {
    for (const node of filledBy(supply)) {
      // The stored arrival numbers are looked up, so that ties stay in the order they had.
      if (node.entry?.kind !== 'arrivals' || !actions.has(node))
        actions.set(node, { kind: 'fill', from: matches.get(node) });
    }
  };
  if (view.kind === 'write') note(view.current);
  for (const node of stateful.toReversed()) {
    if (actions.has(node)) continue;
    const supply = suppliers.fill(node);
    // A new watermark starts with the next row. Whatever closes by it is new too, and is judged by itself.
    const kind = supply || node.entry?.kind === 'watermark' ? 'fill' : 'refuse';
    actions.set(node, { kind, from: matches.get(node) });
    note(supply);
    if (supply) fills.push(supply);
  }
  return { stored, description, actions, fills, view, added };
}

/** Two branches of a union can have operators of one meaning. Those are matched in order. */
function matchesOf(nodes: readonly Node[], stored: Manifest): Map<Node, OperatorEntry> {
  const free = new Set(stored.operators);
  const matches = new Map<Node, OperatorEntry>();
  for (const node of nodes) {
    const match = [...free].find(({ id }) => id === node.entry?.id);
    if (match && free.delete(match)) matches.set(node, match);
  }
  return matches;
}

/** Undefined if the stored records cannot be made into those that the node needs. */
function keeping(node: Node, from: OperatorEntry, added: readonly string[], timeZone: string): Action | undefined {
  const entry = node.entry as OperatorEntry;
  const layoutOf = ({ version, strategy, top, results = [] }: OperatorEntry): string =>
    JSON.stringify([version, strategy, top, results.map(({ id }) => id)]);
  if (layoutOf(from) !== layoutOf(entry)) return undefined;
  if (entry.buffers) {
    const buffers = bufferMappingOf(from, entry, added);
    // Timers and the lists of sessions name their groups by key.
    if (buffers.missing.length > 0 || (buffers.reordersKeys && entry.tables.length > 1)) return undefined;
    return { kind: 'keep', from, buffers: buffers.changesBuffers || buffers.reordersKeys ? buffers : undefined };
  }
  if (!entry.rows || !from.rows || isSameLayout(from.rows, entry.rows)) return { kind: 'keep', from };
  const rows = mappingOf(from.rows, node.inputs[0].output, timeZone);
  return entry.kind === 'window' || rows.missing.length > 0 ? undefined : { kind: 'keep', from, rows };
}

function viewActionOf({ nodes, view }: Description, stored: Manifest, suppliers: Suppliers, zone: string): ViewAction {
  const [{ rows }] = stored.views;
  if (isSameLayout(rows, view.entry)) return { kind: 'keep' };
  const supplies = suppliers.after(nodes[nodes.length - 1], false);
  if (rows.id !== view.entry.id) {
    const current = supplies.find(({ isComplete, isRelated }) => isComplete && isRelated);
    return current ? { kind: 'write', current } : { kind: 'refuse' };
  }
  const carried = mappingOf(rows, view, zone);
  if (carried.isLossless) return { kind: 'write', carried };
  const current = bestOf(supplies);
  if (current?.isComplete) return { kind: 'write', current };
  if (carried.missing.length === 0) return { kind: 'write', carried };
  // A closed group may go without a new column. A row of the input that lacks one needs history.
  if (!view.lineage.isComputed) return { kind: 'refuse' };
  const needed = idsOf(partsOfTerms(carried.missingNames.map((name) => view.used.get(name) as Term)));
  const isReliable = current !== undefined && !current.unreliable?.some(({ id }) => needed.includes(id));
  return isReliable && !carried.missing.includes(ALL_COLUMNS)
    ? { kind: 'write', carried, current }
    : { kind: 'refuse' };
}
