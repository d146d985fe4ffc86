import { randomUUID } from 'node:crypto';
import { Batch, type Header } from '@rxcube/core';
import { type AnyRow, Changes, ofKind, ownerOf, Query } from '@rxcube/rx/internal';
import { taskName } from '@rxcube/state-redis/admin';
import { incremental, resumable, type Stats } from 'rxcube';
import { memoryStore } from 'rxcube/memory';
import { redisStore } from 'rxcube/redis';
import { Client } from '../client.ts';
import { type Input, InputReader } from '../input/input-reader.ts';
import { type Slice, slicesOf } from '../input/slices.ts';
import { chooseStart } from '../input/start.ts';
import { TopicSet } from '../input/topic-set.ts';
import { type Marks, marksIn, partitionKey } from '../log/offsets.ts';
import { isUpsert } from '../options.ts';
import type { Letter } from '../output/dead-letters.ts';
import { BadRecords } from './bad-records.ts';
import { deliveriesOf } from './exchange.ts';
import type { Job, Position } from './job.ts';
import { withOutbox } from './outbox.ts';
import { Purge } from './purge.ts';
import { Replay } from './replay.ts';
import type { Worker, WorkerHost } from './task.ts';

/** Each task numbers its rows in a range of its own, so that no two result rows get one key. */
const ROWS_PER_TASK = 2 ** 44;

/** Runs the query over one task's share of the rows, keeps its state, and publishes its changes. */
export class Owner implements Worker {
  readonly ended: Promise<void>;
  private counted: Marks | undefined;
  private latest: Partial<Stats> = {};
  private log: InputReader | undefined;
  private purge: Purge | undefined;
  private isReading = false;
  /** Where the job first started, if this task reads the input and that was not the beginning. */
  private start: Marks | undefined;
  private failure: { readonly error: unknown } | undefined;
  private replay: Replay | undefined;
  private readonly bad: BadRecords;
  private readonly failed = new AbortController();

  constructor(
    private readonly job: Job,
    private readonly task: number,
    private readonly host: WorkerHost,
    /** How many bytes this task's cache may take now. */
    private readonly memoryShare: () => number,
  ) {
    this.bad = new BadRecords(job.options.deadLetterTopic !== undefined);
    this.ended = this.run();
  }

  get stats(): Partial<Stats> {
    // With several tasks, the readers count the rows.
    return { ...this.latest, badRows: this.bad.count, ...(this.job.split && { rowsIn: 0 }) };
  }

  /** An owner that reads the input leaves out deleted topics, whose offsets no group can commit. */
  get done(): Marks | undefined {
    const { counted, job, log } = this;
    return counted && log && !job.split ? marksIn(log.topics, counted) : counted;
  }

  get lag(): number {
    return this.job.split ? 0 : (this.log?.lag ?? 0);
  }

  private async run(): Promise<void> {
    const { job, host, bad, memoryShare } = this;
    const { redis, retryFor } = job.options;
    const input = new Client(job.options, host.signal);
    const purging = new Client(job.options, AbortSignal.any([host.signal, this.failed.signal]));
    this.purge = job.split && new Purge(job, this.task, purging);
    const store = withOutbox(
      redis ? redisStore(redis, taskName(job.name, this.task), { retryFor }) : memoryStore(),
      job,
      {
        id: redis ? `${job.name}.owner-${this.task}` : `${job.name}.${randomUUID()}`,
        task: this.task,
        signal: host.signal,
        isReading: () => this.isReading,
        takeLetters: (position) => this.takeLetters(position?.rows ?? 0),
        onCommitted: (position) => {
          this.counted = position?.read;
          if (position) this.purge?.stored(position);
          host.progressed();
        },
        onFailure: (error) => {
          this.failure = { error };
          this.failed.abort();
        },
      },
    );
    const onStats = (stats: Stats): void => {
      this.latest = stats;
      host.progressed();
    };
    const query = new Query<AnyRow, unknown>(job.split?.merge ?? job.plan, job.limits);
    const options = {
      ...job.runOptions,
      store,
      onBadRow: bad.onBadRow,
      onStats,
      // The readers of several tasks cannot start again, so the supervisor refuses that rebuild.
      ...(job.split && job.options.onMismatch === 'rebuild' && { onMismatch: 'refuse' as const }),
      get memoryLimit() {
        return memoryShare();
      },
    };
    try {
      await resumable(store, (position?: Position) => this.ticks(input, position, ownerOf(store)?.replaces))
        .pipe(incremental(query, options))
        .forEach(host.emit);
      if (this.failure) throw this.failure.error;
    } finally {
      this.failed.abort();
      input.close();
      await this.purge?.stop();
      purging.close();
    }
  }

