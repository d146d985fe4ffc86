import { Coalescer, invalidQuery, jsonText } from '@rxcube/core';
import { type Changes, holdSource } from '@rxcube/rx/internal';
import { Observable, type OperatorFunction } from 'rxjs';
import { Client } from './client.ts';
import {
  type ConnectionOptions,
  checkConnection,
  checkOutputOptions,
  checkTopicName,
  type OutputOptions,
} from './options.ts';
import { makeTopic } from './output/make-topic.ts';
import { warnOfOtherKeys } from './output/other-keys.ts';
import { partitionerOf } from './output/partitioner.ts';
import { byPartition, produce } from './output/producer.ts';
import { CHANGE_KEYS, type RecordKeys, recordKeysOf } from './output/record-keys.ts';
import { withSaslCorrections } from './sasl.ts';

/** A source that can wait is paused while this many keys wait to be sent. */
const PAUSE_AT = 50_000;

export interface KafkaSinkOptions extends ConnectionOptions, OutputOptions {
  /** It must exist, unless `partitions` or `replicationFactor` says how to make it. */
  readonly topic: string;
  /** Is told if the topic has keys of another form than `outputKey` gives. By default, that goes to the console. */
  readonly onWarning?: (message: string) => void;
}

/**
 * Publishes an operator's changes, and emits how many each time the broker has them. A record's key is the change's, or as
 * `outputKey` says, and its value is the row as JSON, or null for a delete. While Kafka is slow, changes to one key are merged. A retry may
 * write a record twice; `runKafka` never does.
 *
 * @example
 * sales$.pipe(rollup(['city'], { n: F.count() }), kafkaSink({ kafka, topic: 'totals' })).subscribe();
 */
export function kafkaSink<T>(options: KafkaSinkOptions): OperatorFunction<Changes<T>, number> {
  const { topic, outputKey = 'change', onWarning: warn = (message) => console.warn(`rxcube: ${message}`) } = options;
  checkConnection(options);
  checkOutputOptions(options);
  checkTopicName('topic', topic);
  return (source) =>
    new Observable((subscriber) => {
      const client = new Client({ ...options, kafka: withSaslCorrections(options.kafka) });
      const waiting = new Coalescer();
      const makes = (options.partitions ?? options.replicationFactor) !== undefined;
      const made = makes ? makeTopic(client, options, 'output', topic) : Promise.resolve();
      const partitioner = made.then(() => partitionerOf(client, topic));
      let recordKeys: RecordKeys | undefined = outputKey === 'change' ? CHANGE_KEYS : undefined;
      let sending: Promise<void> = partitioner.then(() => {});
      let isQueued = false;
      const after = (work: () => Promise<void> | void): void => {
        sending = sending.then(work).catch((error) => subscriber.error(error));
      };
      const send = async (): Promise<void> => {
        const partitionOf = await partitioner;
        isQueued = false;
        const { rows, keys = [] } = waiting.take();
        const records = keys.map((changeKey, i) => {
          const key = (recordKeys as RecordKeys).keyOf(changeKey);
          return { topic, partition: partitionOf(key), key, value: rows[i] ? jsonText(rows[i]) : null };
        });
        await produce(client, byPartition(records), undefined, options.compression);
        if (keys.length > 0) subscriber.next(keys.length);
      };
      after(() => {});
      subscriber.add(() => client.close());
      return source.subscribe({
        next({ batch, provenance }) {
          if (batch.keys === undefined || (recordKeys === undefined && provenance?.origin === undefined))
            return subscriber.error(invalidQuery("kafkaSink takes an operator's output, whose changes have keys."));
          if (recordKeys === undefined && provenance?.origin) {
            try {
              recordKeys = recordKeysOf(outputKey, provenance.origin, undefined);
            } catch (error) {
              return subscriber.error(error);
            }
            after(() => warnOfOtherKeys(client, topic, recordKeys as RecordKeys, options, warn));
          }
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
