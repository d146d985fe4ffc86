import { damaged, fenced, StateError } from '@rxcube/core';
import { type Connection, Refusal } from './connection.ts';
import type { Keys } from './keys.ts';

export function placeOf(connection: Connection, { name }: Keys): string {
  return `The state ${JSON.stringify(name)} in Redis at ${connection.address}`;
}

/** Turns a script's refusal into the error that says what to do. */
export function explaining(place: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof Refusal)) throw error;
    if (error.message.startsWith('FENCED')) throw fenced(place);
    if (!error.message.startsWith('WENT_BACK'))
      throw damaged(error.message.replace(/^DAMAGED /, '').replace(/ script: .*/s, ''), undefined, place);
    throw new StateError(
      'WENT_BACK',
      `${place} has lost writes that Redis had acknowledged, through a restart, a failover or a drop. Subscribe again to go on from what it has; a resumable source then replays the rest.`,
    );
  };
}
