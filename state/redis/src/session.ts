import { randomUUID } from 'node:crypto';
import {
  type Checkpoint,
  checkIdentity,
  damaged,
  type StateIdentity,
  type StoredRecord,
  type StoreOwner,
  type StoreSession,
  type TableName,
  VIEW,
} from '@rxcube/core';
import { type Connection, pairsOf } from './connection.ts';
import type { Keys } from './keys.ts';
import { identityIn, type Meta, readMeta } from './meta.ts';
import { type Part, partsOf } from './parts.ts';
import { explaining, placeOf } from './refusals.ts';
import { APPLY, CLAIM, COMMIT, COUNT, LOAD, READ_PART, SCAN, type Script, STAGE } from './scripts.ts';

type Found = [index: number, head: string, entries?: string[]];

/**
 * One owner's hold on the state under a name. A checkpoint too large for one script, which would block Redis, is first
 * staged in a journal; one small script then commits it, and its parts are applied one by one, by the next owner if need be.
 */
export class RedisSession implements StoreSession {
  readonly sequence: number;
  readonly header: string | undefined;
  readonly identity: StateIdentity | undefined;
  readonly tables: readonly string[];
  private acknowledged: number;
  private readonly explain: (error: unknown) => never;

  private constructor(
    private readonly connection: Connection,
    private readonly keys: Keys,
    private readonly wanted: StateIdentity,
    private readonly meta: Meta,
    private readonly chunkSize: number,
  ) {
    this.sequence = this.acknowledged = Number(meta.get('sequence') ?? 0);
    this.header = meta.get('header');
    this.identity = identityIn(meta, placeOf(connection, keys));
    this.tables = [...meta].flatMap(([field, size]) =>
      field.startsWith('size:') && size !== '0' ? field.slice(5) : [],
    );
    this.explain = explaining(placeOf(connection, keys));
  }

  static async open(
    connection: Connection,
    keys: Keys,
    identity: StateIdentity,
    chunkSize: number,
    owner: StoreOwner,
  ): Promise<RedisSession> {
    const place = placeOf(connection, keys);
    const check = (meta: Meta): Meta => {
      const stored = identityIn(meta, place);
      if (stored) checkIdentity(stored, meta.get('header') as string, identity, owner, place);
      return meta;
    };
    const fields = [...check(await readMeta(connection, keys)).keys()];
    const tables = new Set([VIEW.name, ...fields.flatMap((field) => /^size:(.*)/.exec(field)?.[1] ?? [])]);
    const claimed = [keys.meta, keys.journal, ...[...tables].map((table) => keys.table(table))];
    const [meta, policy] = await connection
      .run<[string[], string]>(CLAIM, claimed, [randomUUID(), identity.format, identity.fingerprint])
      .catch(explaining(place));
    const session = new RedisSession(connection, keys, identity, check(new Map(pairsOf(meta))), chunkSize);
    if (policy.startsWith('allkeys')) {
      owner.warn(
        `Redis at ${connection.address} has the eviction policy ${policy}, which can drop part of the state. Set maxmemory-policy to noeviction.`,
      );
    }
    await session.finishJournal();
    return session;
  }

  async load(table: TableName, wanted: readonly string[]): Promise<StoredRecord[]> {
    const { keys } = this;
    const entries = table.hasEntries ? wanted.map((key) => keys.entries(table.name, key)) : [];
    const found = await this.run<Found[]>(LOAD, [keys.table(table.name), ...entries], wanted);
    return found.map(([index, head, flat]) => ({ key: wanted[index], head, entries: pairsOf(flat ?? []) }));
  }

  async *scan(table: TableName): AsyncIterable<StoredRecord[]> {
    let cursor = '0';
    do {
      const [next, flat] = await this.run<[string, string[]]>(SCAN, [this.keys.table(table.name)], [cursor]);
      const heads = pairsOf(flat);
      yield table.hasEntries
        ? await this.load(
            table,
            heads.map(([key]) => key),
          )
        : heads.map(([key, head]) => ({ key, head, entries: [] }));
      cursor = next;
    } while (cursor !== '0');
  }

  count(tables: readonly string[]): Promise<number[]> {
    return this.run(
      COUNT,
      tables.map((table) => this.keys.table(table)),
      [],
    );
  }

  async commit({ sequence, header, writes }: Checkpoint): Promise<void> {
    const { journal } = this.keys;
    if (sequence <= this.acknowledged) {
      // Nothing is written again, but a replaced owner must still hear of it.
      await this.count([]);
      return;
    }
    const [first, ...rest] = partsOf(writes, this.keys, this.chunkSize);
    // The parts are numbered down to 1, so that the number left is also the number of the next.
    for (const [i, part] of rest.entries()) await this.run(STAGE, [journal], [rest.length - i, JSON.stringify(part)]);
    const { format, fingerprint, query } = this.wanted;
    await this.run(
      COMMIT,
      [journal, ...first.keys],
      [format, fingerprint, query, header as string, rest.length, JSON.stringify(first)],
    );
    this.acknowledged = sequence;
    for (const [i, part] of rest.entries()) await this.apply(rest.length - i, part);
  }

  async close(): Promise<void> {
    this.connection.close();
  }

  /** Applies what is left of a checkpoint whose owner stopped after committing it. */
  private async finishJournal(): Promise<void> {
    for (let number = Number(this.meta.get('parts') ?? 0); number > 0; number--) {
      const text = await this.run<string | null>(READ_PART, [this.keys.journal], [number]);
      if (text === null)
        throw damaged(
          `part ${number} of its last checkpoint is missing`,
          undefined,
          placeOf(this.connection, this.keys),
        );
      await this.apply(number, JSON.parse(text) as Part);
    }
  }

  private apply(number: number, { keys }: Part): Promise<unknown> {
    return this.run(APPLY, [this.keys.journal, ...keys], [number]);
  }

  private run<T>(script: Script, keys: readonly string[], args: readonly (string | number)[]): Promise<T> {
    const fence = [this.meta.get('epoch') as string, this.meta.get('token') as string, this.acknowledged];
    return this.connection.run<T>(script, [this.keys.meta, ...keys], [...fence, ...args]).catch(this.explain);
  }
}
