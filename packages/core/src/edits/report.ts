/** Manifests and edits, for people. */
import { isHidden } from '../expressions/columns.ts';
import { listText } from '../manifest/lineage.ts';
import type { Manifest, OperatorEntry } from '../manifest/manifest.ts';
import type { Edit } from './edit.ts';

/** What would become of one part of the state. */
export type Outcome = readonly [verb: 'keep' | 'convert' | 'recompute' | 'start' | 'from now' | 'drop', what: string];

const isListed = ({ kind }: OperatorEntry): boolean => kind !== 'counters';

export function outcomesOf({ stored, description, actions, view, added }: Edit): Outcome[] {
  const outcomes: Outcome[] = [];
  const used = new Set<OperatorEntry | undefined>();
  for (const node of description.nodes) {
    const [action, entry] = [actions.get(node), node.entry];
    if (action === undefined || entry === undefined) continue;
    used.add(action.from);
    if (action.kind !== 'keep') {
      outcomes.push([entry.kind === 'watermark' ? 'start' : 'recompute', entry.text]);
      continue;
    }
    outcomes.push([action.buffers || action.rows ? 'convert' : 'keep', entry.text]);
    const unread = action.from.buffers?.filter((buffer) => action.buffers?.sources.includes(buffer) === false) ?? [];
    for (const { aggregates } of unread) outcomes.push(['drop', `the buffer of ${listText(aggregates)}`]);
  }
  for (const { text } of added) outcomes.push(['from now', text]);
  const wanted = description.manifest.operators;
  for (const entry of stored.operators.filter(isListed)) {
    const isRetention = entry.kind === 'resultRetention' && wanted.some(({ kind }) => kind === entry.kind);
    if (!used.has(entry) && !isRetention) outcomes.push(['drop', entry.text]);
  }
  const missing = view.kind === 'write' ? (view.carried?.missing ?? []) : [];
  const nulls = missing.length > 0 ? `; closed windows get NULL for ${missing.join(', ')}` : '';
  outcomes.push([view.kind === 'keep' ? 'keep' : 'convert', `the result${nulls}`]);
  return outcomes;
}

/** A few lines for each operator, and for the result. */
export function manifestText({ operators, views, exchange }: Manifest): string {
  const lines = operators.filter(isListed).flatMap(({ text, tables, facts, strategy, buffers = [], results, rows }) => [
    `${text}${tables.length > 0 ? ` (${tables.join(', ')})` : ''}`,
    ...[
      facts.filter && `where ${listText(facts.filter)}`,
      facts['grouping sets'] && `in the sets ${listText(facts['grouping sets'])}`,
      strategy.length > 0 && `strategy: ${strategy.join(', ')}`,
      ...buffers.map(({ family, aggregates, since }) => {
        const name = family.replace(/\b[0-9a-f]{16}\b/, 'custom');
        return `buffer (${name}): ${listText(aggregates) || 'the count of rows'}${since > 0 ? ', counted from an edit on' : ''}`;
      }),
      results?.length && `results: ${listText(results)}`,
      rows?.columns.length && `columns: ${listText(rows.columns)}`,
    ].flatMap((line) => (line ? `  ${line}` : [])),
  ]);
  for (const { table, rows } of views) {
    const shown = rows.columns.filter(({ name }) => !isHidden(name));
    const columns = shown.map(({ name, text }) => (name === text ? name : `${text} AS ${name}`));
    lines.push(`the result (${table})`, `  columns: ${[...(rows.others ? ['*'] : []), ...columns].join(', ')}`);
  }
  if (exchange) lines.push(`the tasks send each other ${exchange.route.text}`);
  return lines.join('\n');
}
