import type { Deployment, Limits, Plan } from '@rxcube/core';
import type { RunOptions } from '../options.ts';

/** A query with the options that shape its engine, and so its state. */
export function deploymentOf(plan: Plan, limits: Limits, options: RunOptions): Deployment {
  const { primaryKey, verifyDeletes = false, timeZone = 'UTC', codegen = true, retention } = options;
  const settings = {
    retracts: options.retractions === true || primaryKey !== undefined,
    primaryKey,
    verifyDeletes,
    timeZone,
    limits,
    retention: typeof retention === 'string' ? { duration: retention } : retention,
    idleTimeout: options.idleTimeout,
    resultRetention: options.resultRetention,
    advanceWhenQuiet: options.advanceWhenQuiet,
    pageSize: options.pageSize,
    codegen,
    diverts: options.onBadRow !== undefined,
    stored: options.store !== undefined,
  };
  return { plan, settings, job: options.job };
}
