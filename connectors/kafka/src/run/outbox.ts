import {
  type Checkpoint,
  decode,
  decodeHeader,
  encode,
  type RecordWrite,
  StateError,
  type StateStore,
  type StoreSession,
  type TableName,
  type TableWrite,
  VIEW,
} from '@rxcube/core';
import { SessionLayer } from '@rxcube/rx/internal';
import { KafkaError } from '../errors.ts';
import { type Marks, partitionKey } from '../log/offsets.ts';
import { logEvent } from '../log-entry.ts';
import { DISCOVER_EVERY } from '../options.ts';
import type { Letter } from '../output/dead-letters.ts';
import { CHANGE_KEYS } from '../output/record-keys.ts';
import { checkKeys, type Destination, type Destinations, hasRowsOf, isSameTopic, withCurrent } from './destinations.ts';
import type { Job, Position } from './job.ts';
import { Publisher } from './publisher.ts';
import { keyListsOf, successorOfView } from './whole-result.ts';

const OUTBOX = { name: 'outbox', hasEntries: false };
const LAST = 'last';
const DESTINATIONS = 'destinations';
/** The keys to publish when the whole result is replaced, in lists named by their checkpoint's number. */
const KEY_LISTS = { name: 'outbox-lists', hasEntries: false };

/** What the last checkpoint that had anything to publish must publish. The rows themselves are in the stored result. */
interface Parcel {
  readonly sequence: number;
  readonly keys: readonly string[];
  readonly letters: readonly Letter[];
  /** Set if the checkpoint replaced the whole result: the number of the first key list, each of which is published first. */
  readonly firstList?: number;
}

export interface Publishing {
  /** The producer's id. */
  readonly id: string;
  readonly task: number;
  /** Once it is aborted, a failure is retried only briefly. */
  readonly signal: AbortSignal;
  /** Whether the run has begun to read. Until then, a checkpoint may be an upgrade's, with an earlier query's result. */
  isReading(): boolean;
  /** Hands over the dead letters of the rows up to a position. */
  takeLetters(position: Position): Letter[];
  /** A checkpoint has been stored, and published. */
  onCommitted(position: Position): void;
  /** Publishing has failed between checkpoints. */
  onFailure(error: unknown): void;
}

/**
 * A store whose checkpoints are also published. Each is stored with a list of what it must publish, and then published in
 * one transaction that carries its sequence number. The next checkpoint waits for that, so after a crash only the last
 * can be unpublished, and the number in Kafka tells whether it is. A topic that is new to the state gets the whole result.
 */
export function withOutbox(store: StateStore, job: Job, publishing: Publishing): StateStore {
  return {
    async open(identity, owner) {
      const outbox = new Outbox(await store.open(identity, owner), job, publishing);
      try {
        await outbox.recover();
        return outbox;
      } catch (error) {
        await outbox.close();
        throw error;
      }
    },
  };
}

