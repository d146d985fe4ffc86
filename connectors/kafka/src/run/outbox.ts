import {
  type Checkpoint,
  decode,
  decodeHeader,
  decodeViewRow,
  encode,
  jsonText,
  type RecordWrite,
  StateError,
  type StateStore,
  type StoreSession,
  type TableName,
  VIEW,
  visiblePart,
} from '@rxcube/core';
import { SessionLayer } from '@rxcube/rx/internal';
import type { Client } from '../client.ts';
import { partitionKey } from '../log/offsets.ts';
import { deadLetters, type Letter } from '../output/dead-letters.ts';
import { partitionerOf } from '../output/partitioner.ts';
import type { Outgoing } from '../output/producer.ts';
import { Transactions } from '../output/transactions.ts';
import type { Job, Position } from './job.ts';
import { keyListsOf, successorOfView } from './whole-result.ts';

const OUTBOX = { name: 'outbox', hasEntries: false };
const LAST = 'last';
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
  readonly client: Client;
  /** Hands over the dead letters of the rows up to a position. */
  takeLetters(position: Position): Letter[];
  /** A checkpoint has been stored, and published. */
  onCommitted(position: Position): void;
}

/**
 * A store whose checkpoints are also published. Each is stored with a list of what it must publish, and then published in
 * one transaction that carries its sequence number. The next checkpoint waits for that, so after a crash only the last
 * can be unpublished, and the number in Kafka tells whether it is.
 */
export function withOutbox(store: StateStore, job: Job, publishing: Publishing): StateStore {
  return {
    async open(identity, owner) {
      const session = await store.open(identity, owner);
      try {
        const outbox = new Outbox(session, job, publishing);
        await outbox.recover();
        return outbox;
      } catch (error) {
        await session.close();
        throw error;
      }
    },
  };
}

class Outbox extends SessionLayer {
  private readonly transactions: Transactions;
  /** The partition under which the sequence number is committed; undefined if nothing is published. */
  private readonly marker: string | undefined;
  private partitionOf: (key: string) => number = () => 0;

  constructor(
    session: StoreSession,
    private readonly job: Job,
    private readonly publishing: Publishing,
  ) {
    super(session);
    const topic = job.options.toTopic ?? job.options.deadLetterTopic;
    this.marker = topic && partitionKey(topic, 0);
    this.transactions = new Transactions(publishing.client, publishing.id, () => session.count([]));
  }

  async recover(): Promise<void> {
    await this.publishPending();
    // Lists are left by a checkpoint that has now been published, or by one that was never stored.
    if (this.marker !== undefined) await this.dropTables((table) => table === KEY_LISTS.name);
    // The layers above replace every table that they see.
    this.tables = this.tables.filter((table) => table !== OUTBOX.name && table !== KEY_LISTS.name);
  }

  override async commit(checkpoint: Checkpoint): Promise<void> {
    const { header, writes } = checkpoint;
    if (header === undefined) return this.send(checkpoint);
    const { toTopic } = this.job.options;
    const position = decodeHeader(header).position as Position;
    const changed = (toTopic && writes.find(({ table }) => table === VIEW.name)?.records) || [];
    const keys = changed.map(({ key }) => key);
    const letters = this.publishing.takeLetters(position);
    const successor = toTopic ? successorOfView(checkpoint) : undefined;
    const firstList = successor && (await this.listResult(successor, new Set(keys)));
    if (keys.length + letters.length === 0 && firstList === undefined) {
      await this.send(checkpoint);
    } else {
      const parcel: Parcel = { sequence: this.sequence + 1, keys, letters, ...(firstList && { firstList }) };
      await this.send({
        ...checkpoint,
        writes: [...writes, { table: OUTBOX.name, records: [{ key: LAST, head: encode(parcel) }] }],
      });
      await this.publishLists(parcel, 0);
      await this.publish(parcel, changed);
      if (firstList) await this.send({ header: undefined, drops: [KEY_LISTS.name], writes: [] });
    }
    this.publishing.onCommitted(position);
  }

  private async publishPending(): Promise<void> {
    const { marker, sequence } = this;
    const { toTopic, redis } = this.job.options;
    if (marker === undefined) return;
    if (toTopic) this.partitionOf = await partitionerOf(this.publishing.client, toTopic);
    const [published] = (await this.transactions.fence())[marker] ?? [0];
    if (redis === undefined) return;
    if (published > sequence) {
      const problem = `Kafka has checkpoint ${published} of \`${this.job.name}\`, but Redis has only ${sequence}: it has lost writes, or the state was dropped.`;
      throw new StateError(
        'WENT_BACK',
        `${problem} Going on would publish old rows again. Restore Redis, or rebuild under another name.`,
      );
    }
    const [stored] = await this.load(OUTBOX, [LAST]);
    const parcel = stored && (decode(stored.head) as Parcel);
    if (parcel === undefined || parcel.sequence <= published) return;
    await this.publishLists(parcel, published);
    await this.publish(parcel, await this.rowsOf(parcel.keys));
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
      await this.publish({ sequence, letters: [] }, await this.rowsOf(JSON.parse(list.head)));
    }
  }

  /** The stored rows of some keys. A key that has none gets a tombstone. */
  private async rowsOf(keys: readonly string[]): Promise<RecordWrite[]> {
    const heads = new Map((await this.load(VIEW, keys)).map(({ key, head }) => [key, head]));
    return keys.map((key) => ({ key, head: heads.get(key) }));
  }

  private async publish({ sequence, letters }: Omit<Parcel, 'keys'>, changed: readonly RecordWrite[]): Promise<void> {
    const { toTopic: topic, deadLetterTopic } = this.job.options;
    const jsonOf = (key: string, head: string): string =>
      // Text with no tag and no hidden column is plain JSON already.
      head.includes('"~') || head.includes('"\\u0000') ? jsonText(visiblePart(decodeViewRow(key, head))) : head;
    let records = topic
      ? changed.map(
          ({ key, head }): Outgoing => ({
            topic,
            partition: this.partitionOf(key),
            key,
            value: head === undefined ? null : jsonOf(key, head),
          }),
        )
      : [];
    if (deadLetterTopic && letters.length > 0)
      records = records.concat(await deadLetters(this.publishing.client, deadLetterTopic, letters));
    if (records.length > 0) await this.transactions.commit(records, { [this.marker as string]: [sequence] });
  }
}
