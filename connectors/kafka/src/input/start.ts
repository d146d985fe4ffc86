import type { Client } from '../client.ts';
import { boundOf, endsOf, type Mark, type Marks, placeOf } from '../log/offsets.ts';
import { logEvent } from '../log-entry.ts';
import type { TopicOptions } from '../options.ts';
import type { TopicSet } from './topic-set.ts';

/** The offsets that the `start` option stands for now. Undefined for the beginning. */
export async function chooseStart(client: Client, topics: TopicSet, options: TopicOptions): Promise<Marks | undefined> {
  const { start = 'earliest' } = options;
  if (start === 'earliest') return undefined;
  const marks = await topics.withTopics(client, async (names) => {
    // The ends come first, so that a record which arrives during the search is never passed over.
    const ends = await endsOf(client, names);
    if (start === 'latest') return ends;
    const atTime = async ([key, end]: [string, Mark]): Promise<[string, Mark]> => {
      const offset = await boundOf(client, placeOf(key).topic, placeOf(key).partition, start);
      return [key, offset < 0 ? end : [offset]];
    };
    return Object.fromEntries(await Promise.all(Object.entries(ends).map(atTime)));
  });
  const offsets = Object.fromEntries(Object.entries(marks).map(([key, [next]]) => [key, next]));
  const where = start === 'latest' ? 'the end of the topics' : start.toISOString();
  logEvent(options, 'info', 'start-chosen', `No offsets are stored, so reading starts at ${where}.`, { offsets });
  return marks;
}
