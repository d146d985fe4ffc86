import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export type Cut = 'before' | 'during' | 'after';

/** Stands between a client and a server on loopback, and breaks the connection on request. */
export class CuttingProxy {
  /** Bytes that clients have sent. */
  sent = 0;
  cuts = 0;
  private trap: { readonly request: RegExp; readonly when: Cut } | undefined;
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer((client) => this.serve(client));

  /** @param target The port that new connections are passed to. */
  constructor(public target: number) {}

  async listen(): Promise<number> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return (this.server.address() as AddressInfo).port;
  }

  /** Cuts the next request that matches: before the server gets it, halfway through it, or before its reply. */
  cutNext(request: RegExp, when: Cut): void {
    this.trap = { request, when };
  }

  close(): void {
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }

  private serve(client: Socket): void {
    const server = connect(this.target, '127.0.0.1');
    let muted = false;
    for (const socket of [client, server]) {
      this.sockets.add(socket.setNoDelay());
      socket.on('error', () => socket.destroy());
    }
    client.on('close', () => server.end());
    server.on('close', () => client.destroy());
    server.on('data', (reply) => (muted ? client.destroy() : client.write(reply)));
    client.on('data', (request) => {
      this.sent += request.length;
      const when = this.trap?.request.test(request.toString('latin1')) ? this.trap.when : undefined;
      if (when !== 'before') server.write(when === 'during' ? request.subarray(0, request.length >> 1) : request);
      if (when === undefined) return;
      this.trap = undefined;
      this.cuts++;
      if (when === 'after') muted = true;
      else client.destroy();
    });
  }
}
