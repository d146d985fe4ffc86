import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** A JWT with no signature, which a broker takes by default. It still checks the times, and makes the subject the user. */
export function tokenFor(subject: string, seconds: number): string {
  const now = Date.now() / 1000;
  const parts = [{ alg: 'none' }, { sub: subject, iat: now - 1, exp: now + seconds }];
  return `${parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.')}.`;
}

/** An OAuth token endpoint on loopback, for the client credentials of one client. */
export class TokenEndpoint {
  readonly issued: string[] = [];
  /** How many of the next requests get a 503. */
  outages = 0;
  private readonly server = createServer(async (request, response) => {
    const grant = new URLSearchParams(await text(request)).get('grant_type');
    const [status, body] = this.answer(grant, request.headers.authorization);
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
  });

  constructor(
    private readonly id: string,
    private readonly secret: string,
    private readonly seconds: number,
  ) {}

  async listen(): Promise<string> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/token`;
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private answer(grant: string | null, authorization = ''): [status: number, body: object] {
    const [id, secret] = atob(authorization.slice('Basic '.length)).split(':').map(decodeURIComponent);
    if (this.outages > 0) {
      this.outages--;
      return [503, {}];
    }
    if (grant !== 'client_credentials') return [400, { error: 'unsupported_grant_type' }];
    if (id !== this.id || secret !== this.secret) return [401, { error: 'invalid_client', error_description: secret }];
    this.issued.push(tokenFor(id, this.seconds));
    return [200, { access_token: this.issued.at(-1), token_type: 'Bearer', expires_in: this.seconds }];
  }
}