  /** @param replaced The header of the state that this run rebuilds, if it does. */
  private async *ticks(
    client: Client,
    from: Position | undefined,
    replaced: Header | undefined,
  ): AsyncGenerator<Changes<AnyRow>> {
    const { job, task } = this;
    const signal = AbortSignal.any([this.host.signal, this.failed.signal]);
    const compacted = isUpsert(job.options);
    const first = from?.rows ?? task * ROWS_PER_TASK;
    let rows = first;
    this.replay = replaced && new Replay(job, replaced);
    this.isReading = true;
    if (from) this.purge?.stored(from, from.time);

    for await (const slice of this.slices(client, from, signal)) {
      // A draft's checkpoints publish nothing, so the records that the engine is done with are let go here.
      if (this.replay?.isOver === false) this.takeLetters(first + (this.latest.rowsIn ?? 0));
      const hints = { offset: rows, time: slice.progress?.time, timeLeads: job.split !== undefined, compacted };
      rows = this.bad.add(slice, rows);
      const position: Position = {
        tasks: job.tasks,
        marks: slice.marks,
        read: slice.read ?? slice.marks,
        rows,
        topicIds: this.log?.topicIds ?? {},
        ...(this.start && { start: this.start }),
        ...(job.split && { time: Date.now() }),
      };
      if (this.replay) ofKind(this.replay, position);
      yield new Changes(new Batch(slice.rows, slice.previous), position, undefined, hints);
      if (signal.aborted) return;
    }
  }

  private async *slices(
    client: Client,
    from: Position | undefined,
    signal: AbortSignal,
  ): AsyncGenerator<Slice & { read?: Marks }> {
    const { job, task, replay } = this;
    const readerOf = (input: Omit<Input, 'signal' | 'warn'>): InputReader => {
      const topicIds = this.log?.topicIds ?? from?.topicIds;
      this.log = new InputReader(client, job.options, { ...input, topicIds, warn: job.warn, signal });
      return this.log;
    };
    let marks = from?.marks;
    if (job.split) {
      const topics = new TopicSet({ topics: [job.repartitionTopic] });
      // An owner needs all that was ever sent to it, and not only what the topic still has.
      const first: Marks = { [partitionKey(job.repartitionTopic, task)]: [0] };
      const reader = readerOf({ topics, owns: (partition) => partition === task, from: { ...first, ...marks } });
      return yield* deliveriesOf(reader, job.tasks, from);
    }
    const onDeleted = (topic: string): void => {
      job.forgetEnds(topic);
      this.host.progressed();
    };
    this.start = replay ? replay.start : from ? from.start : await chooseStart(client, job.input, job.options);
    if (replay) {
      marks = await replay.check(client, marks);
      const reader = readerOf({ topics: job.input, from: marks, until: replay.until, onDeleted });
      for await (const slice of replay.slices(reader, marks)) {
        marks = slice.marks;
        yield slice;
      }
    }
    marks ??= this.start;
    yield* slicesOf(readerOf({ topics: job.input, from: marks, onDeleted }), job.slicing(marks));
  }

  private takeLetters(rows: number): Letter[] {
    const letters = this.bad.take(rows);
    return this.replay?.withoutRepeats(letters) ?? letters;
  }
}
