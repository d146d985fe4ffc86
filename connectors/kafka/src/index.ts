export { KafkaError } from './errors.ts';
export type { KafkaRecord } from './log/record.ts';
export type { KafkaRunOptions, KafkaStats, TopicOptions } from './options.ts';
export { runKafka } from './run/run-kafka.ts';
export { type KafkaSinkOptions, kafkaSink } from './sink.ts';
export { type KafkaPosition, type KafkaSourceOptions, kafkaSource } from './source.ts';
