/** What a task remembers of its output topics, by which it knows when one needs the whole result. */
import { type StoreSession, VIEW } from '@rxcube/core';
import type { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { LogReader } from '../log/log-reader.ts';
import { endsOf, partitionKey } from '../log/offsets.ts';

export interface Destination {
  readonly topic: string;
  readonly id: string | undefined;
  /** The form of its records' keys. */
  readonly keys: string;
}

export interface Destinations {
  /** The topic that has the whole stored result, once the last checkpoint is published. */
  readonly current?: Destination;
  /** Those that had it once, and have missed changes since. */
  readonly earlier: readonly Destination[];
}

export const isSameTopic = (a: Destination | undefined, b: Destination | undefined): boolean =>
  a?.topic === b?.topic && a?.id === b?.id;

/** The destinations once `current` has taken over. A topic that was made again is forgotten. */
export function withCurrent(known: Destinations, current: Destination | undefined): Destinations {
  const earlier = [...known.earlier, ...(known.current ? [known.current] : [])];
  return { ...(current && { current }), earlier: earlier.filter(({ topic }) => topic !== current?.topic) };
}

/** Refuses to add keys of one form to a topic that has keys of another, which nothing would ever delete. */
export function checkKeys({ current, earlier }: Destinations, wanted: Destination): void {
  const before = [current, ...earlier].find((one) => isSameTopic(one, wanted));
  if (before === undefined || before.keys === wanted.keys) return;
  const problem = `The keys in \`${wanted.topic}\` have the form \`${before.keys}\`, but this query and outputKey give \`${wanted.keys}\`, so its rows would stay there under their old keys.`;
  const remedy = 'Use another output topic, or delete this one. Either way the whole result is then published.';
  throw new KafkaError('OUTPUT_KEY_CHANGED', `${problem} ${remedy}`);
}

/**
 * For state that an earlier release stored, which names no destination: whether a topic has any key of this task's
 * result, or of its last checkpoint. The topic's other records may be those of another task.
 */
export async function hasRowsOf(
  client: Client,
  topic: string,
  session: StoreSession,
  lastKeys: ReadonlySet<string>,
): Promise<boolean> {
  const until = await endsOf(client, [topic]);
  const unread = new Set(Object.keys(until));
  const stop = new AbortController();
  const reader = new LogReader(client, { topics: [topic], from: undefined, until, signal: stop.signal });
  try {
    for await (const fetches of reader.fetches()) {
      for (const { partition, records, next } of fetches) {
        const keys = [...new Set(records.slice().map(({ key }) => `${key}`))];
        if (keys.some((key) => lastKeys.has(key))) return true;
        if (keys.length > 0 && (await session.load(VIEW, keys)).length > 0) return true;
        if (next >= (until[partitionKey(topic, partition)]?.[0] ?? 0)) unread.delete(partitionKey(topic, partition));
      }
      if (unread.size === 0) break;
    }
    return false;
  } finally {
    stop.abort();
  }
}
