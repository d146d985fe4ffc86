import { editFor, StateError } from '@rxcube/core';
import { describeState } from '@rxcube/state-redis/admin';
import type { RedisTarget } from 'rxcube/redis';
import { placeOf } from '../log/offsets.ts';
import { logEvent } from '../log-entry.ts';
import { nameInUse } from './assignment.ts';
import { describeInput } from './group-protocol.ts';
import type { Job, Position } from './job.ts';

/**
 * Throws QUERY_MISMATCH now if this process would be refused when its turn came. That stops an unrelated query that has
 * the same name, and a bad deployment while the old one still runs. Gives false if the state cannot be seen yet.
 * @param isVetted Whether the group's leader has compared this job with its own.
 */
export async function checkStandby(
  { name, options, input, deployment, identity, tasks }: Job,
  isVetted: boolean,
): Promise<boolean> {
  const stored = await describeState(options.redis as RedisTarget, name, { retryFor: 0 }).catch((error) => {
    if (!(error instanceof StateError && error.code === 'UNAVAILABLE')) throw error;
  });
  if (!stored) return false;
  // A group led by a process of version 0.1 admits any member, so the stored offsets must tell what that one reads.
  const topics = Object.keys((stored.position as Position | undefined)?.read ?? {}).map((key) => placeOf(key).topic);
  if (topics.length > 0 && !isVetted && !topics.some((topic) => input.includes(topic)))
    throw nameInUse(name, [`reads ${describeInput([...new Set(topics)])}`]);
  if (options.onMismatch !== 'rebuild' || tasks > 1) {
    const place = `The name \`${name}\`, under which another process is running,`;
    editFor(deployment, { identity: stored, place }, options.onMismatch === 'from-now');
  }
  if (stored.query !== identity.query) {
    const message = `The process that runs \`${name}\` has another query. When it stops, this one will take over its state and its output. If the two are unrelated, give this one another name.`;
    logEvent(options, 'warn', 'query-differs', message);
  }
  return true;
}
