/** Where one of several readers goes on from. */
import { setTimeout as sleep } from 'node:timers/promises';
import { readerName } from '@rxcube/state-redis/admin';
import type { Client } from '../client.ts';
import { chooseStart } from '../input/start.ts';
import { type Marks, marksIn, partitionKey, placeOf } from '../log/offsets.ts';
import { recreated } from '../log/positions.ts';
import type { Job, Position } from './job.ts';
import { lostRepartition, storedState } from './prepare.ts';

/**
 * Kafka has the offsets of the reader's last transaction, but drops those of a deleted topic. Redis has a copy, which
 * may be a transaction behind. Undefined if neither has any.
 */
export async function resumedPosition(
  job: Job,
  client: Client,
  inKafka: Marks,
  copy: Position | undefined,
): Promise<Position | undefined> {
  const { repartitionTopic, tasks } = job;
  const { [partitionKey(repartitionTopic, 0)]: counted, ...committed } = inKafka;
  if (counted === undefined) {
    const id = copy?.topicIds?.[repartitionTopic];
    if (id !== undefined && id !== (await client.topicId(repartitionTopic))) throw lostRepartition(job);
    return copy;
  }
  if (copy && copy.rows < counted[0]) {
    const dropped = Object.keys(marksIn(await job.input.resolve(client), copy.marks)).find(
      (key) => !(key in committed),
    );
    if (dropped) throw recreated(placeOf(dropped).topic, placeOf(dropped).partition, 'its committed offset has gone');
  }
  const marks = { ...copy?.marks, ...committed };
  return { ...copy, tasks, marks, read: marks, rows: counted[0] };
}

/** Reader 0 chooses the start for all, and the others wait until it has stored that. Undefined if they are stopped first. */
export async function firstPosition(
  job: Job,
  task: number,
  client: Client,
  signal: AbortSignal,
): Promise<Position | undefined> {
  const positionAt = (start: Marks | undefined): Position => {
    const own = Object.entries(start ?? {}).filter(([key]) => placeOf(key).partition % job.tasks === task);
    const marks = Object.fromEntries(own);
    return { tasks: job.tasks, marks, read: marks, rows: 0, ...(task === 0 && start && { start }) };
  };
  if (task === 0) return positionAt(await chooseStart(client, job.input, job.options));
  for (let pause = 20; !signal.aborted; pause = Math.min(2 * pause, 500)) {
    const first = await storedState(job, readerName(job.name, 0));
    if (first) return positionAt(first.position?.start);
    await sleep(pause);
  }
  return undefined;
}
