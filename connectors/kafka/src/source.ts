import { Batch, invalidQuery } from '@rxcube/core';
import { Changes, ofKind, type PositionKind } from '@rxcube/rx/internal';
import { paced } from 'rxcube';
import { defer, finalize, type Observable } from 'rxjs';
import { Client } from './client.ts';
import { badRecord, type KafkaError } from './errors.ts';
import { Decoder, type RecordColumn } from './input/decoder.ts';
import { InputReader } from './input/input-reader.ts';
import { slicesOf } from './input/slices.ts';
import { chooseStart } from './input/start.ts';
import { TopicSet } from './input/topic-set.ts';
import { covers, endsOf, type Marks, marksIn } from './log/offsets.ts';
import { checkTopicOptions, isUpsert, type TopicOptions } from './options.ts';
import { withSaslCorrections } from './sasl.ts';

/** Where a reading of some topics stands. It is plain data, for a store to keep. */
export type KafkaPosition = Marks;

/** Offsets of other topics than those being read can never be reached, and do not count. */
function offsetsIn(reader: InputReader, startsAtEnd: boolean): PositionKind {
  return {
    recognises(other) {
      // Only a rebuild asks this.
      if (!startsAtEnd) return Object.keys(marksIn(reader.topics, other as Marks | undefined)).length > 0;
      throw invalidQuery(
        "A rebuild from start: 'latest' would replace the result with an empty one. Give kafkaSource a Date to start at, or 'earliest'.",
      );
    },
    covers: (position, other) => covers(position as Marks, marksIn(reader.topics, other as Marks)),
  };
}

export interface KafkaSourceOptions extends TopicOptions {
  /** Where to go on from. Without it, `start` says where. */
  readonly position?: KafkaPosition;
  /** What to add to each row. Upserts always get `_key`, which the operator needs as its `primaryKey`. */
  readonly columns?: readonly RecordColumn[];
  /** Takes each record that cannot be decoded. Without it, the first one fails the stream. */
  readonly onBadRecord?: (error: KafkaError) => void;
  /** Is told of skipped offsets and deleted topics. By default, they go to the console. */
  readonly onWarning?: (message: string) => void;
}

/**
 * The committed records of some topics, as ticks that carry their position. It fetches no more than the next operator
 * can take. It joins no consumer group, and each partition keeps its order.
 *
 * @example
 * resumable(store, (position?: KafkaPosition) => kafkaSource<Sale>({ kafka, topics: ['sales'], position }))
 *   .pipe(rollup(['city'], { n: F.count() }, { store }));
 */
export function kafkaSource<T = Record<string, unknown>>(options: KafkaSourceOptions): Observable<Changes<T>> {
  checkTopicOptions(options);
  const { position, onBadRecord, onWarning: warn = (message) => console.warn(`rxcube: ${message}`) } = options;
  const topics = new TopicSet(options);
  async function* ticks(client: Client, signal: AbortSignal): AsyncGenerator<Changes<T>> {
    const from = position ?? (await chooseStart(client, topics, options));
    const ends = options.untilCaughtUp && (await topics.withTopics(client, (names) => endsOf(client, names)));
    const reader = new InputReader(client, options, { topics, from, warn, signal });
    const kind = offsetsIn(reader, position === undefined && options.start === 'latest');
    const decoder = new Decoder(options, options.columns ?? []);
    for await (const slice of slicesOf(reader, { from, decoder })) {
      for (const [offset, reason] of slice.bad) {
        const error = badRecord({ ...slice, offset }, reason);
        if (onBadRecord === undefined) throw error;
        onBadRecord(error);
      }
      yield new Changes(new Batch(slice.rows, slice.previous), ofKind(kind, slice.marks), undefined, {
        compacted: isUpsert(options),
        time: slice.progress?.time,
      });
      if (ends && covers(slice.marks, marksIn(reader.topics, ends))) return;
    }
  }
  return defer(() => {
    const stop = new AbortController();
    const client = new Client({ ...options, kafka: withSaslCorrections(options.kafka) }, stop.signal);
    return paced(ticks(client, stop.signal)).pipe(
      finalize(() => {
        stop.abort();
        client.close();
      }),
    );
  });
}
