/** A query that runs as several tasks keeps a state for each, under names made from its own. */
import { decodeHeader } from '@rxcube/core';
import type { Meta } from './meta.ts';

export const taskName = (name: string, task: number): string => (task === 0 ? name : `${name}#task${task}`);

export const readerName = (name: string, task: number): string => `${name}#reader${task}`;

/** How many tasks the first one's source says that there are. */
export function taskCountIn(meta: Meta): number {
  const header = meta.get('header');
  const { tasks } = ((header && decodeHeader(header).position) ?? {}) as { tasks?: unknown };
  return typeof tasks === 'number' && tasks >= 1 && tasks <= 256 ? tasks : 1;
}
