import { RxcubeError } from '@rxcube/core';

export interface RecordPlace {
  readonly topic: string;
  readonly partition: number;
  readonly offset: number;
}

type Code =
  | 'UNAVAILABLE'
  | 'REFUSED'
  | 'CORRUPT_BATCH'
  | 'NAME_IN_USE'
  | 'MISSING_TOPIC'
  | 'BAD_RECORD'
  | 'OFFSETS_LOST'
  | 'TOPIC_RECREATED'
  | 'ROW_TOO_LARGE'
  | 'OUTPUT_KEY_CHANGED'
  | 'TASKS_CHANGED';

/**
 * Kafka could not be read or written, or holds a record that the query cannot take.
 *
 * @example
 * run$.subscribe({ error: (error) => error instanceof KafkaError && error.code === 'BAD_RECORD' && report(error.record) });
 */
export class KafkaError extends RxcubeError<Code> {
  override name = 'KafkaError';

  constructor(
    code: Code,
    message: string,
    /** The record at fault, if one is. */
    readonly record?: RecordPlace,
  ) {
    super(code, message);
  }
}

export function badRecord({ topic, partition, offset }: RecordPlace, reason: string): KafkaError {
  const message = `The record at offset ${offset} of ${topic}, partition ${partition}, is bad: ${reason}`;
  return new KafkaError('BAD_RECORD', message, { topic, partition, offset });
}
