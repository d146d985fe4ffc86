import { describeState, readerName, taskName } from '@rxcube/state-redis/admin';
import { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { covers, endsOf, type Marks } from '../log/offsets.ts';
import { makeTopic } from '../output/make-topic.ts';
import { warnOfOtherKeys } from '../output/other-keys.ts';
import type { Job, Position } from './job.ts';

export async function storedState(
  { options: { redis, retryFor } }: Job,
  name: string,
): Promise<{ readonly query: string; readonly position: Position | undefined } | undefined> {
  const state = redis === undefined ? undefined : await describeState(redis, name, { retryFor });
  return state && { query: state.query, position: state.position as Position | undefined };
}

/** Checks the input and the stored state, makes the topics that the job writes, and gives the input's ends. */
export async function prepare(job: Job, signal: AbortSignal): Promise<Marks> {
  const { toTopic, deadLetterTopic } = job.options;
  const client = new Client(job.options, signal);
  const changed = (count: number): KafkaError =>
    new KafkaError(
      'TASKS_CHANGED',
      `\`${job.name}\` was started with ${count} task${count === 1 ? '' : 's'}, and cannot go on with ${job.tasks}. Use that count, or rebuild under another name.`,
    );
  try {
    job.ends = { ...(await job.input.withTopics(client, (topics) => endsOf(client, topics))) };
    const state = await storedState(job, job.name);
    const { tasks = job.tasks } = state?.position ?? {};
    if (tasks !== job.tasks) throw changed(tasks);
    await makeOutputTopic(client, job);
    if (toTopic && state === undefined) await warnOfOtherKeys(client, toTopic, job.recordKeys, job.options, job.warn);
    if (deadLetterTopic)
      await makeTopic(client, job.options, 'dead-letter', deadLetterTopic, job.options.partitions ?? 1);
    if (job.split === undefined) return job.ends;
    const wasUsed = state !== undefined || (await storedState(job, readerName(job.name, 0))) !== undefined;
    if (!wasUsed) await makeTopic(client, job.options, 'repartition', job.repartitionTopic, job.tasks);
    const { length } = await client
      .retrying(() => client.partitionsOf(job.repartitionTopic))
      .catch((error) => Promise.reject(error.code === 'MISSING_TOPIC' ? lostRepartition(job, 'MISSING_TOPIC') : error));
    if (length !== job.tasks) throw changed(length);
    return job.ends;
  } finally {
    client.close();
  }
}

export async function makeOutputTopic(client: Client, { options, warn }: Job): Promise<void> {
  const { toTopic } = options;
  if (toTopic && (await makeTopic(client, options, 'output', toTopic)))
    warn(`There was no topic \`${toTopic}\`, so it has been made.`);
}

export function lostRepartition(job: Job, code: 'MISSING_TOPIC' | 'TOPIC_RECREATED' = 'TOPIC_RECREATED'): KafkaError {
  const problem = `\`${job.repartitionTopic}\` was deleted, and may have held rows that their tasks had not yet counted.`;
  return new KafkaError(code, `${problem} Start again under another name.`);
}

/** Whether a task that another process may run has stored all the input up to `ends`. */
export async function hasStored(job: Job, task: number, ends: Marks): Promise<boolean> {
  const state = await storedState(job, taskName(job.name, task));
  // Until a rebuild has switched, the stored offsets are the old query's.
  if (job.options.onMismatch === 'rebuild' && state?.query !== job.identity.query) return false;
  return covers(state?.position?.read, ends);
}
