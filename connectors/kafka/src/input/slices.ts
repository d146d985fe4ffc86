import type { TimeTracker } from '@rxcube/core';
import { limitOf, type Mark, type Marks, partitionKey, placeOf } from '../log/offsets.ts';
import type { Decoded, Decoder } from './decoder.ts';
import type { InputReader } from './input-reader.ts';
import { Lanes } from './lanes.ts';
import { ALL_IDLE, Contact, CUT_OFF, withSilences } from './silences.ts';

const SLICE = 4000;
const IDLE_AFTER = 5000;

/** Some changes from one partition, and where the whole reading stands after them. */
export interface Slice extends Decoded {
  readonly topic: string;
  readonly partition: number;
  readonly marks: Marks;
  /** Present if the query has a watermark, or a broker does not answer. */
  readonly progress: { readonly time: number; readonly idle: boolean } | undefined;
  /** Whether it is the last of what one fetch brought. */
  readonly endsFetch: boolean;
}

export interface Slicing {
  readonly from: Marks | undefined;
  readonly decoder: Decoder;
  readonly track?: TimeTracker;
  readonly idleAfter?: number;
  /** Where the reader stops. A partition that has got there no longer holds event time back. */
  readonly until?: Marks;
}

/** A slice with no changes tells that the offsets or the event time have moved. */
export async function* slicesOf(
  reader: InputReader,
  { from, decoder, track, idleAfter = IDLE_AFTER, until }: Slicing,
): AsyncGenerator<Slice> {
  const lanes = new Lanes();
  const lastActive = new Map<string, number>();
  let marks: Marks = from ?? {};
  let told: string | undefined;
  const contact = new Contact();
  let topics = reader.topics;
  for await (const fetches of withSilences(reader.fetches())) {
    const now = Date.now();
    if (topics !== reader.topics) {
      topics = reader.topics;
      // A deleted topic is neither waited for nor missed.
      for (const key of [...lastActive.keys()].filter((one) => !topics.includes(placeOf(one).topic))) {
        lanes.set(key, Number.NEGATIVE_INFINITY, true);
        contact.forget(key);
        told = undefined;
      }
    }
    for (const { topic, partition, records, next, end } of fetches) {
      const key = partitionKey(topic, partition);
      contact.heard(key);
      if (records.length > 0 || next < end || !lastActive.has(key)) lastActive.set(key, now);
      lanes.set(
        key,
        Number.NEGATIVE_INFINITY,
        records.length === 0 && (now - (lastActive.get(key) as number) >= idleAfter || next >= limitOf(until, key)),
      );
      if (records.length === 0) marks = { ...marks, [key]: [next, ...(marks[key]?.slice(1) ?? [])] as unknown as Mark };
    }
    const full = fetches.filter(({ records }) => records.length > 0);
    for (const fetched of full) {
      const { topic, partition, records, next } = fetched;
      const key = partitionKey(topic, partition);
      for (let at = 0; at < records.length; at += SLICE) {
        const part = records.slice(at, at + SLICE);
        const decoded = await decoder.decode(part);
        const isLast = at + SLICE >= records.length;
        const { offset, timestamp } = part[part.length - 1];
        marks = { ...marks, [key]: [isLast ? next : offset + 1, offset, timestamp] };
        if (track)
          lanes.set(
            key,
            decoded.rows.reduce((latest, row) => (row ? track(latest, row) : latest), lanes.timeOf(key)),
            isLast && next >= limitOf(until, key),
          );
        yield {
          ...decoded,
          topic,
          partition,
          marks,
          progress: track && lanes.progress,
          endsFetch: isLast && fetched === full.at(-1),
        };
      }
    }
    const progress = full.length === 0 && contact.isLost ? CUT_OFF : track && lanes.progress;
    const state = JSON.stringify([marks, progress]);
    if (full.length === 0 && state !== told) {
      const empty = { rows: [], previous: undefined, offsets: [], bad: new Map(), topic: '', partition: 0, marks };
      yield { ...empty, progress, endsFetch: progress !== CUT_OFF || track !== undefined };
      // It ends no fetch, so a reader does not report it to the owners.
      if (progress?.idle) yield { ...empty, progress: ALL_IDLE, endsFetch: false };
    }
    told = state;
  }
}
