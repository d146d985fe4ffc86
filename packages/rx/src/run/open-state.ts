import {
  asInFormatOne,
  Conversion,
  decodeHeader,
  describeQuery,
  EDITED,
  type Edit,
  Engine,
  editFor,
  identityOfManifest,
  type StateIdentity,
  type StateStore,
  type StoreOwner,
  type StoreSession,
  Workspace,
  withRetractions,
} from '@rxcube/core';
import { verifySizes } from './checkpointer.ts';
import { MemoryBudget } from './memory-budget.ts';
import { migrateFormatOne } from './migration.ts';
import type { Runner } from './runner.ts';

/** Takes over a store, and gives a session whose state the runner's engine can go on from. */
export async function openState(store: StateStore, runner: Runner, owner: StoreOwner): Promise<StoreSession> {
  const { deployment, options } = runner;
  const editOf = (identity: StateIdentity, header: string, place?: string): Edit =>
    editFor(
      deployment,
      { identity, retracts: decodeHeader(header).retracts, place },
      options.onMismatch === 'from-now',
    );
  const session = await store.open(runner.identity, { ...owner, accept: editOf });
  try {
    const { identity, header } = session;
    if (identity === undefined || header === undefined) return fresh(session, runner);
    // The state may have changed between the check and the takeover, so the edit is worked out from what is there now.
    const edit = editOf(identity, header);
    const current = identity.manifest === undefined ? await migrated(session, edit, runner) : session;
    return await edited(current, edit, runner, owner);
  } catch (error) {
    await session.close();
    throw error;
  }
}

/** Whether the input retracts can be learnt from the first tick, so the manifest is settled at the first checkpoint. */
function fresh(session: StoreSession, { deployment }: Runner): StoreSession {
  return identified(session, (header) => {
    const query = decodeHeader(header).retracts ? withRetractions(deployment) : deployment;
    return identityOfManifest(describeQuery(query).manifest, query);
  });
}

function migrated(session: StoreSession, { stored, description }: Edit, { deployment }: Runner): Promise<StoreSession> {
  const { plan, settings } = asInFormatOne(description);
  return migrateFormatOne(session, () => new Engine(plan, settings), identityOfManifest(stored, deployment));
}

async function edited(opened: StoreSession, edit: Edit, runner: Runner, owner: StoreOwner): Promise<StoreSession> {
  const identity = identityOfManifest(edit.description.manifest, runner.deployment);
  runner.follow(edit.description.settings);
  const space = new Workspace(opened, new MemoryBudget(runner.options).cache);
  const leftovers = opened.tables.filter((table) => table.startsWith(EDITED));
  await space.write([], leftovers);
  let { header } = opened;
  let tables = opened.tables.filter((table) => !leftovers.includes(table));
  if (identity.fingerprint !== opened.identity?.fingerprint || identity.query !== opened.identity.query) {
    const stored = decodeHeader(header as string);
    await verifySizes(opened, stored);
    const last = await new Conversion(edit, stored, space, { now: runner.scheduler.now(), warn: owner.warn }).run();
    await opened.commit({ ...last, sequence: ++space.sequence, identity, writes: [] });
    header = last.header;
    const written = Object.entries(decodeHeader(header).sizes).flatMap(([table, size]) => (size > 0 ? table : []));
    tables = [...new Set([...tables.filter((table) => !Object.hasOwn(stored.sizes, table)), ...written])];
    if (edit.added.length > 0) {
      const names = edit.added.map(({ text }) => text).join(', ');
      owner.warn(`These aggregates are new, and count only the rows that come from now on: ${names}.`);
    }
  }
  return identified(opened, () => identity, { sequence: space.sequence, header, identity, tables });
}

/**
 * A session whose first header is stored with an identity. Left to itself, the store would keep the one that it was
 * opened with, which knows nothing of the state or the input.
 */
function identified(
  session: StoreSession,
  identityAt: (header: string) => StateIdentity,
  { sequence, header, identity, tables }: Pick<StoreSession, 'sequence' | 'header' | 'identity' | 'tables'> = session,
): StoreSession {
  let isSent = false;
  return {
    sequence,
    header,
    identity,
    tables,
    load: (table, keys) => session.load(table, keys),
    scan: (table) => session.scan(table),
    count: (names) => session.count(names),
    commit(checkpoint) {
      if (isSent || checkpoint.header === undefined) return session.commit(checkpoint);
      isSent = true;
      return session.commit({ ...checkpoint, identity: identityAt(checkpoint.header) });
    },
    close: () => session.close(),
  };
}
