import { Batch } from '@rxcube/core';
import { Changes, ofKind, type PositionKind } from '@rxcube/rx/internal';
import { paced } from 'rxcube';
import { defer, finalize, type Observable } from 'rxjs';
import { Client } from './client.ts';
import { badRecord, type KafkaError } from './errors.ts';
import { Decoder, type RecordColumn } from './input/decoder.ts';
import { slicesOf } from './input/slices.ts';
import { LogReader } from './log/log-reader.ts';
import { covers, endsOf, type Marks, marksIn } from './log/offsets.ts';
import { checkTopicOptions, isUpsert, type TopicOptions } from './options.ts';

/** Where a reading of some topics stands. It is plain data, for a store to keep. */
export type KafkaPosition = Marks;

/** Offsets of other topics than those being read can never be reached, and do not count. */
function offsetsIn(topics: readonly string[]): PositionKind {
  return {
    recognises: (other) => Object.keys(marksIn(topics, other as Marks | undefined)).length > 0,
    covers: (position, other) => covers(position as Marks, marksIn(topics, other as Marks)),
  };
}

export interface KafkaSourceOptions extends TopicOptions {
  /** Where to go on from. By default, the beginning. */
  readonly position?: KafkaPosition;
  /** What to add to each row. Upserts always get `_key`, which the operator needs as its `primaryKey`. */
  readonly columns?: readonly RecordColumn[];
  /** Takes each record that cannot be decoded. Without it, the first one fails the stream. */
  readonly onBadRecord?: (error: KafkaError) => void;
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
  const { topics, position: from, discoverEvery, onBadRecord } = options;
  const kind = offsetsIn(topics);
  async function* ticks(client: Client, signal: AbortSignal): AsyncGenerator<Changes<T>> {
    const ends = options.untilCaughtUp ? await endsOf(client, topics) : undefined;
    const reader = new LogReader(client, { topics, from, discoverEvery, signal });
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
      if (ends && covers(slice.marks, ends)) return;
    }
  }
  return defer(() => {
    const stop = new AbortController();
    const client = new Client(options, stop.signal);
    return paced(ticks(client, stop.signal)).pipe(
      finalize(() => {
        stop.abort();
        client.close();
      }),
    );
  });
}
