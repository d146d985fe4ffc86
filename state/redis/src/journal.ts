import { damaged } from '@rxcube/core';
import type { Lease } from './lease.ts';
import { type EncodedPart, packedKeys, piecesOf } from './parts.ts';
import { COUNT, EXISTS } from './read-scripts.ts';
import { APPLY, APPLY_PIECE, DISCARD, STAGE } from './write-scripts.ts';

/** Redis runs the commands that it has received from one client before it turns to another, so this many wait at most. */
const APPLIED_AT_ONCE = 8;

/**
 * Holds the parts of a checkpoint that is too large for one script. They are staged, then one script commits the
 * checkpoint, and then they are applied, from the highest number down, by the next owner if need be.
 * `keep` says whether a hash that ends up empty is kept in being.
 */
export class Journal {
  private readonly key: string;

  constructor(
    private readonly lease: Lease,
    private readonly chunkSize: number,
  ) {
    this.key = lease.keys.journal;
  }

  stage(number: number, { text }: EncodedPart): Promise<unknown> {
    return this.lease.run(STAGE, [this.key], [number, text]);
  }

  /** Applies parts that write only to `tables`. Each script takes whichever part is next, so their order does not matter. */
  async apply(parts: number, tables: readonly string[], keep: boolean): Promise<void> {
    for (let left = parts; left > 0; ) {
      let unsent = left;
      const work = async (): Promise<void> => {
        while (unsent-- > 0) left = await this.lease.run<number>(APPLY, [this.key, ...tables], [Number(keep)]);
      };
      await Promise.all(Array.from({ length: APPLIED_AT_ONCE }, work));
    }
  }

  /** Finishes what the last owner left: applies the `parts` that it committed, or deletes those that it only staged. */
  async recover(parts: number, keep: boolean): Promise<void> {
    const { lease, key } = this;
    const { connection } = lease;
    if (parts === 0) {
      if ((await connection.run<number>(EXISTS, [key])) === 0) return;
      for (let left = 1; left > 0; ) left = await lease.run<number>(DISCARD, [key], [Number(keep)]);
      lease.epoch++;
      return;
    }
    const check = async (expected: number): Promise<void> => {
      const [found] = await lease.run<number[]>(COUNT, [key]);
      if (found !== expected) throw damaged(`the key ${key} is incomplete`, undefined, lease.place);
    };
    await check(parts);
    for (let number = parts; number > 0; number--) {
      // Not through a script, which would copy a long part several times.
      const text = await connection.retry(() => connection.client.hget(key, `${number}`));
      if (text === null) await check(number);
      const { tables, pieces = [] } = this.read(text, number);
      if (tables) return this.apply(number, tables, keep);
      for (const [i, piece] of pieces.entries())
        await lease.run(APPLY_PIECE, [key, ...piece.keys], [Number(keep), number, i, pieces.length, piece.text]);
    }
  }

  private read(text: string | null, number: number): { tables?: string[]; pieces?: EncodedPart[] } {
    try {
      const tables = packedKeys(text as string);
      return tables ? { tables } : { pieces: piecesOf(text as string, this.chunkSize) };
    } catch (error) {
      throw damaged(`part ${number} of its last checkpoint cannot be read`, error, this.lease.place);
    }
  }
}
