import {
  type BadRowError,
  BadValue,
  Batch,
  checkIdentity,
  decodeHeader,
  type Ordering,
  type OutputTraits,
  type Row,
  StateError,
  type StateIdentity,
  type StateStore,
  type StoreOwner,
  type StoreSession,
  type Value,
  VIEW,
} from '@rxcube/core';
import { concat, defer, EMPTY, type Observable, of, tap } from 'rxjs';
import { Changes } from '../changes.ts';
import type { RunOptions } from '../options.ts';
import type { Outlet } from '../run/outlet.ts';
import type { Ownership } from '../run/ownership.ts';
import type { Runner } from '../run/runner.ts';
import { SessionLayer } from '../run/session-layer.ts';
import { Draft, type DraftEvents, isDraftTable, OLD_VIEW } from './draft.ts';
import { Replay, receivedBy } from './replay.ts';
import { changesBetween, rowsOf } from './result-changes.ts';

/** The parts of the subscription that rebuilds. */
interface RunParts {
  readonly runner: Runner;
  readonly outlet: Outlet;
  readonly ownership: Ownership | undefined;
}

/** A store that drops what an abandoned rebuild has left, once it has been opened. */
export function withoutDraft(store: StateStore): StateStore {
  return { open: async (identity, owner) => closingOnError(await store.open(identity, owner), dropDraft) };
}

/**
 * One subscription's `onMismatch: 'rebuild'`. If the stored state cannot serve the query, the run gets an empty draft
 * beside it, so that its source starts again. The subscriber has the old result until the draft has caught up.
 */
export class Rebuild {
  /** The options for the run, which keep a replay from closing windows early or reporting a row twice. */
  readonly options: RunOptions;
  /** Both are undefined unless there is something to rebuild. */
  private replay: Replay | undefined;
  private runner: Runner | undefined;
  private hasSkippedBadRow = false;

  constructor(given: RunOptions) {
    const { onBadRow, onLateRow, closeOnComplete } = given;
    const isBehind = (): boolean => this.replay?.caughtUp === false;
    this.options = {
      ...given,
      onBadRow: onBadRow && ((bad) => this.skips(bad) || onBadRow(bad)),
      onLateRow: onLateRow && ((row) => this.repeats(row) || onLateRow(row)),
      // A source that completes before it has caught up has only been stopped.
      get closeOnComplete() {
        return closeOnComplete && !isBehind();
      },
    };
  }

  /** A store that gives a draft where `store` would refuse the query. */
  over(store: StateStore, run: RunParts): StateStore {
    return {
      open: async (identity, owner) => {
        let place = '';
        const mismatchOf = (stored: StateIdentity, header: string): StateError | undefined => {
          try {
            checkIdentity(stored, header, identity, owner, place);
            return undefined;
          } catch (error) {
            if (error instanceof StateError && error.code === 'QUERY_MISMATCH') return error;
            throw error;
          }
        };
        const accept: StoreOwner['accept'] = (stored, header, storePlace) => {
          place = storePlace;
          const mismatch = mismatchOf(stored, header);
          if (mismatch && !run.ownership?.isResumable) throw notResumable(mismatch);
        };
        return closingOnError(await store.open(identity, { ...owner, accept }), async (session) => {
          // Another owner may have switched between the check and the takeover, so this goes by what is there now.
          if (!session.identity || !mismatchOf(session.identity, session.header as string)) return dropDraft(session);
          const draft = new Draft(session, identity, this.eventsOf(session, run));
          await draft.open((stored, header) => !mismatchOf(stored, header));
          await this.start(session, draft, place, run);
          return draft;
        });
      },
    };
  }

  /** The source, watched for the point where it has caught up. */
  watch(source: Observable<unknown>): Observable<unknown> {
    const ending = (): Observable<unknown> => {
      const { replay, runner } = this;
      // A checkpoint makes the switch, and a source that gave nothing has caused none.
      if (replay?.caughtUp) return runner?.stats().rowsIn ? EMPTY : of(new Changes(new Batch([]), undefined));
      if (replay) {
        runner?.warn(
          `The source ended after ${replay.received} rows, before the rebuild had caught up, so the old result stays. Run the query again to go on from there.`,
        );
      }
      return EMPTY;
    };
    return concat(source.pipe(tap((value) => this.replay?.observe(value))), defer(ending));
  }

