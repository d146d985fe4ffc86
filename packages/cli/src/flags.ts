import { didYouMean } from '@rxcube/core';
import { UsageError } from './failures.ts';

/** Each flag's value, if it takes one, and what it does. */
export const FLAGS = {
  Query: {
    schema: ['DDL', "the types of any columns, as in 'code STRING, amount DOUBLE'"],
    param: ['NAME=VALUE', 'the value of :NAME in the query; may be repeated'],
    'time-zone': ['ZONE', 'an IANA name or an offset (UTC)'],
    'primary-key': ['A,B', 'a row replaces the earlier one with the same values in these columns'],
    retention: ['INTERVAL', "take each row back after this long, as in '15 minutes'"],
    'result-retention': ['INTERVAL', "delete a closed window's rows from the result after this long"],
    'advance-when-quiet': ['INTERVAL', 'after this long with no rows, let windows close by the clock'],
  },
  Output: {
    format: ['table|csv|jsonl', 'how to print (table; jsonl with --changes)'],
    changes: ['', 'print each change as it happens, and no final table'],
    quiet: ['', 'draw no live table or progress, and log only warnings and errors'],
    'log-format': ['plain|json', 'how to write each line of stderr (plain)'],
    'log-level': ['info|warn|error', 'the least important lines to write there (info)'],
    'bad-lines': ['FILE', 'write bad lines there, as JSON Lines, and go on'],
    'late-rows': ['FILE', 'write the rows that came after their window closed there'],
  },
  Files: {
    follow: ['', 'wait for more lines at the end of each file'],
    'input-format': ['csv|tsv|jsonl|json', 'found from the content if left out, as are the next five'],
    encoding: ['NAME', 'such as windows-1250 or shift_jis'],
    delimiter: ['CHARACTER', 'or the word tab'],
    decimal: ['.|,', 'the decimal mark'],
    'date-order': ['dmy|mdy|ymd', 'how to read 01/02/03'],
    'header-line': ['N', 'the line with the column names; 0 for none'],
    trim: ['', 'drop the spaces around unquoted text'],
    'literal-quotes': ['', 'read " as an ordinary character'],
    'total-row': ['skip|keep', 'what to do with a last row labelled Total'],
    'max-record-size': ['N', 'refuse a record of more characters (8388608)'],
  },
  State: {
    redis: ['URL', 'keep state there, and resume from it; or set RXCUBE_REDIS_URL and pass env'],
    name: ['NAME', 'of the stored state, the consumer group and the served view (default)'],
    'checkpoint-interval': ['N', 'the milliseconds between checkpoints (50)'],
    memory: ['SIZE', 'the memory for cached state, as in 512MB; the rest stays in Redis (1GB)'],
    'cache-limit': ['N', 'a further bound on that, as a number of groups and entries'],
    'on-mismatch': ['refuse|rebuild|from-now', 'what to do if the query now needs rows that were not kept (refuse)'],
  },
  Dashboard: {
    serve: ['[HOST:]PORT', 'serve the result as a live page, and go on serving when the input ends'],
    metrics: ['[HOST:]PORT', 'serve only /metrics and /healthz, which --serve has too'],
    'no-token': ['', 'allow a host other than loopback without RXCUBE_TOKEN'],
    cors: ['ORIGIN', 'let pages from this origin read the result'],
  },
  Kafka: {
    kafka: ['BROKERS', 'read from Kafka, as in host:9092,other:9092'],
    topic: ['TOPIC', 'the input; several are set apart by commas'],
    'topic-pattern': ['REGEX', 'also read every topic whose whole name matches, now or later'],
    start: ['earliest|latest|TIME', 'where to start if no offsets are stored, as in 2025-01-31T09:00Z (earliest)'],
    'on-offsets-lost': ['fail|skip', 'what to do if records were deleted before they were read (fail)'],
    'to-topic': ['TOPIC', 'publish the changes there; exactly once with --redis'],
    'output-key': ['change|plain|object', "an output record's key: the change's, one key column, or all (change)"],
    compression: ['none|gzip|snappy|lz4', 'of the records that are written (none)'],
    partitions: ['N', "of a topic that has to be made (the broker's default; 1 for dead letters)"],
    'replication-factor': ['N', "of any topic that has to be made (the broker's default)"],
    'dead-letter-topic': ['TOPIC', 'send bad records there, and go on'],
    records: ['append|upsert|debezium|debezium-upsert', 'what a record means (append)'],
    tasks: ['N', 'split the work in N, to share among processes with the same --name (1)'],
    'session-timeout': ['N', 'the silent milliseconds after which a process loses its tasks (10000)'],
    'until-caught-up': ['', 'end at the offsets that the input had at the start'],
    'retry-for': ['N', 'the milliseconds for which to retry while Kafka or Redis is unreachable (120000 for Kafka)'],
    'stalled-after': ['N', 'the milliseconds with lag and no progress after which /healthz fails (30000)'],
    'client-id': ['ID', "the name in the brokers' logs and quotas (rxcube)"],
    'kafka-tls': ['', 'connect with TLS; KAFKA_CA, KAFKA_CERT and KAFKA_KEY may name PEM files'],
    'kafka-sasl': [
      'plain|scram-sha-256|scram-sha-512|oauthbearer',
      'sign in as KAFKA_USERNAME with KAFKA_PASSWORD, or with a token: see KAFKA_OAUTH_* in docs/operating.md',
    ],
  },
} as const;

