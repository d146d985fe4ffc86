export { KafkaError } from './errors.ts';
export type { KafkaRecord } from './log/record.ts';
export type { KafkaLogEntry } from './log-entry.ts';
export type { KafkaRunOptions, KafkaStats, TopicOptions } from './options.ts';
export type { JobStats, MonitoringOptions } from './run/monitoring.ts';
export { runKafka } from './run/run-kafka.ts';
export { type KafkaSinkOptions, kafkaSink } from './sink.ts';
export { type KafkaPosition, type KafkaSourceOptions, kafkaSource } from './source.ts';
