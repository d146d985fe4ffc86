import { randomUUID } from 'node:crypto';
import { checkIdentity, type StateIdentity, type StoreOwner, VIEW } from '@rxcube/core';
import { type Argument, type Connection, pairsOf } from './connection.ts';
import type { Keys } from './keys.ts';
import { identityIn, type Meta, readMeta, sizesIn } from './meta.ts';
import { EXISTS } from './read-scripts.ts';
import { explaining, placeOf } from './refusals.ts';
import type { Script } from './script.ts';
import { CLAIM } from './write-scripts.ts';

/** The ownership of a name. Its scripts are fenced: they fail once another has claimed the name, or Redis has lost writes. */
export class Lease {
  readonly place: string;
  epoch: number;
  /** The sequence of the last checkpoint that is known to be committed, and of the last that is applied in full. */
  acknowledged: number;
  applied: number;
  private readonly explain: (error: unknown) => never;

  /** @param meta The meta hash just after the claim. */
  private constructor(
    readonly connection: Connection,
    readonly keys: Keys,
    readonly meta: Meta,
  ) {
    this.place = placeOf(connection, keys);
    this.explain = explaining(this.place);
    this.epoch = Number(meta.get('epoch'));
    this.acknowledged = Number(meta.get('sequence') ?? 0);
    this.applied = this.acknowledged - 1;
  }

  /** Takes a name over. If its state changes identity between the check and the claim, the new one is checked in turn. */
  static async claim(connection: Connection, keys: Keys, wanted: StateIdentity, owner: StoreOwner): Promise<Lease> {
    const place = placeOf(connection, keys);
    const token = randomUUID();
    for (let meta = await readMeta(connection, keys); ; ) {
      const stored = identityIn(meta, place);
      if (stored) checkIdentity(stored, meta.get('header') as string, wanted, owner, place);
      const tables = await tablesToCheck(connection, keys, meta);
      const accepted = [meta.get('format') ?? '', meta.get('fingerprint') ?? ''];
      const [fields, policy] = await connection
        .run<[string[], string]>(CLAIM, [keys.meta, ...tables], [token, ...accepted])
        .catch(explaining(place));
      meta = new Map(pairsOf(fields));
      if (meta.get('token') !== token) continue;
      if (policy.startsWith('allkeys')) {
        owner.warn(
          `Redis at ${connection.address} has the eviction policy ${policy}, which can drop part of the state. Set maxmemory-policy to noeviction.`,
        );
      }
      return new Lease(connection, keys, meta);
    }
  }

  /** Runs a script that starts with the fence. The meta hash and the fence's arguments go before those given. */
  run<T>(script: Script, keys: readonly string[], args: readonly Argument[] = []): Promise<T> {
    const fence: Argument[] = [this.epoch, this.meta.get('token') as string, this.acknowledged, this.applied];
    return this.connection.run<T>(script, [this.keys.meta].concat(keys), fence.concat(args)).catch(this.explain);
  }
}

/** The tables on record, and the result. Those that are rightly absent are left out, as a migrating slot would refuse them. */
async function tablesToCheck(connection: Connection, keys: Keys, meta: Meta): Promise<string[]> {
  const sizes = [...new Map([[VIEW.name, 0], ...sizesIn(meta)])];
  const present = await Promise.all(
    sizes.map(([table, size]) => size !== 0 || connection.run<number>(EXISTS, [keys.table(table)])),
  );
  return sizes.flatMap(([table], i) => (present[i] ? keys.table(table) : []));
}