type Groups = typeof FLAGS;
type Specs = Groups[keyof Groups];
type Name = Specs extends infer Group ? (Group extends unknown ? keyof Group : never) : never;
type SpecOf<N> = Specs extends infer Group ? (Group extends Record<N & string, infer Spec> ? Spec : never) : never;

export type Flags = {
  readonly [N in Name]?: N extends 'param' ? string[] : SpecOf<N> extends readonly ['', string] ? boolean : string;
} & { readonly help?: boolean; readonly version?: boolean };

const COMMANDS = ['run', 'explain', 'state'] as const;
export type Command = (typeof COMMANDS)[number];

/** The groups of flags that each command takes. */
export const GROUPS: Readonly<Record<Command, readonly (keyof Groups)[]>> = {
  run: Object.keys(FLAGS) as (keyof Groups)[],
  explain: ['Query'],
  state: ['State', 'Query', 'Files', 'Kafka', 'Output', 'Dashboard'],
};

/** By hand, since a query may start with `--`, a comment, which a library takes for a flag. */
export function parseCommandLine([first, ...rest]: readonly string[]): {
  command?: Command;
  flags: Flags;
  args: string[];
} {
  const command = COMMANDS.find((name) => name === (first === 'help' ? rest[0] : first));
  if (first === '--version' || first === '-v') return { flags: { version: true }, args: [] };
  if (first === 'help' || first === '--help' || first === '-h') return { command, flags: { help: true }, args: [] };
  if (first === undefined) throw new UsageError('Give a command: run, explain or state.');
  if (command === undefined)
    throw new UsageError(
      `There is no command \`${first.slice(0, 40)}\`.${didYouMean(first, COMMANDS) || ' Give run, explain or state.'}`,
    );
  const specs = new Map<string, readonly string[]>([
    ['help', ['']],
    ...GROUPS[command].flatMap((group) => Object.entries(FLAGS[group])),
  ]);
  const flags: Record<string, string | string[] | boolean> = {};
  const args: string[] = [];
  while (rest.length > 0) {
    const arg = rest.shift() as string;
    const [, name, attached] = /^--?([a-z][\w-]*)(?:=(.*))?$/is.exec(arg === '-h' ? '--help' : arg) ?? [];
    if (name === undefined) {
      args.push(...(arg === '--' ? rest.splice(0) : [arg]));
      continue;
    }
    const [takes] = specs.get(name) ?? [];
    if (takes === undefined)
      throw new UsageError(
        `${command} has no flag --${name}.${didYouMean(
          `--${name}`,
          [...specs.keys()].map((one) => `--${one}`),
        )}`,
      );
    if (takes === '' && attached !== undefined) throw new UsageError(`--${name} takes no value.`);
    const value = takes === '' || (attached ?? (/^--[a-z]/.test(rest[0]) ? undefined : rest.shift()));
    if (value === undefined) throw new UsageError(`--${name} needs a value: ${takes}.`);
    // A choice in capitals, such as TIME, stands for many values.
    if (takes.includes('|') && !/[A-Z]/.test(takes) && !takes.split('|').includes(value as string))
      throw new UsageError(`--${name} takes ${takes.replaceAll('|', ' or ')}, but got \`${value}\`.`);
    if (takes === 'N' && !/^\d+$/.test(value as string))
      throw new UsageError(`--${name} takes a whole number, but got \`${value}\`.`);
    flags[name] = name === 'param' ? [...((flags.param as string[]) ?? []), value as string] : value;
  }
  return { command, flags, args };
}

/** Looks only for this flag, so that a mistake in the others can be reported as JSON too. */
export function logsJson(argv: readonly string[]): boolean {
  return argv.some((arg, i) => /^--?log-format=json$/.test(arg === 'json' ? `${argv[i - 1]}=json` : arg));
}

export function numberOf(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text);
}

export function redisUrlOf({ redis }: Flags): string | undefined {
  if (redis !== 'env') return redis;
  if (process.env.RXCUBE_REDIS_URL) return process.env.RXCUBE_REDIS_URL;
  throw new UsageError('--redis env needs RXCUBE_REDIS_URL to be set.');
}
