/** Says, in the user's terms, why stored state cannot serve an edited query. */
import type { Node } from '../manifest/describe-query.ts';
import { listText } from '../manifest/lineage.ts';
import type { Label, Manifest, OperatorEntry } from '../manifest/manifest.ts';
import { bufferMappingOf } from './buffer-mapping.ts';
import type { Edit } from './edit.ts';
import { mappingOf } from './row-mapping.ts';
import { dropsHistory, hasRowsFor, newResults } from './supply.ts';

/** Empty if the state can serve. */
export function differencesOf(edit: Edit): string[] {
  const { stored, description, actions, view } = edit;
  const wanted = description.manifest;
  const options = optionDifferences(stored, wanted);
  if (options.length > 0) return options;
  const isRefused = (node: Node): boolean => actions.get(node)?.kind === 'refuse';
  // What follows a refused operator is refused for the same cause. A column that the source's rows lack is only a symptom.
  const isCause = (node: Node): boolean => isRefused(node) && !(node.stage.role !== 'step' && node.entry?.rows);
  const followsRefusal = (node: Node): boolean => node.inputs.some((one) => isCause(one) || followsRefusal(one));
  const first = description.nodes.filter((node) => isRefused(node) && !followsRefusal(node));
  let found = first.toReversed().flatMap((node) => operatorDifferences(node, edit));
  if (first.length === 0 && view.kind === 'refuse') found = viewDifferences(edit);
  if (found.length === 0) found = exchangeDifferences(stored, wanted);
  return found.length === 0 ? [] : [...new Set([...found, ...hiddenCauses(stored, wanted)])];
}

function change(name: string, before: string | undefined, after: string | undefined): string[] {
  if (before === after) return [];
  if (before === undefined) return [`the ${name} ${after} is new`];
  return [after === undefined ? `the ${name} ${before} is gone` : `the ${name} was ${before}, and is now ${after}`];
}

/** The changes that decide which rows there are, whatever the operators. */
function optionDifferences({ tables: [old] }: Manifest, { tables: [now] }: Manifest): string[] {
  const names = new Set([...Object.keys(old.options), ...Object.keys(now.options)]);
  const found = [...names].flatMap((name) => change(`option \`${name}\``, old.options[name], now.options[name]));
  if (found.length === 0 && now.retracts && !old.retracts)
    found.push('the option `retractions` is new, and the stored state cannot take a row back');
  if (!old.readByFunction || !now.readByFunction) return found;
  const seen = Object.entries(old.types);
  return [...found, ...seen.flatMap(([name, type]) => typeChange(name, type, now.types[name] ?? 'not in the schema'))];
}

function typeChange(name: string, before: string, after: string): string[] {
  return change(`column \`${name}\``, before, after);
}

/** The changes that give an expression another meaning under the same text. */
function hiddenCauses(stored: Manifest, wanted: Manifest): string[] {
  const [[old], [now]] = [stored.tables, wanted.tables];
  const types = Object.entries(now.types).flatMap(([name, type]) => typeChange(name, old.types[name] ?? type, type));
  const lacks = (a: Manifest, b: Manifest): boolean =>
    a.functions.some(({ code, copy }) => !b.functions.some((one) => one.code === code && one.copy === copy));
  const code = lacks(stored, wanted) && lacks(wanted, stored) ? ['the code of a JS function differs'] : [];
  const [had, has] = [old, now].map(({ types }) => Object.values(types).some((type) => type !== 'VARIANT'));
  if (had !== has && types.length === 0)
    types.push(`the columns had ${had ? 'types, and now have none' : 'no types, and now do'}`);
  return [...types, ...change('time zone', stored.timeZone, wanted.timeZone), ...code];
}

function factDifferences(old: OperatorEntry['facts'], now: OperatorEntry['facts']): string[] {
  const only = (a: readonly Label[] = [], b: readonly Label[] = []): string[] =>
    a.filter(({ id }) => !b.some((one) => one.id === id)).map(({ text }) => text);
  const [visible, hidden]: string[][] = [[], []];
  for (const name of new Set([...Object.keys(old), ...Object.keys(now)])) {
    const [gone, added] = [only(old[name], now[name]), only(now[name], old[name])];
    const alike = gone.filter((text) => added.includes(text));
    const [before, after] = [gone, added].map((texts) => texts.filter((text) => !alike.includes(text)).join(', '));
    visible.push(...change(name, before || undefined, after || undefined));
    hidden.push(...alike.map((text) => `the ${name} ${text} has another meaning now`));
  }
  return visible.length > 0 ? visible : hidden;
}

function operatorDifferences(node: Node, { stored, description, actions, added }: Edit): string[] {
  const entry = node.entry as OperatorEntry;
  const from = actions.get(node)?.from;
  if (from === undefined) {
    const wanted = description.manifest.operators;
    const old = stored.operators.find(({ id, kind }) => kind === entry.kind && !wanted.some((one) => one.id === id));
    if (old) return factDifferences(old.facts, entry.facts);
    return [`nothing is stored for ${entry.text}${entry.kind === 'rowIndex' ? ' (see `verifyDeletes`)' : ''}`];
  }
  const found: string[] = [];
  if (entry.buffers) {
    const ids = added.map(({ id }) => id);
    const { missing, reordersKeys } = bufferMappingOf(from, entry, ids);
    const known = from.buffers?.flatMap(({ aggregates }) => aggregates.map(({ text }) => text));
    for (const { text } of missing)
      found.push(`the aggregate ${text} ${known?.includes(text) ? 'has another meaning now' : 'is new'}`);
    if (reordersKeys && entry.tables.length > 1)
      found.push(...change('order of the keys', listText(from.facts.key), listText(entry.facts.key)));
  }
  if (from.rows) {
    const { missing } = mappingOf(from.rows, node.inputs[0].output, description.settings.timeZone);
    found.push(...missing.map((text) => `the column ${text} was not kept in ${from.text}`));
  }
  if (from.top && !hasRowsFor(from, entry))
    found.push(`only the top ${from.top.count} by ${from.top.rank} were kept in ${from.text}`);
  if (dropsHistory(from))
    found.push(...newResults(from, entry).map(({ text }) => `the window function ${text} is new`));
  if (found.length > 0) return found;
  const [before, after] = [from, entry].map(({ version, strategy }) => [`version ${version}`, ...strategy].join(', '));
  return [`${from.text} would have to be stored in another way: not as (${before}), but as (${after})`];
}

function viewDifferences({ stored, description }: Edit): string[] {
  const [[old], [now]] = [stored.views, description.manifest.views];
  if (old.rows.id !== now.rows.id) return factDifferences(old.facts, now.facts);
  const { missing } = mappingOf(old.rows, description.view, description.settings.timeZone);
  return missing.map((text) => `the column ${text} cannot be computed from the stored result`);
}

/** Records that are in flight between tasks must stay readable, and go to the tasks that have their state. */
function exchangeDifferences({ exchange: old }: Manifest, { exchange: now }: Manifest): string[] {
  if (old === undefined || now === undefined) return [];
  if (old.route.id !== now.route.id)
    return [`the tasks sent each other ${old.route.text}, and would now send ${now.route.text}`];
  return now.columns.flatMap(({ id, name, text }) => {
    const isClaimed = old.columns.some((one) => one.id !== id && [one.name, ...one.aliases].includes(name));
    if (!old.columns.some((one) => one.id === id)) return `the tasks have sent each other no buffer for ${text}`;
    return isClaimed ? `the buffer of ${text} has the name that the tasks have used for another` : [];
  });
}
