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
import { type Slice, slicesOf } from '../input/slices.ts';
import { LogReader } from '../log/log-reader.ts';
import { type Marks, partitionKey } from '../log/offsets.ts';
import { deadLetters } from '../output/dead-letters.ts';
import { Transactions } from '../output/transactions.ts';
import { BadRecords } from './bad-records.ts';
import { messageOf } from './exchange.ts';
import type { Job, Position } from './job.ts';
import { Router } from './router.ts';
import type { Worker, WorkerHost } from './task.ts';

/**
 * Reads one task's partitions of the input, and sends each fetch on to its owners in a transaction that also commits its
 * offsets. Redis says which process it belongs to, and has a copy of the offsets in case Kafka lets them expire.
 */
export class Reader implements Worker {
  readonly ended: Promise<void>;
  done: Marks | undefined;
  private rowsIn = 0;
  private log: LogReader | undefined;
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
    const [input, output] = [new Client(job.options, host.signal), new Client(job.options, host.signal)];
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
    const { topics, discoverEvery, deadLetterTopic } = job.options;
    const transactions = new Transactions(output, `${job.name}.reader-${task}`, () => session.count([]));
    const counter = partitionKey(job.repartitionTopic, 0);
    const copy = session.header === undefined ? undefined : (decodeHeader(session.header).position as Position);
    const { [counter]: counted, ...committed } = await transactions.fence();
    const from = counted ? committed : copy?.marks;
    // Each transaction takes up a number too, so that no two have the same marks.
    let rows = counted?.[0] ?? copy?.rows ?? 0;
    let { sequence } = session;
    // At once, since an idle reader would otherwise be left with the manifest of an earlier query.
    if (session.identity && session.identity.fingerprint !== job.identity.fingerprint) {
      const identity = this.identityAfter(session.identity);
      await session.commit({ sequence: ++sequence, header: session.header, identity, writes: [] });
    }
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
      const position: Position = { tasks: job.tasks, marks, read: marks, rows: ++rows };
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
        const dead = deadLetterTopic ? await deadLetters(output, deadLetterTopic, letters) : [];
        await transactions.commit([...records, ...dead], { ...marks, [counter]: [position.rows] });
        await session.commit({
          sequence: ++sequence,
          header: encode({ position, sizes: { [VIEW.name]: 0 }, variables: {} }),
          writes: [],
        });
        this.done = marks;
        this.host.progressed();
      };
    };

    const signal = AbortSignal.any([this.host.signal, this.failed.signal]);
    this.log = new LogReader(input, {
      topics,
      owns: (partition) => partition % job.tasks === task,
      from,
      discoverEvery,
      signal,
    });
    let sending = Promise.resolve();
    const waiting: Slice[] = [];
    try {
      for await (const slice of slicesOf(this.log, job.slicing(from))) {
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
}
