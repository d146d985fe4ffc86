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
  VIEW,
  visiblePart,
} from '@rxcube/core';
import type { Client } from '../client.ts';
import { partitionKey } from '../log/offsets.ts';
import { deadLetters, type Letter } from '../output/dead-letters.ts';
import { partitionerOf } from '../output/partitioner.ts';
import type { Outgoing } from '../output/producer.ts';
import { Transactions } from '../output/transactions.ts';
import type { Job, Position } from './job.ts';

const OUTBOX = { name: 'outbox', hasEntries: false };
const LAST = 'last';

/** What the last checkpoint that had anything to publish must publish. The rows themselves are in the stored result. */
interface Parcel {
  readonly sequence: number;
  readonly keys: readonly string[];
  readonly letters: readonly Letter[];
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
        return {
          sequence: session.sequence,
          header: session.header,
          identity: session.identity,
          tables: session.tables,
          scanEntries: session.scanEntries?.bind(session),
          load: (table, keys) => session.load(table, keys),
          scan: (table) => session.scan(table),
          count: (tables) => session.count(tables),
          commit: (checkpoint) => outbox.commit(checkpoint),
          close: () => session.close(),
        };
      } catch (error) {
        await session.close();
        throw error;
      }
    },
  };
}

class Outbox {
  private readonly transactions: Transactions;
  /** The partition under which the sequence number is committed; undefined if nothing is published. */
  private readonly marker: string | undefined;
  private partitionOf: (key: string) => number = () => 0;

  constructor(
    private readonly session: StoreSession,
    private readonly job: Job,
    private readonly publishing: Publishing,
  ) {
    const topic = job.options.toTopic ?? job.options.deadLetterTopic;
    this.marker = topic && partitionKey(topic, 0);
    this.transactions = new Transactions(publishing.client, publishing.id, () => session.count([]));
  }

  async recover(): Promise<void> {
    const { session, marker } = this;
    const { toTopic, redis } = this.job.options;
    if (marker === undefined) return;
    if (toTopic) this.partitionOf = await partitionerOf(this.publishing.client, toTopic);
    const [published] = (await this.transactions.fence())[marker] ?? [0];
    if (redis === undefined) return;
    if (published > session.sequence) {
      const problem = `Kafka has checkpoint ${published} of \`${this.job.name}\`, but Redis has only ${session.sequence}: it has lost writes, or the state was dropped.`;
      throw new StateError(
        'WENT_BACK',
        `${problem} Going on would publish old rows again. Restore Redis, or rebuild under another name.`,
      );
    }
    const [stored] = await session.load(OUTBOX, [LAST]);
    const parcel = stored && (decode(stored.head) as Parcel);
    if (parcel === undefined || parcel.sequence <= published) return;
    const heads = new Map((await session.load(VIEW, parcel.keys)).map(({ key, head }) => [key, head]));
    await this.publish(
      parcel,
      parcel.keys.map((key) => ({ key, head: heads.get(key) })),
    );
  }

  async commit(checkpoint: Checkpoint): Promise<void> {
    const { sequence, header, writes } = checkpoint;
    if (header === undefined) return this.session.commit(checkpoint);
    const position = decodeHeader(header).position as Position;
    const changed = (this.job.options.toTopic && writes.find(({ table }) => table === VIEW.name)?.records) || [];
    const parcel = { sequence, keys: changed.map(({ key }) => key), letters: this.publishing.takeLetters(position) };
    if (parcel.keys.length + parcel.letters.length === 0) {
      await this.session.commit(checkpoint);
    } else {
      await this.session.commit({
        ...checkpoint,
        writes: [...writes, { table: OUTBOX.name, records: [{ key: LAST, head: encode(parcel) }] }],
      });
      await this.publish(parcel, changed);
    }
    this.publishing.onCommitted(position);
  }

  private async publish({ sequence, letters }: Parcel, changed: readonly RecordWrite[]): Promise<void> {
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
