import { describeState, taskName } from '@rxcube/state-redis/admin';
import { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { covers, endsOf, type Marks } from '../log/offsets.ts';
import type { Job, Position } from './job.ts';

/** Partial buffers of distinct values can be large. */
const REPARTITION = { 'max.message.bytes': `${64 << 20}`, 'cleanup.policy': 'delete' };

async function storedState(
  { name, options: { redis, retryFor } }: Job,
  task: number,
): Promise<{ readonly query: string; readonly position: Position | undefined } | undefined> {
  const state = redis === undefined ? undefined : await describeState(redis, taskName(name, task), { retryFor });
  return state && { query: state.query, position: state.position as Position | undefined };
}

/** Checks the input and the stored state, makes the topics that the job writes, and gives the input's ends. */
export async function prepare(job: Job, signal: AbortSignal): Promise<Marks> {
  const { topics, toTopic, deadLetterTopic } = job.options;
  const client = new Client(job.options, signal);
  const changed = (count: number): KafkaError =>
    new KafkaError(
      'TASKS_CHANGED',
      `\`${job.name}\` was started with ${count} task${count === 1 ? '' : 's'}, and cannot go on with ${job.tasks}. Use that count, or rebuild under another name.`,
    );
  try {
    const ends = await endsOf(client, topics);
    const { tasks = job.tasks } = (await storedState(job, 0))?.position ?? {};
    if (tasks !== job.tasks) throw changed(tasks);
    if (toTopic && (await client.ensureTopic(toTopic, undefined, { 'cleanup.policy': 'compact' })))
      job.warn(`There was no topic \`${toTopic}\`, so it has been made.`);
    if (deadLetterTopic) await client.ensureTopic(deadLetterTopic, 1, {});
    if (job.split === undefined) return ends;
    await client.ensureTopic(job.repartitionTopic, job.tasks, REPARTITION);
    const { length } = await client.retrying(() => client.partitionsOf(job.repartitionTopic));
    if (length !== job.tasks) throw changed(length);
    return ends;
  } finally {
    client.close();
  }
}

/** Whether a task that another process may run has stored all the input up to `ends`. */
export async function hasStored(job: Job, task: number, ends: Marks): Promise<boolean> {
  const state = await storedState(job, task);
  // Until a rebuild has switched, the stored offsets are the old query's.
  if (job.options.onMismatch === 'rebuild' && state?.query !== job.identity.query) return false;
  return covers(state?.position?.read, ends);
}
