/** TLS and signing in. Secrets come from the environment, since anybody on the machine can see a command line. */
import { readFileSync } from 'node:fs';
import type { KafkaConfig, SASLOptions } from 'kafkajs';
import { UsageError } from '../failures.ts';
import type { Flags } from '../flags.ts';
import type { Stderr } from '../stderr.ts';
import { ClientCredentials } from './client-credentials.ts';

const TOKEN_SOURCES = ['KAFKA_OAUTH_TOKEN_URL', 'KAFKA_OAUTH_TOKEN_FILE', 'KAFKA_OAUTH_TOKEN'];

/** The content of the file that a variable names, if it is set. */
function fileIn(variable: string, kind: string): Buffer | undefined {
  const path = process.env[variable];
  try {
    return path ? readFileSync(path) : undefined;
  } catch (error) {
    throw new UsageError(
      `${variable} must name a ${kind} file, which cannot be read: ${(error as NodeJS.ErrnoException).code}.`,
    );
  }
}

/** Read at each sign-in, since whoever issues the token replaces the file. The last token covers a moment without one. */
function tokenFile(): () => string {
  const read = (): string => {
    const token = `${fileIn('KAFKA_OAUTH_TOKEN_FILE', 'token')}`.trim();
    if (token === '') throw new UsageError('The file that KAFKA_OAUTH_TOKEN_FILE names is empty.');
    return token;
  };
  let last = read();
  return () => {
    try {
      last = read();
    } catch {}
    return last;
  };
}

function tokenSource(stderr: Stderr): () => string | Promise<string> {
  const { env } = process;
  const given = TOKEN_SOURCES.filter((variable) => env[variable]);
  if (given.length !== 1)
    throw new UsageError(`--kafka-sasl oauthbearer needs exactly one of ${TOKEN_SOURCES.join(', ')} to be set.`);
  if (env.KAFKA_OAUTH_TOKEN) return () => `${env.KAFKA_OAUTH_TOKEN}`.trim();
  if (env.KAFKA_OAUTH_TOKEN_FILE) return tokenFile();
  const { KAFKA_OAUTH_TOKEN_URL: address = '', KAFKA_OAUTH_CLIENT_ID: id, KAFKA_OAUTH_CLIENT_SECRET: secret } = env;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url === undefined || !/^https?:$/.test(url.protocol) || url.username || url.password)
    throw new UsageError('KAFKA_OAUTH_TOKEN_URL must be an http or https URL with no user or password in it.');
  if (!id || !secret)
    throw new UsageError('KAFKA_OAUTH_TOKEN_URL needs KAFKA_OAUTH_CLIENT_ID and KAFKA_OAUTH_CLIENT_SECRET to be set.');
  const credentials = new ClientCredentials({
    url,
    id,
    secret,
    scope: env.KAFKA_OAUTH_SCOPE,
    warn: (message) => stderr.log({ time: new Date(), level: 'warn', event: 'token-failed', message }),
  });
  return () => credentials.token();
}

/** SASL extensions, which some services need beside the token. */
function extensions(): Record<string, string> {
  const pairs = (process.env.KAFKA_OAUTH_EXTENSIONS || undefined)?.split(',') ?? [];
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^([A-Za-z]+)=(.+)$/.exec(pair.trim()) ?? [];
      if (name === undefined) throw new UsageError('KAFKA_OAUTH_EXTENSIONS must have the form name=value,name=value.');
      return [name, value];
    }),
  );
}

function saslOf(flags: Flags, stderr: Stderr): SASLOptions | undefined {
  const mechanism = flags['kafka-sasl'];
  if (mechanism === undefined) return undefined;
  if (mechanism === 'oauthbearer') {
    const [token, more] = [tokenSource(stderr), { extensions: extensions() }];
    return { mechanism, oauthBearerProvider: async () => ({ value: await token(), ...more }) };
  }
  const { KAFKA_USERNAME: username, KAFKA_PASSWORD: password } = process.env;
  if (!(username && password)) throw new UsageError('--kafka-sasl needs KAFKA_USERNAME and KAFKA_PASSWORD to be set.');
  return { mechanism, username, password } as SASLOptions;
}

export function securityOf(flags: Flags, stderr: Stderr): Pick<KafkaConfig, 'ssl' | 'sasl'> {
  const pem = (variable: string): Buffer | undefined => fileIn(variable, 'PEM');
  return {
    ssl: flags['kafka-tls'] && { ca: pem('KAFKA_CA'), cert: pem('KAFKA_CERT'), key: pem('KAFKA_KEY') },
    sasl: saslOf(flags, stderr),
  };
}
