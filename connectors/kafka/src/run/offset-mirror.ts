import { Client, rootOf } from '../client.ts';
import { groupOffsetsOf, type Marks } from '../log/offsets.ts';
import { logEvent } from '../log-entry.ts';
import { type Group, REJOIN } from './group.ts';
import type { Job } from './job.ts';

const RETRY_FOR = 2000;

/**
 * Commits offsets to the job's group, for tools that show lag. Nothing reads them back, so a failure only waits for the
 * next time. It has connections of its own, so that no heartbeat waits behind a slow commit.
 */
export class OffsetMirror {
  private readonly client: Client;
  private mirrored = '';
  private sending: Promise<void> | undefined;
  private isFailing = false;

  constructor(
    private readonly job: Job,
    private readonly group: Pick<Group, 'generation' | 'memberId'>,
  ) {
    this.client = new Client({ ...job.options, retryFor: RETRY_FOR });
  }

  /** Starts a commit, unless one is under way. */
  offer(marks: Marks): void {
    this.sending ??= this.commit(marks).finally(() => {
      this.sending = undefined;
    });
  }

  async finish(marks: Marks): Promise<void> {
    await this.sending;
    await this.commit(marks);
  }

  close(): void {
    this.client.close();
  }

  private async commit(marks: Marks): Promise<void> {
    const { client, group } = this;
    const { name: groupId, options } = this.job;
    const [topics, text] = [groupOffsetsOf(marks), JSON.stringify(marks)];
    if (options.name === undefined || topics.length === 0 || text === this.mirrored) return;
    try {
      await client.retrying(async () => {
        const broker = await client.coordinator(groupId, 'group');
        try {
          await broker.offsetCommit({ groupId, groupGenerationId: group.generation, memberId: group.memberId, topics });
          [this.mirrored, this.isFailing] = [text, false];
        } catch (error) {
          // The next heartbeat hears of the rebalance too, and joins again.
          if (!REJOIN.test(rootOf(error).type ?? '')) throw error;
        }
      });
    } catch (error) {
      const message = `The offsets of the group \`${groupId}\` could not be committed, so tools may show too much lag. The job is not affected. ${(error as Error).message}`;
      if (!this.isFailing) logEvent(options, 'warn', 'offsets-not-committed', message);
      this.isFailing = true;
    }
  }
}
