import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../client.ts';
import { endsOf, type Marks, partitionKeysOf, placeOf } from '../log/offsets.ts';
import type { Job } from './job.ts';
import type { RunningTask } from './running-task.ts';

const STALLED_AFTER = 30_000;
const LONGEST_INTERVAL = 5000;

/**
 * Tells whether the tasks of this process are stalled. It asks the brokers where the input ends over connections of its
 * own, since a reader that is stuck does not see its lag grow.
 */
export class Watchdog {
  /** How often to call `measure`, in milliseconds. */
  readonly interval: number;
  /** Where the input ended when it was last measured. */
  ends: Marks | undefined;
  private readonly patience: number;
  private readonly client: Client;
  private measuredAt = Date.now();
  private measuring: Promise<void> | undefined;

  constructor(
    private readonly job: Job,
    stalledAfter: number | undefined,
  ) {
    this.patience = stalledAfter ?? STALLED_AFTER;
    this.interval = Math.min(LONGEST_INTERVAL, this.patience / 4);
    this.client = new Client({ ...job.options, retryFor: this.interval });
  }

  noteEnds(ends: Marks): void {
    this.ends = ends;
    this.measuredAt = Date.now();
  }

  /** Resolves within the interval, even if the brokers are silent. */
  async measure(tasks: readonly RunningTask[]): Promise<void> {
    if (this.ends === undefined) return;
    if (tasks.length === 0) return this.noteEnds(this.ends);
    this.measuring ??= this.askEnds()
      .then(
        (ends) => this.noteEnds(ends),
        // The tasks report why. Here it only matters for how long the lag has been unknown.
        () => {},
      )
      .finally(() => {
        this.measuring = undefined;
      });
    await Promise.race([this.measuring, sleep(this.interval, undefined, { ref: false })]);
    const sent: Marks = Object.assign({}, ...tasks.map(({ reader }) => reader?.done));
    for (const task of tasks) task.measured(this.ends, sent);
  }

  /** Why the process is stalled, if it is. */
  problem(tasks: readonly RunningTask[]): string | undefined {
    const limit = Date.now() - this.patience;
    const time = `${this.patience / 1000} s`;
    const isQuiet = tasks.every((task) => task.isQuietSince(limit));
    if (this.measuredAt < limit && isQuiet && (tasks.length > 0 || this.ends === undefined))
      return `There has been no progress for ${time}, and the lag is unknown, since Kafka has not told where the input ends.`;
    for (const task of tasks) {
      const [first, ...more] = task.stuckSince(limit).map(placeOf);
      if (first === undefined) continue;
      const others = more.length > 0 ? ` and ${more.length} more` : '';
      return `Task ${task.id} has records to read in \`${first.topic}\`, partition ${first.partition}${others}, and has made no progress there for ${time}.`;
    }
    return undefined;
  }

  close(): void {
    this.client.close();
  }

  private askEnds(): Promise<Marks> {
    const { client, job } = this;
    return job.input.withTopics(client, async (topics) => {
      // Fresh metadata, to see partitions that have been added.
      await partitionKeysOf(client, topics, true);
      return endsOf(client, topics);
    });
  }
}
