import type { ServerResponse } from 'node:http';
import { encode, type Row, visiblePart } from '@rxcube/core';
import type { WireChange } from '@rxcube/dashboard/wire';
import type { Selection } from './selection.ts';
import type { LiveView } from './view.ts';

const STATUS_MS = 1000;
/** A client that has taken nothing for this long is dropped. */
const STALLED_MS = 120_000;

interface Client {
  readonly response: ServerResponse;
  readonly selection: Selection;
  /** What it has been sent, as `EPOCH-VERSION`. */
  at: string | undefined;
  /** When its socket became full, while it is. */
  fullSince: number | undefined;
}

/**
 * One view's event streams. A client has no queue: it has a version, and whenever its socket has room it gets all that
 * has changed since then, merged. Clients at the same version with the same selection share those bytes.
 */
export class Broadcast {
  readonly clients = new Set<Client>();
  private readonly messages = new Map<string, Buffer | undefined>();
  private messagesAt = '';
  private timer: NodeJS.Timeout | undefined;
  private nextFlush = 0;
  private readonly ticker = setInterval(() => this.sendStatus(), STATUS_MS).unref();
  private counted: { rowsIn: number | undefined; at: number } = { rowsIn: undefined, at: 0 };
  private rate: number | undefined;

  /** @param interval The least milliseconds between two rounds of sending. */
  constructor(
    private readonly view: LiveView,
    private readonly interval: number,
  ) {
    view.onChange = () => this.flushSoon();
  }

  add(response: ServerResponse, selection: Selection, lastEventId: string | undefined): void {
    const client: Client = { response, selection, at: lastEventId, fullSince: undefined };
    this.clients.add(client);
    response.on('close', () => this.clients.delete(client));
    response.on('drain', () => {
      client.fullSince = undefined;
      this.flushSoon();
    });
    this.catchUp(client);
    this.write(client, this.status());
  }

  close(): void {
    clearTimeout(this.timer);
    clearInterval(this.ticker);
    for (const { response } of this.clients) response.destroy();
  }

  private flushSoon(): void {
    if (this.clients.size === 0) return;
    this.timer ??= setTimeout(
      () => {
        const started = performance.now();
        this.timer = undefined;
        for (const client of this.clients) if (client.fullSince === undefined) this.catchUp(client);
        // However many clients there are, sending leaves the pipeline most of the time.
        this.nextFlush = started + Math.max(this.interval, 3 * (performance.now() - started));
      },
      Math.max(0, this.nextFlush - performance.now()),
    );
  }

  private catchUp(client: Client): void {
    const now = `${this.view.epoch}-${this.view.version}`;
    if (client.at === now) return;
    if (this.messagesAt !== now || this.messages.size > 64) this.messages.clear();
    this.messagesAt = now;
    const id = `${client.at} ${client.selection.id}`;
    if (!this.messages.has(id)) this.messages.set(id, this.messageFor(client, now));
    const message = this.messages.get(id);
    client.at = now;
    if (message) this.write(client, message);
  }

  private messageFor({ at, selection }: Client, now: string): Buffer | undefined {
    const { view } = this;
    const [epoch, version] = at?.split('-') ?? [];
    const batch = epoch === view.epoch && /^\d+$/.test(version) ? view.since(Number(version)) : undefined;
    const event = (name: string, data: unknown): Buffer =>
      Buffer.from(`event: ${name}\nid: ${now}\ndata: ${encode(data)}\n\n`);
    const changeOf = (op: WireChange['op'], key: string, row: Row): WireChange =>
      view.ordering ? { op, key, row: visiblePart(row), sort: view.ordering.keysOf(row) } : { op, key, row };
    if (batch === undefined) {
      const changes = view
        .entries()
        .flatMap(([key, row]) => (selection.has(key, row) ? changeOf('insert', key, row) : []));
      return event('snapshot', { view: view.description, changes });
    }
    const changes = (batch.keys ?? []).flatMap((key, i) => {
      const [row, old] = [batch.rows[i], batch.previous?.[i]].map((one) =>
        one && selection.has(key, one) ? one : undefined,
      );
      return row ? changeOf(old ? 'update' : 'insert', key, row) : old ? changeOf('delete', key, old) : [];
    });
    return changes.length > 0 ? event('changes', changes) : undefined;
  }

  private write(client: Client, message: Buffer | string): void {
    // Uncorked here, so that the time of the system call counts as that of sending.
    client.response.cork();
    if (!client.response.write(message)) client.fullSince ??= Date.now();
    client.response.uncork();
  }

  private status(): string {
    return `event: status\ndata: ${encode({ ...this.view.status, ...(this.rate !== undefined && { rate: this.rate }) })}\n\n`;
  }

  private sendStatus(): void {
    const before = this.counted;
    const { rowsIn, at } = { rowsIn: this.view.stats?.rowsIn, at: Date.now() };
    this.counted = { rowsIn, at };
    if (rowsIn !== undefined && before.rowsIn !== undefined)
      this.rate = Math.max(0, Math.round((1000 * (rowsIn - before.rowsIn)) / (at - before.at)));
    const message = this.status();
    for (const client of this.clients) {
      if (client.fullSince === undefined) this.write(client, message);
      else if (at - client.fullSince > STALLED_MS) client.response.destroy();
    }
  }
}