class Outbox extends SessionLayer {
  private readonly publisher: Publisher;
  private destinations: Destinations = { earlier: [] };
  /** The destinations as the store has them. */
  private storedDestinations: string | undefined;
  /** Whether the stored result is that of the query that runs, whose keys `job.recordKeys` can read. */
  private isOwnResult = false;
  /** Checkpoints and looks at the topic take turns. Once one has failed, so do all that follow. */
  private turns: Promise<void> = Promise.resolve();
  private watch: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    session: StoreSession,
    private readonly job: Job,
    private readonly publishing: Publishing,
  ) {
    super(session);
    this.publisher = new Publisher(job, publishing.id, publishing.signal, () => session.count([]));
  }

  async recover(): Promise<void> {
    const { publisher, job } = this;
    const committed = await publisher.open();
    const [published] = committed[publisher.marker ?? ''] ?? [0];
    if (job.options.redis !== undefined && published > this.sequence) throw wentBack(job, published, this.sequence);
    const stored = new Map((await this.load(OUTBOX, [LAST, DESTINATIONS])).map(({ key, head }) => [key, head]));
    const parcel = stored.has(LAST) ? (decode(stored.get(LAST) as string) as Parcel) : undefined;
    this.storedDestinations = stored.get(DESTINATIONS);
    const known = this.storedDestinations
      ? (decode(this.storedDestinations) as Destinations)
      : await this.inferDestinations(committed, parcel);
    const { wanted } = this;
    if (wanted) checkKeys(known, wanted);
    const goesOn = isSameTopic(known.current, wanted);
    this.destinations = goesOn ? known : withCurrent(known, undefined);
    if (parcel && publisher.marker !== undefined) {
      // The number may have been committed under the topic that was written then.
      const wasPublished = !goesOn && Object.values(committed).some(([one]) => one === parcel.sequence);
      if (published < parcel.sequence && !wasPublished)
        await this.deliver(parcel, published, () => this.rowsOf(parcel.keys));
    }
    // Lists are left by a checkpoint that has now been published, or by one that was never stored.
    if (publisher.marker !== undefined) await this.dropTables((table) => table === KEY_LISTS.name);
    // The layers above replace every table that they see.
    this.tables = this.tables.filter((table) => table !== OUTBOX.name && table !== KEY_LISTS.name);
    this.watchTopic();
  }

  override commit(checkpoint: Checkpoint): Promise<void> {
    return this.inTurn(() => (checkpoint.header === undefined ? this.send(checkpoint) : this.store(checkpoint)));
  }

  override async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.watch);
    this.publisher.client.close();
    await this.turns.catch(() => {});
    await super.close();
  }

  /** The output topic as it was last opened. */
  private get wanted(): Destination | undefined {
    const { options, recordKeys } = this.job;
    return options.toTopic ? { topic: options.toTopic, id: this.publisher.topicId, keys: recordKeys.form } : undefined;
  }

  /** For a new state, and for one that an earlier release stored. Kafka forgets a number when its topic is deleted, or with time. */
  private async inferDestinations(committed: Marks, parcel: Parcel | undefined): Promise<Destinations> {
    const { wanted, publisher } = this;
    if (wanted === undefined || this.header === undefined) return withCurrent({ earlier: [] }, wanted);
    const isWritten =
      partitionKey(wanted.topic, 0) in committed ||
      (await hasRowsOf(publisher.client, wanted.topic, this.inner, new Set(parcel?.keys)));
    return withCurrent({ earlier: [] }, isWritten ? { ...wanted, keys: CHANGE_KEYS.form } : undefined);
  }

  private async store(checkpoint: Checkpoint): Promise<void> {
    const { header, writes } = checkpoint;
    const { current } = this.destinations;
    const position = decodeHeader(header as string).position as Position;
    const changed = (current && writes.find(({ table }) => table === VIEW.name)?.records) || [];
    const keys = changed.map(({ key }) => key);
    const letters = this.publishing.takeLetters(position);
    const successor = current && successorOfView(checkpoint);
    const firstList = successor && (await this.listResult(successor, new Set(keys)));
    const parcel =
      keys.length + letters.length > 0 || firstList !== undefined
        ? { sequence: this.sequence + 1, keys, letters, ...(firstList && { firstList }) }
        : undefined;
    await this.send({ ...checkpoint, writes: [...writes, ...this.outboxWrites(parcel)] });
    this.isOwnResult = this.publishing.isReading();
    if (parcel) await this.deliver(parcel, 0, async () => changed);
    await this.fillTopic();
    // A run must not count as caught up while its topic still lacks the result.
    if (isSameTopic(this.destinations.current, this.wanted)) this.publishing.onCommitted(position);
  }

  /** Publishes a stored parcel, after the number `published`. If its topic has gone, only its dead letters are still owed. */
  private async deliver(parcel: Parcel, published: number, rows: () => Promise<readonly RecordWrite[]>): Promise<void> {
    const { publisher } = this;
    for (;;) {
      const { current } = this.destinations;
      try {
        if (current) await this.publishLists(parcel, published);
        await publisher.publish(parcel.sequence, current ? await rows() : [], parcel.letters);
        break;
      } catch (error) {
        if (!(error instanceof KafkaError) || error.code === 'UNAVAILABLE' || !(await this.reopenIfGone())) throw error;
      }
    }
    if (parcel.firstList === undefined && parcel.letters.length === 0) return;
    // Kafka forgets the number if its topic is deleted, and the letters must not be sent again then.
    const forget = { table: OUTBOX.name, records: [{ key: LAST, head: undefined }] };
    await this.send({ header: undefined, drops: [KEY_LISTS.name], writes: [forget] });
  }

  /** Publishes the whole result, if the output topic lacks it. The topic is noted in the write that stores the parcel. */
  private async fillTopic(): Promise<void> {
    while (this.wanted && this.destinations.current === undefined && this.isOwnResult) {
      const { wanted, job } = this;
      const { topic } = wanted;
      const isStale = this.destinations.earlier.some((one) => isSameTopic(one, wanted));
      const [rows] = await this.count([VIEW.name]);
      const firstList = await this.listResult(VIEW, new Set());
      const parcel = { sequence: this.sequence + 1, keys: [], letters: [], firstList };
      const fields = { topic, task: this.publishing.task, rows };
      if (isStale) {
        const message = `\`${topic}\` was the output topic before, and has missed changes. It gets every row again, but keeps any whose key has gone since. To be rid of those, delete the topic.`;
        job.warn(message);
        logEvent(job.options, 'warn', 'stale-output', message, fields);
      }
      if (rows > 0) {
        const message = `\`${topic}\` lacks the result, so all ${rows} stored rows of task ${fields.task} are being published.`;
        logEvent(job.options, 'warn', 'republishing', message, fields);
      }
      this.destinations = withCurrent(this.destinations, wanted);
      await this.send({ header: undefined, writes: this.outboxWrites(parcel) });
      await this.deliver(parcel, 0, async () => []);
    }
  }

  private async reopenIfGone(): Promise<boolean> {
    if (!(await this.publisher.isTopicGone())) return false;
    await this.publisher.open();
    this.destinations = withCurrent(this.destinations, undefined);
    return true;
  }

  /** A transaction finds out that its topic has gone, but an idle job makes none. */
  private watchTopic(): void {
    const { toTopic, discoverEvery = DISCOVER_EVERY } = this.job.options;
    if (toTopic === undefined || this.isClosed) return;
    const look = async (): Promise<void> => {
      if (!this.isClosed && (await this.reopenIfGone())) await this.fillTopic();
    };
    this.watch = setTimeout(() => {
      this.inTurn(look).then(
        () => this.watchTopic(),
        (error) => this.isClosed || this.publishing.onFailure(error),
      );
    }, discoverEvery);
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    this.turns = this.turns.then(work);
    return this.turns;
  }

  /** What the next write must add: a parcel, and the destinations if they have changed. */
  private outboxWrites(parcel: Parcel | undefined): TableWrite[] {
    const records = parcel ? [{ key: LAST, head: encode(parcel) }] : [];
    const head = encode(this.destinations);
    if (head !== this.storedDestinations) records.push({ key: DESTINATIONS, head });
    this.storedDestinations = head;
    return records.length > 0 ? [{ table: OUTBOX.name, records }] : [];
  }

  /**
   * Prepares to publish all of `result`, and a tombstone for each stored row that it lacks. Each list of keys is stored
   * by a checkpoint of its own, whose number its transaction then carries. Gives the first, for the next parcel.
   */
  private async listResult(result: TableName, except: ReadonlySet<string>): Promise<number> {
    const first = this.sequence + 1;
    for await (const keys of keyListsOf(this.inner, result, except)) {
      const records = [{ key: `${this.sequence + 1}`, head: JSON.stringify(keys) }];
      await this.send({ header: undefined, writes: [{ table: KEY_LISTS.name, records }] });
    }
    return first;
  }

  /** Publishes those of a parcel's key lists that come after the number `published`, one in each transaction. */
  private async publishLists({ sequence: end, firstList = end }: Parcel, published: number): Promise<void> {
    for (let sequence = Math.max(firstList, published + 1); sequence < end; sequence++) {
      const [list] = await this.load(KEY_LISTS, [`${sequence}`]);
      // The lists go once all are published. Kafka may later forget that they were.
      if (list === undefined) return;
      await this.publisher.publish(sequence, await this.rowsOf(JSON.parse(list.head)), []);
    }
  }

  /** The stored rows of some keys. A key that has none gets a tombstone. */
  private async rowsOf(keys: readonly string[]): Promise<RecordWrite[]> {
    const heads = new Map((await this.load(VIEW, keys)).map(({ key, head }) => [key, head]));
    return keys.map((key) => ({ key, head: heads.get(key) }));
  }
}

function wentBack({ name }: Job, published: number, stored: number): StateError {
  const problem = `Kafka has checkpoint ${published} of \`${name}\`, but Redis has only ${stored}: it has lost writes, or the state was dropped.`;
  return new StateError(
    'WENT_BACK',
    `${problem} Going on would publish old rows again. Restore Redis, or rebuild under another name.`,
  );
}
