import type { Client } from '../client.ts';
import { partitionKey } from '../log/offsets.ts';
import { logEvent } from '../log-entry.ts';
import type { Job, Position } from './job.ts';

const PURGE_AFTER = 60_000;

/**
 * Deletes the records of an owner's part of the repartition topic, a while after a checkpoint that has counted them: a
 * Redis that fails over may come back with an earlier one. The checkpoint's last record stays, since a restart reads it
 * again to verify the topic. An owner reads only committed records, so no open transaction lies before that one.
 */
export class Purge {
  private timer: NodeJS.Timeout | undefined;
  private latest: Position | undefined;
  private deletedBefore = 0;
  private deleting = Promise.resolve();
  private hasWarned = false;
  private isStopped = false;

  constructor(
    private readonly job: Job,
    private readonly task: number,
    private readonly client: Client,
  ) {}

  /** Notes a position that Redis has had since `time`. */
  stored(position: Position, time = Date.now()): void {
    this.latest = position;
    if (this.timer || this.isStopped) return;
    const { purgeAfter = PURGE_AFTER } = this.job.options;
    const [, offset = 0] = position.marks[partitionKey(this.job.repartitionTopic, this.task)] ?? [];
    if (offset <= this.deletedBefore) return;
    const purge = async (): Promise<void> => {
      await this.deleteBefore(offset);
      this.timer = undefined;
      if (this.latest !== position) this.stored(this.latest as Position);
    };
    this.timer = setTimeout(
      () => {
        this.deleting = purge();
      },
      Math.max(0, Math.min(purgeAfter, time + purgeAfter - Date.now())),
    );
  }

  /** Resolves once a deletion that is under way has ended. */
  stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    return this.deleting;
  }

  private async deleteBefore(offset: number): Promise<void> {
    const { job, task } = this;
    const topic = job.repartitionTopic;
    try {
      await this.client.deleteRecords(topic, task, offset);
      this.deletedBefore = offset;
      this.hasWarned = false;
    } catch (error) {
      if (this.hasWarned) return;
      this.hasWarned = true;
      const message = `Records that have been counted could not be deleted from \`${topic}\`, so they stay until its retention ends. Deleting them needs the Delete right on it. ${(error as Error).message}`;
      job.warn(message);
      logEvent(job.options, 'warn', 'purge-failed', message, { topic, task });
    }
  }
}