  private eventsOf(session: StoreSession, { runner, outlet }: RunParts): DraftEvents {
    return {
      isComplete: (header) => this.replay?.isCoveredBy(header) === true,
      async switched() {
        runner.warn("The rebuild has caught up, and the result is now the new query's.");
        const traits = traitsAcrossSwitch(runner);
        for await (const batch of changesBetween(session, OLD_VIEW, VIEW)) {
          if (outlet.closed) break;
          outlet.emitNow(batch, traits, false);
        }
      },
      // Not sooner: the output of the checkpoint that switched is among the changes above.
      goesOn() {
        outlet.muted = false;
      },
    };
  }

  /** Starts to follow the replay, and gives the subscriber the old result. */
  private async start(session: StoreSession, draft: Draft, place: string, run: RunParts): Promise<void> {
    const { runner, outlet, ownership } = run;
    const old = decodeHeader(session.header as string);
    const traits = traitsAcrossSwitch(runner);
    const done = receivedBy(draft.header === undefined ? undefined : decodeHeader(draft.header));
    this.replay = new Replay(old, done);
    this.runner = runner;
    if (ownership) ownership.replaces = old;
    outlet.muted = true;
    runner.warn(
      draft.header === undefined
        ? `${place} holds the state of another query, so it is being rebuilt from the start of the source. The old result is served until its ${receivedBy(old)} rows of input have been read again.`
        : `${place} is being rebuilt. The rebuild goes on after ${done} of ${receivedBy(old)} rows, and the old result is served until then.`,
    );
    for await (const batch of rowsOf(session, VIEW)) {
      if (outlet.closed) break;
      outlet.emitNow(batch, { ...traits, outdated: true }, true);
    }
  }

  private repeats(row: unknown): boolean {
    return this.replay?.repeats(row, this.runner?.stats().rowsIn ?? 0) === true;
  }

  /** Whether a bad row is one that the old query has seen. The first such is named in a warning. */
  private skips({ row, rowNumber, message }: BadRowError): boolean {
    if (this.replay === undefined || this.replay.tracksBadRows) return false;
    if (!(rowNumber === undefined ? this.repeats(row) : this.replay.repeatsNumber(rowNumber))) return false;
    if (!this.hasSkippedBadRow)
      this.runner?.warn(`Bad rows that the rebuild reads again are counted, but not passed to onBadRow. ${message}`);
    this.hasSkippedBadRow = true;
    return true;
  }
}

/**
 * The traits of a stream that holds rows of both queries. The switch retracts rows, whatever the new query does, and
 * old rows may have hidden columns of their own, or lack what the new order needs.
 */
function traitsAcrossSwitch(runner: Runner): OutputTraits {
  const { ordering } = runner.createEngine().traits;
  const keysOf = (row: Row): Value[] => {
    try {
      return ordering?.keysOf(row) ?? [];
    } catch (error) {
      if (error instanceof BadValue) return [];
      throw error;
    }
  };
  // Rows with no place in the new order come last.
  const compare: Ordering['compare'] = (a, b) =>
    a.length > 0 && b.length > 0 ? (ordering as Ordering).compare(a, b) : b.length - a.length;
  return { retracts: true, hasHidden: true, ordering: ordering && { keysOf, compare } };
}

function notResumable(mismatch: StateError): StateError {
  const problem =
    "onMismatch: 'rebuild' must read the input again, but this source cannot start again. Start it with resumable(store, read).";
  return new StateError('QUERY_MISMATCH', `${problem} ${mismatch.message}`, { cause: mismatch });
}

async function dropDraft(session: StoreSession): Promise<StoreSession> {
  if (!session.tables.some(isDraftTable)) return session;
  const layer = new SessionLayer(session);
  await layer.dropTables(isDraftTable);
  return layer;
}

async function closingOnError(
  session: StoreSession,
  prepare: (session: StoreSession) => Promise<StoreSession>,
): Promise<StoreSession> {
  try {
    return await prepare(session);
  } catch (error) {
    await session.close();
    throw error;
  }
}
