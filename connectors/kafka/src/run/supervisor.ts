import { setTimeout as sleep } from 'node:timers/promises';
import { parseBytes, StateError } from '@rxcube/core';
import { defaultMemoryLimit } from '@rxcube/rx/internal';
import type { Changes, Stats } from 'rxcube';
import { KafkaError } from '../errors.ts';
import { covers, type Marks } from '../log/offsets.ts';
import { logEvent } from '../log-entry.ts';
import { Group } from './group.ts';
import type { Job } from './job.ts';
import type { JobStats, Monitoring } from './monitoring.ts';
import { OffsetMirror } from './offset-mirror.ts';
import { hasStored, prepare } from './prepare.ts';
import { RunningTask, type TaskHost } from './running-task.ts';
import { checkStandby } from './standby.ts';
import { Watchdog } from './watchdog.ts';

/** How long the end of a run waits for the last commit of offsets, and then for leaving the group. Neither is needed. */
const FAREWELL = 2500;
const LOG_LAG_EVERY = 60_000;

const NO_STATS: Stats = {
  rowsIn: 0,
  changesOut: 0,
  badRows: 0,
  lateRows: 0,
  cachedState: 0,
  checkpoints: 0,
  checkpointTime: 0,
};

function added(total: Stats, more: Partial<Stats>): Stats {
  const entries = Object.entries(total).map(([name, value]) => [name, value + (more[name as keyof Stats] ?? 0)]);
  return Object.fromEntries(entries);
}

const doneBy = (tasks: readonly RunningTask[]): Marks => Object.assign({}, ...tasks.map(({ done }) => done));

