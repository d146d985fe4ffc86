import { setTimeout as sleep } from 'node:timers/promises';
import { parseBytes, StateError } from '@rxcube/core';
import { defaultMemoryLimit } from '@rxcube/rx/internal';
import type { Changes } from 'rxcube';
import { covers, type Marks } from '../log/offsets.ts';
import type { KafkaStats } from '../options.ts';
import { Group } from './group.ts';
import type { Job } from './job.ts';
import { Owner } from './owner.ts';
import { hasStored, prepare } from './prepare.ts';
import { Reader } from './reader.ts';
import type { Worker } from './task.ts';

const NO_STATS: KafkaStats = {
  rowsIn: 0,
  changesOut: 0,
  badRows: 0,
  lateRows: 0,
  cachedState: 0,
  checkpoints: 0,
  checkpointTime: 0,
  lag: 0,
};

interface Running {
  readonly reader: Worker | undefined;
  readonly owner: Worker | undefined;
  readonly stop: AbortController;
  readonly ended: Promise<void>;
}

function added(total: KafkaStats, more: Partial<KafkaStats>): KafkaStats {
  const entries = Object.entries(total).map(([name, value]) => [name, value + (more[name as keyof KafkaStats] ?? 0)]);
  return Object.fromEntries(entries);
}

/** Says why a job of several tasks was refused even though it asked for a rebuild. */
function withRebuildAdvice({ tasks, name, options }: Job, error: unknown): unknown {
  const isMismatch = error instanceof StateError && error.code === 'QUERY_MISMATCH';
  if (!isMismatch || tasks === 1 || options.onMismatch !== 'rebuild') return error;
  const problem = `\`${name}\` has ${tasks} tasks, and only a run with one task can be rebuilt in place.`;
  const remedy =
    'Run the new query under another name and to another output topic, move the consumers once it has caught up, and then drop this state.';
  return new StateError('QUERY_MISMATCH', `${problem} ${remedy} ${error.message}`, { cause: error });
}

/** Runs, in this process, the tasks that the group gives it. */
export class Supervisor {
  private readonly running = new Map<number, Running>();
  private readonly stopping = new AbortController();
  private failure: { readonly error: unknown } | undefined;
  /** The figures of the tasks that have left. */
  private past = NO_STATS;
  private ends: Marks | undefined;
  private readonly caughtUp = new Set<number>();
  /** How many of this process's tasks keep state. */
  private ownersHere = 0;

  constructor(
    private readonly job: Job,
    private readonly emit: (changes: Changes<unknown>) => void,
  ) {}

  readonly stop = (): void => this.stopping.abort();

  stats(): KafkaStats {
    const workers = [...this.running.values()].flatMap(({ reader, owner }) => [reader ?? [], owner ?? []].flat());
    return workers.reduce((total, { stats, lag }) => added(total, { ...stats, lag }), this.past);
  }

  async run(): Promise<void> {
    const { job } = this;
    const { signal } = this.stopping;
    const group = new Group(job, signal);
    const mirror = (tasks: readonly Running[]): Promise<void> | undefined =>
      job.options.name
        ? group.mirror(Object.assign({}, ...tasks.map(({ reader, owner }) => (reader ?? owner)?.done)))
        : undefined;
    try {
      const ends = await prepare(job, signal);
      this.ends = job.options.untilCaughtUp ? ends : undefined;
      while (!signal.aborted) {
        const wanted = job.options.redis === undefined ? [0] : await group.tasks([...this.running.keys()]);
        this.ownersHere = wanted.filter((task) => task < job.owners).length;
        for (const [task, { stop }] of this.running) if (!wanted.includes(task)) stop.abort();
        for (const task of wanted) if (!this.running.has(task) && !signal.aborted) this.start(task);
        await mirror([...this.running.values()]);
        await this.checkOthers();
        await sleep(this.ends ? 200 : group.heartbeatInterval, undefined, { signal }).catch(() => {});
      }
    } catch (error) {
      if (!signal.aborted) this.failure ??= { error };
    }
    const tasks = [...this.running.values()];
    for (const { stop } of tasks) stop.abort();
    await Promise.all(tasks.map(({ ended }) => ended));
    await mirror(tasks);
    await group.leave();
    if (this.failure) throw withRebuildAdvice(job, this.failure.error);
  }

  /** `memoryLimit` is for the process, so its tasks get equal parts of it. */
  private readonly memoryShare = (): number =>
    Math.floor(parseBytes(this.job.options.memoryLimit ?? defaultMemoryLimit()) / Math.max(1, this.ownersHere));

  private start(task: number): void {
    const { job } = this;
    const stop = new AbortController();
    const host = { signal: stop.signal, emit: this.emit, progressed: () => this.progressed(task) };
    const reader = job.split && new Reader(job, task, host);
    const owner = task < job.owners ? new Owner(job, task, host, this.memoryShare) : undefined;
    const end = async (worker: Worker | undefined): Promise<void> =>
      worker?.ended.catch((error) => {
        stop.abort();
        // If the task is still this process's after all, the next heartbeat starts it again.
        if (error instanceof StateError && error.code === 'FENCED') return;
        this.failure ??= { error };
        this.stop();
      });
    const ended = Promise.all([end(reader), end(owner)]).then(() => {
      for (const worker of [reader, owner]) this.past = added(this.past, { ...worker?.stats, cachedState: 0 });
      this.running.delete(task);
    });
    this.running.set(task, { reader, owner, stop, ended });
  }

  private progressed(task: number): void {
    const { owner, reader } = this.running.get(task) ?? {};
    if (this.ends && covers(owner?.done, this.ends) && (reader === undefined || reader.done)) this.noteCaughtUp(task);
    this.job.options.onStats?.(this.stats());
  }

  private async checkOthers(): Promise<void> {
    for (let task = 0; this.ends && task < this.job.owners; task++) {
      if (!this.caughtUp.has(task) && !this.running.has(task) && (await hasStored(this.job, task, this.ends)))
        this.noteCaughtUp(task);
    }
  }

  private noteCaughtUp(task: number): void {
    if (this.caughtUp.add(task).size === this.job.owners) this.stop();
  }
}
