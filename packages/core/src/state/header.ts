import { decode } from '../values/codec.ts';
import type { Row, Value } from '../values/value.ts';
import type { SavedState } from './state.ts';
import { damaged, type TableName } from './store.ts';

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

export function decodeViewRow(key: string, text: string): Row {
  try {
    return decode(text) as Row;
  } catch (cause) {
    throw damaged(`the result row ${key} cannot be read (${(cause as Error).message})`, cause);
  }
}
