import { type Checkpoint, decodeHeader } from '@rxcube/core';
import type { Lease } from './lease.ts';
import { RESERVE } from './write-scripts.ts';

/**
 * While a cluster slot is migrating, its old node creates no key. So in a cluster the journal, and each table that the
 * header names, is created as soon as it is known of, though it is empty. The meta hash has a field for each.
 */
export class Reservations {
  private readonly fields: Set<string>;

  constructor(private readonly lease: Lease) {
    this.fields = new Set(lease.meta.keys());
  }

  /** Comes before the checkpoint is sent. */
  async makeFor({ header, drops = [], renames = [], writes }: Checkpoint): Promise<void> {
    const { keys } = this.lease;
    const tables = [...writes.map(({ table }) => table), ...tablesIn(header)];
    const hashes = new Map([
      ['journal', keys.journal],
      ...tables.map((table) => [`size:${table}`, keys.table(table)] as const),
    ]);
    const args = [...hashes].flatMap(([field, key]) =>
      this.fields.has(field) ? [] : [key.slice(keys.prefix.length), field],
    );
    if (args.length > 0) await this.lease.run(RESERVE, [], args);
    for (const field of hashes.keys()) this.fields.add(field);
    for (const table of [...drops, ...renames.flat()]) this.fields.delete(`size:${table}`);
  }
}

/** To a store a header is any text, so it may name none. */
function tablesIn(header: string | undefined): string[] {
  try {
    return header === undefined ? [] : Object.keys(decodeHeader(header).sizes);
  } catch {
    return [];
  }
}
