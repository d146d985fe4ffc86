import { QueryError, RxcubeError } from '@rxcube/core';

/** A mistake on the command line. */
export class UsageError extends Error {}

export class OutputError extends Error {
  constructor(what: string, cause: Error) {
    super(`Could not write ${what}: ${cause.message}.`);
  }
}

/** What to pass on the command line, for each option of the library that an error or a warning can name. */
const ADVICE: Readonly<Record<string, string>> = {
  inputFormat: 'Pass --input-format csv, tsv, jsonl or json.',
  encoding: 'To name its encoding, pass --encoding, as in --encoding windows-1250.',
  delimiter: 'See --delimiter.',
  decimal: 'Pass --decimal . or --decimal , to say which mark is the decimal one.',
  dateOrder: 'Pass --date-order dmy, mdy or ymd.',
  headerLine: 'To choose the header, pass --header-line N.',
  literalQuotes: 'If quotes mean nothing in this file, pass --literal-quotes.',
  totalRow: 'Pass --total-row skip or --total-row keep.',
  schema: "To set a column's type, pass --schema, as in --schema 'code STRING, amount DOUBLE'.",
  maxRecordSize: 'To allow more, pass --max-record-size.',
};

/** The flag for each option of a Kafka job. */
const KAFKA_FLAGS: Readonly<Record<string, string>> = {
  'kafka.brokers': '--kafka',
  topics: '--topic',
  topicPattern: '--topic-pattern',
  start: '--start',
  onOffsetsLost: '--on-offsets-lost',
  records: '--records',
  toTopic: '--to-topic',
  deadLetterTopic: '--dead-letter-topic',
  outputKey: '--output-key',
  compression: '--compression',
  partitions: '--partitions',
  replicationFactor: '--replication-factor',
  name: '--name',
  tasks: '--tasks',
  primaryKey: '--primary-key',
  sessionTimeout: '--session-timeout',
  retryFor: '--retry-for',
  stalledAfter: '--stalled-after',
};

const KAFKA_OPTIONS = Object.keys(KAFKA_FLAGS);
/** An option's name that is no English word, unless it is quoted as the name of a column or a topic is. */
const CAMEL_CASE = `(?<![\\w\`'"./-])(?:${KAFKA_OPTIONS.filter((name) => /[A-Z]/.test(name)).join('|')})\\b`;
const OPTION_WITH_VALUE = new RegExp(`(?<![\\w-])(${KAFKA_OPTIONS.join('|')}):? '([a-z-]+)'`, 'g');
const OPTION = new RegExp(`${CAMEL_CASE}|^(?:${KAFKA_OPTIONS.join('|')})(?= must )`, 'g');

/** Puts flags in place of the options that a message of a Kafka job names. */
export function withKafkaFlags(message: string): string {
  return message
    .replace(OPTION_WITH_VALUE, (_, option, value) => `${KAFKA_FLAGS[option]} ${value}`)
    .replace(OPTION, (option) => KAFKA_FLAGS[option] ?? option)
    .replace(/\b(another|a new) name\b/g, '$1 --name');
}

export function withAdvice(message: string, option: string | undefined): string {
  const text = message
    .replace('pass onLateRow', 'pass --late-rows FILE')
    .replace(/onMismatch: '([a-z-]+)'/g, '--on-mismatch $1')
    .replace(/(?<=option )`(primaryKey|retention|records|tasks)`/g, (_, name) => `--${name.replace('Key', '-key')}`);
  return option && ADVICE[option] ? `${text} ${ADVICE[option]}` : text;
}

export function messageOf(error: unknown): string {
  if (error instanceof UsageError) return `${error.message} See rxcube --help.`;
  if (error instanceof OutputError) return error.message;
  if (!(error instanceof RxcubeError)) return `${(error as Error)?.stack ?? error}`;
  const message = withAdvice(error.message, (error as { option?: string }).option);
  if (error.code === 'OUT_OF_MEMORY')
    return message
      .replace('a store', '--redis')
      .replace('memoryLimit', '--memory')
      .replace(/,? (and|or) send fewer rows at a time/, '')
      .replace('a watermark, retention or idleTimeout', 'a WATERMARK or --retention')
      .replace("a watermark with emit 'close'", 'a WATERMARK with EMIT ON CLOSE')
      .replaceAll('resultRetention', '--result-retention');
  if (error.code === 'BAD_RECORD')
    return `${message.replace(/records: '(.*?)'/, '--records $1')} To set such records aside, pass --dead-letter-topic TOPIC.`;
  return error.code === 'BAD_LINE' ? `${message} To set such lines aside, pass --bad-lines FILE.` : message;
}

/** The stable name of an error, if it has one. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof UsageError ? 'USAGE' : error instanceof RxcubeError ? error.code : undefined;
}

export function exitCodeOf(error: unknown): number {
  return error instanceof UsageError || error instanceof QueryError || (error as RxcubeError)?.code === 'BAD_OPTION'
    ? 2
    : 1;
}
