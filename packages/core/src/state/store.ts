import { StateError } from '../errors.ts';

/** The version of everything stored: the header, the records and the codec. */
export const STATE_FORMAT = 2;

/** Whose state a store holds. */
export interface StateIdentity {
  readonly format: number;
  readonly fingerprint: string;
  /** The query as `explain` prints it, for people. */
  readonly query: string;
  /** What each table holds, as JSON. A store only keeps it. Format 1 has none. */
  readonly manifest?: string;
}

/** A group, a partition, a row or a page, as text. */
export interface StoredRecord {
  readonly key: string;
  readonly head: string;
  /** Only format 1 has these: the values or rows that belong to the record. */
  readonly entries?: Iterable<readonly [field: string, text: string]>;
}

/** A table of records. `hasEntries` asks for format 1's entries too. */
export interface TableName {
  readonly name: string;
  readonly hasEntries: boolean;
}

export interface RecordWrite {
  readonly key: string;
  /** Undefined deletes the record. */
  readonly head: string | undefined;
}

export interface TableWrite {
  readonly table: string;
  /** At most one for each key. */
  readonly records: readonly RecordWrite[];
}

export interface Checkpoint {
  /** One more than that of the checkpoint before. */
  readonly sequence: number;
  /**
   * The engine's counters and clocks, and the source's position. A checkpoint with none only prepares tables that are
   * not yet in use: the stored header and identity stay as they are, so the release that wrote them can still go on.
   */
  readonly header: string | undefined;
  /** Is stored with the header. The default is the last one sent in this session, or else the one it was opened with. */
  readonly identity?: StateIdentity;
  /** Tables to delete. This comes first, then `renames`, then `writes`. */
  readonly drops?: readonly string[];
  /** Each gives a table another name, in turn. What had that name is deleted, even if `from` has no records. */
  readonly renames?: readonly (readonly [from: string, to: string])[];
  readonly writes: readonly TableWrite[];
}

/** One owner's hold on a store. Once another has opened it, every call fails with FENCED. */
export interface StoreSession {
  /** The last checkpoint when the store was opened: 0 and undefined if there was none. */
  readonly sequence: number;
  readonly header: string | undefined;
  /** Whose state it was then; undefined if it had no header. */
  readonly identity: StateIdentity | undefined;
  /** The tables that had records then. */
  readonly tables: readonly string[];
  /** The records that exist among `keys`, in one round trip. */
  load(table: TableName, keys: readonly string[]): Promise<StoredRecord[]>;
  /** Every record once, some at a time, whatever is committed to other tables meanwhile. */
  scan(table: TableName): AsyncIterable<StoredRecord[]>;
  /** For format 1: the entries of a record that has too many to load at once. Each comes once. */
  scanEntries?(table: string, key: string): AsyncIterable<readonly (readonly [field: string, text: string])[]>;
  /** How many records each table has. */
  count(tables: readonly string[]): Promise<number[]>;
  /** Applies all of a checkpoint or none. Sending the last one again does nothing. The caller sends one at a time. */
  commit(checkpoint: Checkpoint): Promise<void>;
  close(): Promise<void>;
}

/** The run that opens a store. */
export interface StoreOwner {
  warn(message: string): void;
  /** Whether its subscriber has gone, so that a store which cannot be reached is not worth waiting for. */
  abandoned(): boolean;
  /** Is asked about state of another fingerprint, and throws to refuse it. Without this, all such state is refused. */
  accept?(stored: StateIdentity, header: string, place: string): void;
}

/** Where a query's state is kept. Get one from `memoryStore` or `redisStore`; its members are the engine's. */
export interface StateStore {
  /** The same text for two store objects in this process that hold the same state. */
  readonly place?: string;
  /** Becomes the owner, after `checkIdentity`; a refusal leaves the state and its owner as they were. */
  open(identity: StateIdentity, owner: StoreOwner): Promise<StoreSession>;
}

/** Refuses state that a later release has written, or that the owner cannot go on from. `place` names the store. */
export function checkIdentity(
  stored: StateIdentity,
  header: string,
  wanted: StateIdentity,
  owner: StoreOwner,
  place: string,
): void {
  checkFormat(stored.format, place);
  if (stored.fingerprint === wanted.fingerprint) return;
  if (owner.accept) {
    owner.accept(stored, header, place);
    return;
  }
  const hint = stored.query === wanted.query ? ' The two differ in an option or in the code of a JS function.' : '';
  throw new StateError(
    'QUERY_MISMATCH',
    `${place} holds the state of another query, and was left as it is. Use another name, or drop that state.${hint}\nStored:\n${stored.query}\nWanted:\n${wanted.query}`,
  );
}

export function checkFormat(format: number, place: string): void {
  if (format <= STATE_FORMAT) return;
  throw new StateError(
    'NEWER_FORMAT',
    `${place} is in format ${format}, and this release reads up to ${STATE_FORMAT}. It was left as it is. Upgrade rxcube.`,
  );
}

export function fenced(place: string): StateError {
  return new StateError('FENCED', `${place} has been opened by another owner, so this one stops.`);
}

export function damaged(problem: string, cause?: unknown, place = 'The stored state'): StateError {
  return new StateError(
    'DAMAGED',
    `${place} is damaged or partly evicted: ${problem}. It was left as it is. Restore it from a backup, or drop it and replay the input.`,
    { cause },
  );
}
