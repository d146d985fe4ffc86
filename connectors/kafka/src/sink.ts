import { Coalescer, invalidQuery, jsonText } from '@rxcube/core';
import { type Changes, holdSource } from '@rxcube/rx/internal';
import { Observable, type OperatorFunction } from 'rxjs';
import { Client } from './client.ts';
import { type ConnectionOptions, checkConnection, checkTopicName } from './options.ts';
import { partitionerOf } from './output/partitioner.ts';
import { byPartition, produce } from './output/producer.ts';

/** A source that can wait is paused while this many keys wait to be sent. */
const PAUSE_AT = 50_000;

export interface KafkaSinkOptions extends ConnectionOptions {
  readonly topic: string;
}

/**
 * Publishes an operator's changes, and emits how many each time the broker has them. A record's key is the change's, and
 * its value is the row as JSON, or null for a delete. While Kafka is slow, changes to one key are merged. A retry may
 * write a record twice; `runKafka` never does.
 *
 * @example
 * sales$.pipe(rollup(['city'], { n: F.count() }), kafkaSink({ kafka, topic: 'totals' })).subscribe();
 */
export function kafkaSink<T>(options: KafkaSinkOptions): OperatorFunction<Changes<T>, number> {
  const { topic } = options;
  checkConnection(options);
  checkTopicName('topic', topic);
  return (source) =>
    new Observable((subscriber) => {
      const client = new Client(options);
      const waiting = new Coalescer();
      const partitioner = partitionerOf(client, topic);
      let sending: Promise<void> = partitioner.then(() => {});
      let isQueued = false;
      const after = (work: () => Promise<void> | void): void => {
        sending = sending.then(work).catch((error) => subscriber.error(error));
      };
      const send = async (): Promise<void> => {
        const partitionOf = await partitioner;
        isQueued = false;
        const { rows, keys = [] } = waiting.take();
        await produce(
          client,
          byPartition(
            keys.map((key, i) => ({
              topic,
              partition: partitionOf(key),
              key,
              value: rows[i] ? jsonText(rows[i]) : null,
            })),
          ),
        );
        if (keys.length > 0) subscriber.next(keys.length);
      };
      after(() => {});
      subscriber.add(() => client.close());
      return source.subscribe({
        next({ batch }) {
          if (batch.keys === undefined)
            return subscriber.error(invalidQuery("kafkaSink takes an operator's output, whose changes have keys."));
          waiting.add(batch);
          if (!isQueued) after(send);
          isQueued = true;
          if (waiting.size >= PAUSE_AT) holdSource(sending);
        },
        error: (error) => after(() => subscriber.error(error)),
        complete: () => after(() => subscriber.complete()),
      });
    });
}
