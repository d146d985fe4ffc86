import { StateError } from '../errors.ts';
import { type Deployment, describeQuery } from '../manifest/describe-query.ts';
import { asInFormatOne, isFormatOneOf, withFormatOneNames } from '../manifest/format-one.ts';
import { type Label, type Manifest, parseManifest } from '../manifest/manifest.ts';
import type { StateIdentity } from '../state/store.ts';
import { bufferMappingOf } from './buffer-mapping.ts';
import { differencesOf } from './differences.ts';
import { type Edit, editOf } from './edit.ts';

/** Whether a query can go on from some state. */
export type Verdict =
  | { readonly kind: 'resume'; readonly edit: Edit }
  | {
      readonly kind: 'mismatch';
      readonly differences: readonly string[];
      /** The edit that counts the new aggregates from now, or why there is none. */
      readonly fromNow: Edit | string;
    };

export interface StoredState {
  readonly identity: StateIdentity;
  /** Whether its input had retractions. Undefined if that is not known, and the manifest must say. */
  readonly retracts?: boolean;
  /** Names the store, for errors. */
  readonly place?: string;
}

const FORMAT_ONE =
  'it is in format 1, which has no record of what it holds. Start once with the query and the options that wrote it, and edit them afterwards';

export function verdictOn(declared: Deployment, { identity, retracts, place }: StoredState): Verdict {
  const parsed = identity.manifest === undefined ? undefined : parseManifest(identity.manifest, place);
  // Buffers that can take rows back go on doing so, whether or not the query still says that they must.
  const query = (retracts ?? parsed?.tables[0].retracts) ? withRetractions(declared) : declared;
  if (parsed === undefined && !isFormatOneOf(declared, identity))
    return { kind: 'mismatch', differences: [FORMAT_ONE], fromNow: 'nothing says which aggregates are new' };
  const stored: Manifest = parsed ?? withFormatOneNames(describeQuery(asInFormatOne(query)).manifest);
  const edit = editOf(query, stored);
  const differences = differencesOf(edit);
  if (differences.length === 0) return { kind: 'resume', edit };
  return { kind: 'mismatch', differences, fromNow: fromNowOf(query, edit) };
}

export function withRetractions(query: Deployment): Deployment {
  return { ...query, settings: { ...query.settings, retracts: true } };
}

function fromNowOf(query: Deployment, { stored, actions, description }: Edit): Edit | string {
  const added: Label[] = [];
  for (const [{ entry }, { kind, from }] of actions) {
    if (kind !== 'refuse' || from === undefined || entry?.buffers === undefined) continue;
    const { missing } = bufferMappingOf(from, entry, []);
    if (missing.length > 0 && entry.strategy.includes('retractable buffers'))
      return 'rows can be deleted or updated, and a new aggregate could not take back one that it never saw';
    added.push(...missing);
  }
  if (added.length === 0) return 'only a new aggregate can, under the same keys and filters';
  if (description.manifest.exchange?.columns.length) return 'the buffers in flight between the tasks lack the new ones';
  const edit = editOf(query, stored, added);
  const differences = differencesOf(edit);
  return differences.length === 0 ? edit : differences.join('; ');
}

/** The edit to make, or QUERY_MISMATCH. */
export function editFor(query: Deployment, stored: StoredState, countsFromNow: boolean): Edit {
  const verdict = verdictOn(query, stored);
  if (verdict.kind === 'resume') return verdict.edit;
  const { differences, fromNow } = verdict;
  if (countsFromNow && typeof fromNow !== 'string') return fromNow;
  const lines = [
    `${stored.place ?? 'The store'} holds the state of another query, and was left as it is:`,
    ...differences.map((difference) => `- ${difference}`),
    ...choicesOf(fromNow, countsFromNow),
    `Stored:\n${stored.identity.query}`,
  ];
  throw new StateError('QUERY_MISMATCH', lines.join('\n'));
}

export function choicesOf(fromNow: Edit | string, wasAsked: boolean): string[] {
  const refusal = wasAsked && typeof fromNow === 'string' ? [`It cannot count from now: ${fromNow}.`] : [];
  const counting =
    typeof fromNow === 'string' ? [] : ["To count the new aggregates from now, pass onMismatch: 'from-now'."];
  return [
    ...refusal,
    ...counting,
    "To replay the source while the old result is still served, pass onMismatch: 'rebuild'. Or use another name, or drop that state.",
  ];
}
