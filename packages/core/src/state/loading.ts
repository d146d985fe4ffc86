/** How the engine, which never waits, reads from a store: a step yields a load, and goes on once that has been done. */
import type { StoredRecord, StoreSession, TableName } from './store.ts';

/** Records that a step must have before it can go on: those of `keys`, or else all of the table. */
export interface Read {
  readonly table: TableName;
  readonly keys: readonly string[] | undefined;
  /** Takes the records that exist. For a whole table it is called many times. */
  restore(records: readonly StoredRecord[]): void;
}

/** Reads that can share a round trip. */
export type Load = readonly Read[];

export async function fulfil(load: Load, session: StoreSession): Promise<void> {
  await Promise.all(
    load.map(async ({ table, keys, restore }) => {
      if (keys) restore(await session.load(table, keys));
      else for await (const records of session.scan(table)) restore(records);
    }),
  );
}

/** Runs steps to their end, and does each load that they ask for. */
export async function withLoads<T>(steps: Iterator<Load, T>, session: StoreSession): Promise<T> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await fulfil(step.value, session);
  }
}
