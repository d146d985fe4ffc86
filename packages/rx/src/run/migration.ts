import {
  type Checkpoint,
  completeWrites,
  decodeHeader,
  differsInFormatOne,
  type Engine,
  encode,
  importFormatOne,
  type StateIdentity,
  type StoreSession,
} from '@rxcube/core';
import { verifySizes } from './checkpointer.ts';

const PREFIX = 'migrated.';
/** How much converted state is gathered in memory before it is stored. */
const CHUNK_BYTES = 16 << 20;
const EMPTY_CACHE = { bytes: 0, count: 0 };

/**
 * Turns format 1 state into format 2, and gives the session that goes on from it. The tables that differ are written
 * again under other names, and one last checkpoint puts them in place. Until then the old state is whole, so after a
 * crash this starts again, and the release that wrote the state can still open it.
 *
 * @param createEngine Makes an engine of the very query that wrote the state.
 * @param identity What the state is known by from now on.
 */
export async function migrateFormatOne(
  session: StoreSession,
  createEngine: (inputRetracts: boolean) => Engine,
  identity: StateIdentity,
): Promise<StoreSession> {
  const old = decodeHeader(session.header as string);
  await verifySizes(session, old);
  const { state } = createEngine(old.retracts);
  state.restore({ ...old, sizes: {} });
  let { sequence } = session;
  const commit = (checkpoint: Omit<Checkpoint, 'sequence'>): Promise<void> =>
    session.commit({ ...checkpoint, sequence: ++sequence });
  const store = async (): Promise<void> => {
    const writes = await completeWrites(state.flush(), session);
    await commit({ header: undefined, writes: writes.map((write) => ({ ...write, table: PREFIX + write.table })) });
    state.committed();
    state.evict(EMPTY_CACHE);
  };

  const leftovers = session.tables.filter((name) => name.startsWith(PREFIX));
  if (leftovers.length > 0) await commit({ header: undefined, drops: leftovers, writes: [] });
  const tables = state.tables.filter(differsInFormatOne);
  for (const table of tables)
    for await (const _ of importFormatOne(table, session)) if (state.unsavedBytes >= CHUNK_BYTES) await store();
  if (state.unsaved > 0) await store();

  const converted = tables.flatMap((table) => [table, ...table.pageTables]);
  const sizes = { ...old.sizes, ...Object.fromEntries(converted.map(({ name, size }) => [name, size])) };
  const header = encode({ ...old, sizes });
  await commit({ header, identity, renames: converted.map(({ name }) => [PREFIX + name, name]), writes: [] });
  const others = session.tables.filter((name) => !Object.hasOwn(sizes, name) && !name.startsWith(PREFIX));
  return {
    sequence,
    header,
    identity,
    tables: [...others, ...Object.keys(sizes).filter((name) => sizes[name] > 0)],
    load: (table, keys) => session.load(table, keys),
    scan: (table) => session.scan(table),
    count: (names) => session.count(names),
    commit: (checkpoint) => session.commit(checkpoint),
    close: () => session.close(),
  };
}
