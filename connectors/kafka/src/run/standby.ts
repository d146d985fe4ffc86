import { editFor, StateError } from '@rxcube/core';
import { describeState } from '@rxcube/state-redis/admin';
import type { RedisTarget } from 'rxcube/redis';
import { logEvent } from '../log-entry.ts';
import type { Job } from './job.ts';

/**
 * Throws QUERY_MISMATCH now if this process would be refused when its turn came. That stops an unrelated query that has
 * the same name, and a bad deployment while the old one still runs. Gives false if the state cannot be seen yet.
 */
export async function checkStandby({ name, options, deployment, identity, tasks }: Job): Promise<boolean> {
  const stored = await describeState(options.redis as RedisTarget, name, { retryFor: 0 }).catch((error) => {
    if (!(error instanceof StateError && error.code === 'UNAVAILABLE')) throw error;
  });
  if (!stored) return false;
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
