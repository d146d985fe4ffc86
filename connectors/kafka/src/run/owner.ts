import { randomUUID } from 'node:crypto';
import { Batch } from '@rxcube/core';
import { type AnyRow, Changes, Query } from '@rxcube/rx/internal';
import { taskName } from '@rxcube/state-redis/admin';
import { incremental, resumable, type Stats } from 'rxcube';
import { memoryStore } from 'rxcube/memory';
import { redisStore } from 'rxcube/redis';
import { Client } from '../client.ts';
import { type Slice, slicesOf } from '../input/slices.ts';
import { LogReader } from '../log/log-reader.ts';
import type { Marks } from '../log/offsets.ts';
import { isUpsert } from '../options.ts';
import { BadRecords } from './bad-records.ts';
import { deliveriesOf } from './exchange.ts';
import type { Job, Position } from './job.ts';
import { withOutbox } from './outbox.ts';
import type { Worker, WorkerHost } from './task.ts';

/** Each task numbers its rows in a range of its own, so that no two result rows get one key. */
const ROWS_PER_TASK = 2 ** 44;

/** Runs the query over one task's share of the rows, keeps its state, and publishes its changes. */
export class Owner implements Worker {
  readonly ended: Promise<void>;
  done: Marks | undefined;
  private latest: Partial<Stats> = {};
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

  get stats(): Partial<Stats> {
    // With several tasks, the readers count the rows.
    return { ...this.latest, badRows: this.bad.count, ...(this.job.split && { rowsIn: 0 }) };
  }

  get lag(): number {
    return this.job.split ? 0 : (this.log?.lag ?? 0);
  }

  private async run(): Promise<void> {
    const { job, host, bad } = this;
    const { redis, retryFor } = job.options;
    // Fetches wait for records, so what must not wait behind them has connections of its own.
    const [input, output] = [new Client(job.options, host.signal), new Client(job.options, host.signal)];
    const store = withOutbox(
      redis ? redisStore(redis, taskName(job.name, this.task), { retryFor }) : memoryStore(),
      job,
      {
        id: redis ? `${job.name}.owner-${this.task}` : `${job.name}.${randomUUID()}`,
        client: output,
        takeLetters: (position) => bad.take(position?.rows ?? 0),
        onCommitted: (position) => {
          this.done = position?.read;
          host.progressed();
        },
      },
    );
    const onStats = (stats: Stats): void => {
      this.latest = stats;
      host.progressed();
    };
    const query = new Query<AnyRow, unknown>(job.split?.merge ?? job.plan, job.limits);
    try {
      await resumable(store, (position?: Position) => this.ticks(input, position))
        .pipe(incremental(query, { ...job.runOptions, store, onBadRow: bad.onBadRow, onStats }))
        .forEach(host.emit);
    } finally {
      this.failed.abort();
      input.close();
      output.close();
    }
  }

  private async *ticks(client: Client, from: Position | undefined): AsyncGenerator<Changes<AnyRow>> {
    const { job, task } = this;
    const { topics, discoverEvery } = job.options;
    const signal = AbortSignal.any([this.host.signal, this.failed.signal]);
    const source = job.split
      ? { topics: [job.repartitionTopic], owns: (partition: number) => partition === task }
      : { topics, discoverEvery };
    this.log = new LogReader(client, { ...source, from: from?.marks, signal });
    const slices: AsyncIterable<Slice & { read?: Marks }> = job.split
      ? deliveriesOf(this.log, job.tasks, from)
      : slicesOf(this.log, job.slicing(from?.marks));
    const compacted = isUpsert(job.options);
    let rows = from?.rows ?? task * ROWS_PER_TASK;

    for await (const slice of slices) {
      const hints = { offset: rows, time: slice.progress?.time, timeLeads: job.split !== undefined, compacted };
      rows = this.bad.add(slice, rows);
      const position: Position = { tasks: job.tasks, marks: slice.marks, read: slice.read ?? slice.marks, rows };
      yield new Changes(new Batch(slice.rows, slice.previous), position, undefined, hints);
      if (signal.aborted) return;
    }
  }
}
