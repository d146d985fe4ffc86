import { setTimeout as sleep } from 'node:timers/promises';
import { KafkaError } from 'rxcube/kafka';

const REQUEST_TIMEOUT = 10_000;
/** In seconds, for a token that comes with no lifetime. */
const ASSUMED_LIFETIME = 60;
/** With less time left, a token would have to be presented again sooner than a broker allows. */
const LEAST_LIFE = 2500;
/** How long a sign-in waits for a new token while the old one would do. */
const SLOW = 500;
/** How long the endpoint is left alone after a failure. The connections do the retrying. */
const PAUSE = 1000;

interface Settings {
  readonly url: URL;
  readonly id: string;
  readonly secret: string;
  readonly scope: string | undefined;
  warn(message: string): void;
}

interface Token {
  readonly value: string;
  readonly refreshAt: number;
  readonly usableUntil: number;
}

/** Gets tokens by OAuth's client credentials grant (RFC 6749, section 4.4). All connections share one token. */
export class ClientCredentials {
  private current: Token | undefined;
  private refreshing: Promise<Token> | undefined;

  constructor(private readonly settings: Settings) {}

  /** A token is replaced halfway through its life. If the endpoint is down or slow then, the old one is still used. */
  async token(): Promise<string> {
    const { current } = this;
    if (current && Date.now() < current.refreshAt) return current.value;
    this.refreshing ??= this.refresh();
    const fresh = this.refreshing;
    await Promise.race([fresh.catch(() => {}), sleep(SLOW, undefined, { ref: false })]);
    return (this.current && Date.now() < this.current.usableUntil ? this.current : await fresh).value;
  }

  private async refresh(): Promise<Token> {
    const forget = (): void => {
      this.refreshing = undefined;
    };
    try {
      this.current = await this.request();
      forget();
      return this.current;
    } catch (error) {
      this.settings.warn((error as Error).message);
      setTimeout(forget, PAUSE).unref();
      throw error;
    }
  }

  private async request(): Promise<Token> {
    const { url, id, secret, scope } = this.settings;
    const endpoint = `The token endpoint ${url.origin}${url.pathname}`;
    const basic = Buffer.from(`${encodeURIComponent(id)}:${encodeURIComponent(secret)}`).toString('base64');
    const asked = Date.now();
    const { status, text } = await fetch(url, {
      method: 'POST',
      headers: { Authorization: `Basic ${basic}`, Accept: 'application/json' },
      body: new URLSearchParams({ grant_type: 'client_credentials', ...(scope && { scope }) }),
      redirect: 'manual',
      signal: AbortSignal.timeout(REQUEST_TIMEOUT),
    })
      .then(async (response) => ({ status: response.status, text: await response.text() }))
      .catch((error: Error) => {
        const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
        throw new KafkaError('UNAVAILABLE', `${endpoint} cannot be reached: ${message || code}.`);
      });
    if (status >= 500 || status === 408 || status === 429)
      throw new KafkaError('UNAVAILABLE', `${endpoint} answered with status ${status}.`);
    const { access_token: value, expires_in: seconds, error } = fieldsOf(text);
    if (status !== 200 || typeof value !== 'string' || value === '') {
      // The rest of the answer is left out, since it may repeat the secret.
      const reason = typeof error === 'string' && /^(invalid|un|access)[a-z_]+$/.test(error) ? `, ${error}` : '';
      const remedy =
        'Check KAFKA_OAUTH_TOKEN_URL, KAFKA_OAUTH_CLIENT_ID, KAFKA_OAUTH_CLIENT_SECRET and KAFKA_OAUTH_SCOPE.';
      throw new KafkaError('REFUSED', `${endpoint} gave no token (status ${status}${reason}). ${remedy}`);
    }
    const life = 1000 * (Number(seconds ?? Number.NaN) >= 0 ? Number(seconds) : ASSUMED_LIFETIME);
    const usableUntil = asked + life - LEAST_LIFE;
    if (usableUntil < Date.now())
      throw new KafkaError('UNAVAILABLE', `${endpoint} gave a token that is about to expire.`);
    return { value, refreshAt: Math.min(asked + life / 2, usableUntil), usableUntil };
  }
}

function fieldsOf(json: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(json));
  } catch {
    return {};
  }
}
