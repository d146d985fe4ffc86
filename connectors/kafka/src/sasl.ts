/** Corrections to the way kafkajs signs in, made through its public settings. */
import kafkajs, { type KafkaConfig, type Mechanism, type OauthbearerProviderResponse } from 'kafkajs';
import { KafkaError } from './errors.ts';

/**
 * How long before its session ends a connection signs in again. kafkajs does so before every request in that time, and a
 * broker refuses a second try within a second, so with its default of 10 s any token that has less left ends the run.
 */
const REAUTHENTICATION_THRESHOLD = 1000;

type Token = OauthbearerProviderResponse & { readonly extensions?: Readonly<Record<string, string>> };

/** The client's first message (RFC 7628, section 3.1), after its length. */
function messageOf({ value, extensions = {} }: Token): Buffer {
  const pairs = Object.entries({ auth: `Bearer ${value}`, ...extensions }).map(([name, text]) => `${name}=${text}`);
  const message = Buffer.from(['n,,', ...pairs, '', ''].join('\x01'));
  const length = Buffer.alloc(4);
  length.writeInt32BE(message.length);
  return Buffer.concat([length, message]);
}

/** A broker rejects a token with a challenge that gives the reason, which kafkajs's own mechanism takes for success. */
function oauthBearer(provider: () => Promise<Token>): Mechanism {
  const token = async (): Promise<Token> => {
    try {
      return await provider();
    } catch (error) {
      if (error instanceof KafkaError && error.code === 'REFUSED') throw error;
      // As an error of the connection, so that the connection is closed and the request is retried.
      throw new kafkajs.KafkaJSConnectionError(`no token to sign in with: ${(error as Error)?.message}`);
    }
  };
  return {
    mechanism: 'oauthbearer',
    authenticationProvider: ({ host, port, saslAuthenticate }) => ({
      async authenticate() {
        const message = messageOf(await token());
        const challenge = await saslAuthenticate({
          request: { encode: () => message },
          response: { decode: (bytes) => bytes.subarray(4), parse: (bytes) => `${bytes}` },
        });
        if (!challenge) return;
        const problem = `Kafka at ${host}:${port} refused: OAUTHBEARER authentication failed: ${challenge}.`;
        throw new KafkaError('REFUSED', `${problem} Check the token's expiry, issuer, audience and scope.`);
      },
    }),
  };
}

export function withSaslCorrections(config: KafkaConfig): KafkaConfig {
  const { sasl, reauthenticationThreshold = REAUTHENTICATION_THRESHOLD } = config ?? {};
  if (!sasl) return config;
  const corrected = 'oauthBearerProvider' in sasl ? oauthBearer(sasl.oauthBearerProvider) : sasl;
  return { ...config, sasl: corrected, reauthenticationThreshold };
}
