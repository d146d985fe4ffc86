import { type Checkpoint, type StateIdentity, VIEW } from '@rxcube/core';
import { Journal } from './journal.ts';
import { scanKeys } from './key-scan.ts';
import type { Lease } from './lease.ts';
import { type EncodedPart, encodeParts, FIRST_KEY } from './parts.ts';
import { Reservations } from './reservations.ts';
import { COMMIT, SWEEP } from './write-scripts.ts';

const SWEPT_AT_ONCE = 250;

/** What the COMMIT script does besides writing its part. Each number but `parts` is an index in its KEYS. */
interface CommitPlan {
  /** How many parts have been staged. */
  readonly parts: number;
  /** The tables whose sizes must be those on record. */
  readonly checks: readonly number[];
  readonly drops: readonly number[];
  readonly renames: readonly (readonly number[])[];
  /** Whether a table that ends up empty is kept in being. */
  readonly keep: boolean;
  /** Fields to delete from the meta hash. */
  readonly unset: readonly string[];
}

/** Writes an owner's checkpoints. */
export class Committer {
  private readonly journal: Journal;
  private readonly reservations: Reservations;

  /**
   * @param stored The identity in the meta hash.
   * @param wanted The identity to store with the next header.
   */
  constructor(
    private readonly lease: Lease,
    private readonly chunkSize: number,
    private stored: StateIdentity | undefined,
    private wanted: StateIdentity,
  ) {
    this.journal = new Journal(lease, chunkSize);
    this.reservations = new Reservations(lease);
  }

  /** Finishes the last owner's checkpoint. */
  async recover(): Promise<void> {
    const { lease } = this;
    await this.journal.recover(Number(lease.meta.get('parts') ?? 0), this.keeps(this.stored));
    lease.applied = lease.acknowledged;
    if (lease.meta.has('sweep')) await this.sweep();
  }

  async commit(checkpoint: Checkpoint): Promise<void> {
    const { lease, journal } = this;
    const { sequence, header, writes } = checkpoint;
    this.wanted = checkpoint.identity ?? this.wanted;
    const identity = header === undefined ? this.stored : this.wanted;
    const upgrades = this.stored?.format === 1 && identity?.format !== 1;
    if (this.keeps(this.stored) && this.keeps(identity)) await this.reservations.makeFor(checkpoint);

    // Each part is sent as soon as it is made, but for the first, which goes with the commit.
    let first!: EncodedPart;
    const staged: Promise<unknown>[] = [];
    // While the state is in format 1, the release that wrote it must be able to apply the journal.
    const packed = identity?.format !== 1;
    encodeParts(writes, lease.keys, this.chunkSize, packed, (part) => {
      if (first) staged.push(journal.stage(staged.length + 1, part));
      else first = part;
    });
    await Promise.all(staged);

    const { keys, plan } = this.plan(checkpoint, identity, first, staged.length);
    const fields = this.metaFields(checkpoint, identity);
    if (upgrades) fields.push('sweep', '1');
    await lease.run(COMMIT, keys, [JSON.stringify(plan), first.text, ...fields]);
    lease.acknowledged = sequence;
    this.stored = identity;

    await journal.apply(staged.length, first.keys, plan.keep);
    lease.applied = sequence;
    if (upgrades) await this.sweep();
  }

  private plan(
    { header, drops = [], renames = [], writes }: Checkpoint,
    identity: StateIdentity | undefined,
    first: EncodedPart,
    parts: number,
  ): { keys: string[]; plan: CommitPlan } {
    const names = this.lease.keys;
    const keys = [...first.keys];
    const indexOf = (key: string): number => FIRST_KEY + (keys.includes(key) ? keys.indexOf(key) : keys.push(key) - 1);
    const table = (name: string): number => indexOf(names.table(name));
    const changed = header !== undefined && !sameIdentity(identity, this.stored);
    const used = [...writes.map((write) => write.table), ...renames.map(([from]) => from)];
    const plan: CommitPlan = {
      parts,
      checks: used.filter((name) => !drops.includes(name)).map(table),
      drops: drops.map(table),
      renames: renames.map((pair) => pair.map(table)),
      keep: this.keeps(identity),
      unset: changed && identity?.manifest === undefined ? ['manifest'] : [],
    };
    // In a migrating slot, a script that deletes a key fails halfway. Naming an absent key makes Redis refuse it up front.
    if (drops.length + renames.length > 0) keys.push(names.absent);
    // For the same reason, a journal that is not needed is not named.
    return { keys: [parts > 0 ? names.journal : names.meta, ...keys], plan };
  }

  /** The fields and values that a checkpoint sets in the meta hash. */
  private metaFields(checkpoint: Checkpoint, identity: StateIdentity | undefined): string[] {
    const { sequence, header, drops = [], renames = [] } = checkpoint;
    const fields = header === undefined ? [] : ['header', header];
    if (identity && !sameIdentity(identity, this.stored)) {
      fields.push('format', `${identity.format}`, 'fingerprint', identity.fingerprint, 'query', identity.query);
      if (identity.manifest !== undefined) fields.push('manifest', identity.manifest);
    }
    if ((identity && !this.stored) || [...drops, ...renames.flat()].includes(VIEW.name))
      fields.push('generation', `${this.lease.meta.get('token')} ${sequence}`);
    return fields;
  }

  /** Whether empty hashes are kept in being, which only a cluster needs. Format 1 has no placeholder. */
  private keeps(identity: StateIdentity | undefined): boolean {
    return this.lease.connection.client.isCluster && identity?.format !== 1;
  }

  /** Deletes the entry hashes of format 1. Until it has, the meta hash says so to the next owner. */
  private async sweep(): Promise<void> {
    const { lease } = this;
    for await (const page of scanKeys(lease.connection, lease.keys.entries('*', '*'))) {
      for (let at = 0; at < page.length; at += SWEPT_AT_ONCE)
        await lease.run(SWEEP, page.slice(at, at + SWEPT_AT_ONCE));
    }
    await lease.run(SWEEP, []);
  }
}

function sameIdentity(a: StateIdentity | undefined, b: StateIdentity | undefined): boolean {
  return (
    a?.format === b?.format && a?.fingerprint === b?.fingerprint && a?.query === b?.query && a?.manifest === b?.manifest
  );
}
