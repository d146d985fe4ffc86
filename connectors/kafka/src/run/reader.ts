import {
  decodeHeader,
  editFor,
  encode,
  identityOfManifest,
  type StateIdentity,
  type StoreSession,
  VIEW,
} from '@rxcube/core';
import { readerName } from '@rxcube/state-redis/admin';
import type { RedisTarget } from 'rxcube/redis';
import { redisStore } from 'rxcube/redis';
import { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { InputReader } from '../input/input-reader.ts';
import { type Slice, slicesOf } from '../input/slices.ts';
import { type Marks, marksIn, partitionKey } from '../log/offsets.ts';
import { deadLetters } from '../output/dead-letters.ts';
import { GuardedClient } from '../output/guarded-client.ts';
import type { Outgoing } from '../output/producer.ts';
import { Transactions } from '../output/transactions.ts';
import { BadRecords } from './bad-records.ts';
import { messageOf } from './exchange.ts';
import type { Job, Position } from './job.ts';
import { firstPosition, resumedPosition } from './reader-start.ts';
import { Router } from './router.ts';
import type { Worker, WorkerHost } from './task.ts';

/** After this long, a transaction may be held up by the offsets of a topic that has been deleted. */
const HELD_UP_AFTER = 1000;

/**
 * Reads one task's partitions of the input, and sends each fetch on to its owners in a transaction that also commits its
 * offsets. Redis says which process it belongs to, and has a copy of the offsets in case Kafka lets them expire.
 */
export class Reader implements Worker {
  readonly ended: Promise<void>;
  private sent: Marks | undefined;
  private rowsIn = 0;
  private log: InputReader | undefined;
  /** The topics whose offsets the transaction under way commits, and when they were last known to exist. */
  private committing: { topics: readonly string[]; since: number } | undefined;
  private readonly bad: BadRecords;
  private readonly failed = new AbortController();

  constructor(
    private readonly job: Job,
    private readonly task: number,
    private readonly host: WorkerHost,
  ) {
    this.bad = new BadRecords(job.options.deadLetterTopic !== undefined);
    this.ended = this.run();
  }

  get stats(): Worker['stats'] {
    return { rowsIn: this.rowsIn, badRows: this.bad.count };
  }

  /** Leaves out deleted topics, whose offsets no group can commit. */
  get done(): Marks | undefined {
    return this.sent && marksIn(this.log?.topics ?? [], this.sent);
  }

  get lag(): number {
    return this.log?.lag ?? 0;
  }

  private async run(): Promise<void> {
    const { job, host } = this;
    const store = redisStore(job.options.redis as RedisTarget, readerName(job.name, this.task), {
      retryFor: job.options.retryFor,
    });
    const session = await store.open(job.identity, {
      warn: () => {},
      abandoned: () => host.signal.aborted,
      accept: (stored, _, place) => this.identityAfter(stored, place),
    });
    const input = new Client(job.options, host.signal);
    const output = new GuardedClient(job.options, host.signal, () => this.checkTopicsExist(input));
    try {
      await this.forward(session, input, output);
    } finally {
      this.failed.abort();
      input.close();
      output.close();
      await session.close();
    }
  }

  /** A reader keeps the same manifest as the owners, so that it sends nothing for a query that they refuse. */
  private identityAfter(stored: StateIdentity, place?: string): StateIdentity {
    const { deployment, options } = this.job;
    const edit = editFor(deployment, { identity: stored, place }, options.onMismatch === 'from-now');
    return identityOfManifest(edit.description.manifest, deployment);
  }

  private async forward(session: StoreSession, input: Client, output: Client): Promise<void> {
    const { job, task, bad } = this;
    const signal = AbortSignal.any([this.host.signal, this.failed.signal]);
    const { compression = 'none' } = job.options;
    const codec = compression === 'none' ? 'lz4' : compression;
    const transactions = new Transactions(output, `${job.name}.reader-${task}`, () => session.count([]), codec);
    const copy = session.header === undefined ? undefined : (decodeHeader(session.header).position as Position);
    const resumed = await resumedPosition(job, input, await transactions.fence(), copy);
    const first = resumed ?? (await firstPosition(job, task, input, signal));
    if (first === undefined) return;
    const { marks: from, start } = first;
    const repartitionId = await input.topicId(job.repartitionTopic);
    // Each transaction takes up a number too, so that no two have the same marks.
    let { rows } = first;
    let { sequence } = session;
    // At once, since an idle reader would otherwise be left with the manifest of an earlier query.
    if (session.identity && session.identity.fingerprint !== job.identity.fingerprint) {
      const identity = this.identityAfter(session.identity);
      await session.commit({ sequence: ++sequence, header: session.header, identity, writes: [] });
    }
    const store = (position: Position): Promise<void> =>
      session.commit({
        sequence: ++sequence,
        header: encode({ position, sizes: { [VIEW.name]: 0 }, variables: {} }),
        writes: [],
      });
    if (resumed === undefined) await store(first);
    const log = new InputReader(input, job.options, {
      topics: job.input,
      owns: (partition) => partition % job.tasks === task,
      from,
      topicIds: { ...first.topicIds, ...(repartitionId && { [job.repartitionTopic]: repartitionId }) },
      warn: job.warn,
      onDeleted: (topic) => {
        job.forgetEnds(topic);
        this.host.progressed();
      },
      signal,
    });
    this.log = log;
    const router = new Router(job, job.split as NonNullable<Job['split']>, bad);

    const prepare = (slices: readonly Slice[]): (() => Promise<void>) => {
      const before = rows;
      for (const slice of slices) {
        bad.add(slice, rows);
        rows += slice.rows.length;
        this.rowsIn += slice.rows.length;
      }
      const parcels = router.route(slices, before);
      const letters = bad.take(Number.POSITIVE_INFINITY);
      const { marks, progress } = slices[slices.length - 1];
      const position: Position = {
        tasks: job.tasks,
        marks,
        read: marks,
        rows: ++rows,
        topicIds: log.topicIds,
        ...(start && { start }),
      };
      const reports = Array.from(
        { length: job.owners },
        (_, owner) => [owner, { reader: task, read: marks, progress }] as const,
      );
      const records = [...parcels, ...reports].map(([partition, content]) => ({
        topic: job.repartitionTopic,
        partition,
        value: messageOf(content),
      }));
      return async () => {
        const dead = await deadLetters(output, job.options, letters);
        await this.commit(transactions, [...records, ...dead], position, log.topics);
        await store(position);
        this.sent = marks;
        this.host.progressed();
      };
    };

    let sending = Promise.resolve();
    const waiting: Slice[] = [];
    try {
      for await (const slice of slicesOf(log, job.slicing(from))) {
        waiting.push(slice);
        if (!slice.endsFetch) continue;
        const send = prepare(waiting.splice(0));
        await sending;
        sending = send();
        sending.catch(() => this.failed.abort());
      }
    } finally {
      await sending;
    }
  }

  /** Kafka takes no offsets for a deleted topic, so a transaction that meets one is made again without them. */
  private async commit(
    transactions: Transactions,
    records: readonly Outgoing[],
    position: Position,
    topics: readonly string[],
  ): Promise<void> {
    const { marks, rows } = position;
    const counter = partitionKey(this.job.repartitionTopic, 0);
    const committing = { topics, since: Date.now() };
    this.committing = committing;
    try {
      await transactions.commit(records, { ...marksIn(topics, marks), [counter]: [rows] });
    } catch (error) {
      if (committing.topics === topics) throw error;
      if ((await transactions.fence())[counter]?.[0] !== rows)
        await this.commit(transactions, records, position, committing.topics);
    } finally {
      this.committing = undefined;
    }
  }

  private async checkTopicsExist(client: Client): Promise<void> {
    const { committing } = this;
    if (committing === undefined || Date.now() - committing.since < HELD_UP_AFTER) return;
    const existing = await client.topicNames();
    const deleted = committing.topics.find((topic) => !existing.includes(topic));
    committing.since = Date.now();
    if (deleted === undefined) return;
    committing.topics = committing.topics.filter((topic) => existing.includes(topic));
    throw new KafkaError('MISSING_TOPIC', `The topic \`${deleted}\` has been deleted.`);
  }
}