/** Gives undefined as soon as `signal` is aborted, and leaves the work to end by itself. */
function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => resolve(undefined);
    signal.addEventListener('abort', giveUp);
    if (signal.aborted) giveUp();
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', giveUp));
  });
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
  private readonly running = new Map<number, RunningTask>();
  private readonly stopping = new AbortController();
  private readonly group: Group;
  private readonly watchdog: Watchdog;
  private failure: { readonly error: unknown } | undefined;
  /** The tasks that the group last gave this process. */
  private assigned: readonly number[] | undefined;
  /** The assignment for which a standby has checked the stored state. */
  private checked: readonly number[] | undefined;
  /** Why the process is stalled, if it is. */
  private problem: string | undefined;
  /** The figures of the tasks that have left. */
  private past = NO_STATS;
  private pastProgressAt = 0;
  private ends: Marks | undefined;
  private readonly caughtUp = new Set<number>();

  constructor(
    private readonly job: Job,
    private readonly emit: (changes: Changes<unknown>) => void,
    private readonly monitoring: Monitoring,
  ) {
    this.watchdog = new Watchdog(job, monitoring.stalledAfter);
    this.group = new Group(job, {
      signal: this.stopping.signal,
      running: () => this.tasks.flatMap(({ id, isStopping }) => (isStopping ? [] : id)),
      partitions: () => Object.keys(this.watchdog.ends ?? {}),
    });
  }

  readonly stop = (): void => this.stopping.abort();

  stats(): JobStats {
    const { tasks } = this;
    const problem = this.failure ? `${(this.failure.error as Error)?.message}` : this.problem;
    const progressAt = Math.max(this.pastProgressAt, ...tasks.map((task) => task.progressAt));
    return {
      ...tasks.flatMap(({ workers }) => workers).reduce((total, { stats }) => added(total, stats), this.past),
      lag: tasks.reduce((sum, { lag }) => sum + lag, 0),
      tasks: this.assigned?.length ?? 0,
      retries: this.monitoring.retries(),
      state: this.state,
      ...(progressAt > 0 && { progressAt }),
      ...(problem !== undefined && { problem }),
    };
  }

  async run(): Promise<void> {
    const { job, group, watchdog } = this;
    const { signal } = this.stopping;
    const mirror = new OffsetMirror(job, group);
    this.watch().catch(this.fail);
    try {
      const ends = await prepare(job, signal);
      watchdog.noteEnds(ends);
      this.ends = job.options.untilCaughtUp ? ends : undefined;
      while (!signal.aborted) {
        const confirmed = await unlessAborted(this.confirmedTasks(), signal);
        if (confirmed && !signal.aborted) await this.follow(confirmed);
        mirror.offer(doneBy(this.tasks));
        await this.checkOthers();
        await sleep(this.ends ? 200 : group.heartbeatInterval, undefined, { signal }).catch(() => {});
      }
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
    watchdog.close();
    const { tasks } = this;
    for (const task of tasks) task.stop();
    await Promise.all(tasks.map(({ ended }) => ended));
    await unlessAborted(mirror.finish(doneBy(tasks)), AbortSignal.timeout(FAREWELL));
    await unlessAborted(group.leave(), AbortSignal.timeout(FAREWELL));
    mirror.close();
    group.close();
    if (this.failure === undefined) return;
    try {
      this.report();
    } catch {
      // The run's own error matters more than that of the hook.
    }
    throw withRebuildAdvice(job, this.failure.error);
  }

  private get tasks(): RunningTask[] {
    return [...this.running.values()];
  }

  private get state(): JobStats['state'] {
    if (this.failure) return 'failed';
    if (this.problem) return 'stalled';
    if (this.assigned === undefined) return 'starting';
    return this.assigned.length === 0 ? 'standby' : 'running';
  }

  private readonly fail = (error: unknown): void => {
    this.failure ??= { error };
    this.stop();
  };

  private report(): void {
    this.monitoring.onStats?.(this.stats());
  }

  /**
   * Undefined while the coordinator is away. Tasks that run go on then, since Redis and transactions would fence them if
   * another process took over. None is started, since that could take it back from its new owner.
   */
  private async confirmedTasks(): Promise<readonly number[] | undefined> {
    const { options, name } = this.job;
    if (options.redis === undefined) return [0];
    const hasTasks = this.running.size > 0;
    try {
      return await this.group.tasks();
    } catch (error) {
      const isAway = error instanceof KafkaError && error.code === 'UNAVAILABLE';
      if (!isAway || !hasTasks || this.stopping.signal.aborted) throw error;
      const message = `The coordinator of the group \`${name}\` is away. The tasks that run here go on. ${error.message}`;
      logEvent(options, 'warn', 'coordinator-away', message);
      return undefined;
    }
  }

  /** Starts and stops tasks to match an assignment. */
  private async follow(wanted: readonly number[]): Promise<void> {
    const tasks = [...wanted].sort((a, b) => a - b);
    const isNew = tasks.join() !== this.assigned?.join();
    this.assigned = tasks;
    if (isNew) this.logAssignment(tasks);
    for (const task of this.tasks) if (!tasks.includes(task.id)) task.stop();
    for (const id of tasks) if (!this.running.has(id) && !this.stopping.signal.aborted) this.start(id);
    if (isNew) this.report();
    if (tasks.length === 0 && this.checked !== wanted && (await checkStandby(this.job, this.group.isVetted)))
      this.checked = wanted;
  }

  private logAssignment(tasks: readonly number[]): void {
    const { name, options, tasks: count } = this.job;
    if (options.redis === undefined) return;
    const [event, message] =
      tasks.length === 0
        ? ['standby', `Standing by: other processes run all tasks of \`${name}\`.`]
        : [
            'assigned',
            `Assigned task${tasks.length === 1 ? '' : 's'} ${tasks.join(', ')} of \`${name}\`, which has ${count}.`,
          ];
    logEvent(options, 'info', event, message, { name, tasks, generation: this.group.generation });
  }

  /** Measures the lag, and reports on progress, until the run stops. */
  private async watch(): Promise<void> {
    const { watchdog } = this;
    const { options } = this.job;
    const { signal } = this.stopping;
    for (let logLagAt = 0; ; ) {
      await sleep(watchdog.interval, undefined, { signal }).catch(() => {});
      if (!signal.aborted) await watchdog.measure(this.tasks);
      if (signal.aborted) return;
      const problem = watchdog.problem(this.tasks);
      if (problem && !this.problem) logEvent(options, 'warn', 'stalled', problem);
      if (this.problem && !problem) logEvent(options, 'info', 'progressing', 'The job is no longer stalled.');
      this.problem = problem;
      for (const task of this.tasks) task.logRestore();
      if (this.running.size > 0 && Date.now() >= logLagAt) {
        const { lag, rowsIn } = this.stats();
        logEvent(options, 'info', 'lag', `Offsets to read: ${lag}. Rows read: ${rowsIn}.`, { lag, rowsIn });
        logLagAt = Date.now() + LOG_LAG_EVERY;
      }
      this.report();
    }
  }

  /** `memoryLimit` is for the process, so its tasks that keep state get equal parts of it. */
  private readonly memoryShare = (): number => {
    const owners = this.assigned?.filter((task) => task < this.job.owners).length;
    return Math.floor(parseBytes(this.job.options.memoryLimit ?? defaultMemoryLimit()) / (owners || 1));
  };

  private start(id: number): void {
    const { emit, memoryShare } = this;
    const failed = (error: unknown): void => {
      const isHandedOver = this.assigned?.includes(id) === false && !this.stopping.signal.aborted;
      // Its next owner publishes whatever was stored and not published, so this process can go on with its other tasks.
      if (isHandedOver && error instanceof KafkaError && error.code === 'UNAVAILABLE')
        logEvent(this.job.options, 'warn', 'handed-over', `Task ${id} was handed over unfinished. ${error.message}`, {
          task: id,
        });
      else this.fail(error);
    };
    const host: TaskHost = { emit, memoryShare, failed, progressed: (task) => this.progressed(task) };
    const task = new RunningTask(this.job, id, host);
    this.running.set(id, task);
    task.ended.then(() => {
      for (const { stats } of task.workers) this.past = added(this.past, { ...stats, cachedState: 0 });
      this.pastProgressAt = Math.max(this.pastProgressAt, task.progressAt);
      this.running.delete(id);
    });
  }

  private progressed({ id, owner, reader }: RunningTask): void {
    if (this.ends && covers(owner?.done, this.ends) && (reader === undefined || reader.done)) this.noteCaughtUp(id);
    this.report();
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
