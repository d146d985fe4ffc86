import { sparkHash } from '../aggregates/spark-hash.ts';
import { lastingIdentityOf } from '../expressions/identity.ts';
import { explainPlan } from '../plan/explain.ts';
import type { Plan } from '../plan/plan.ts';
import { decode } from '../values/codec.ts';
import type { Row, Value } from '../values/value.ts';
import type { SavedState } from './state.ts';
import { damaged, STATE_FORMAT, type StateIdentity, type TableName } from './store.ts';

/** The table of the result's rows, by key. Checkpoints write it; only a restart and other processes read it. */
export const VIEW: TableName = { name: 'view', hasEntries: false };

/** What a checkpoint holds besides records. `sizes` counts the view too. */
export interface Header extends SavedState {
  /** Whether the input had retractions, which it may have learnt from an operator before it. */
  readonly retracts: boolean;
  /** Where the source stood. */
  readonly position: Value | undefined;
}

export function decodeHeader(text: string): Header {
  try {
    const header = decode(text) as Header;
    if (typeof header.sizes[VIEW.name] !== 'number') throw new Error('it has no size for the view');
    return header;
  } catch (cause) {
    throw damaged(`its header cannot be read (${(cause as Error).message})`, cause);
  }
}

/** Identifies a query by its plan and by the options that change what it means. */
export function identityOfQuery(plan: Plan, meaning: Record<string, Value | undefined>): StateIdentity {
  const fingerprint = sparkHash(lastingIdentityOf({ plan, meaning }), 'string').toString(16).padStart(16, '0');
  return { format: STATE_FORMAT, fingerprint, query: explainPlan(plan) };
}

export function decodeViewRow(key: string, text: string): Row {
  try {
    return decode(text) as Row;
  } catch (cause) {
    throw damaged(`the result row ${key} cannot be read (${(cause as Error).message})`, cause);
  }
}
