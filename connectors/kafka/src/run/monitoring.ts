import { invalidQuery, printValue } from '@rxcube/core';
import type { LogOptions } from '../log-entry.ts';
import type { KafkaStats } from '../options.ts';

/** The figures and the health of a job's process. */
export interface JobStats extends KafkaStats {
  readonly state: 'starting' | 'standby' | 'running' | 'stalled' | 'failed';
  /** Why it is stalled or has failed. */
  readonly problem?: string;
  /** How many tasks are assigned to it. */
  readonly tasks: number;
  /** How many `retrying` events it has logged. */
  readonly retries: number;
  /** When it last stored more of the input or restored more state, in milliseconds since 1970. */
  readonly progressAt?: number;
}

export interface MonitoringOptions {
  /** After how many milliseconds with lag and no progress the `state` is `stalled`. Default 30,000. */
  readonly stalledAfter?: number;
  /** Called after each checkpoint, and every few seconds. */
  readonly onStats?: (stats: JobStats) => void;
}

export interface Monitoring extends MonitoringOptions {
  retries(): number;
}

const LEAST_PATIENCE = 1000;

/** Takes the options for monitoring out of a job's, and gives the job a log hook that also counts its retries. */
export function monitoringOf(options: MonitoringOptions & LogOptions): [Monitoring, LogOptions] {
  const { stalledAfter, onStats, onLog, ...others } = options;
  if (stalledAfter !== undefined && !(typeof stalledAfter === 'number' && stalledAfter >= LEAST_PATIENCE))
    throw invalidQuery(
      `stalledAfter must be ${LEAST_PATIENCE} milliseconds or more, but is ${printValue(stalledAfter)}.`,
    );
  if (onLog !== undefined && typeof onLog !== 'function')
    throw invalidQuery(`onLog must be a function, but is ${printValue(onLog)}.`);
  let retries = 0;
  const counting: LogOptions['onLog'] = (entry) => {
    if (entry.event === 'retrying') retries++;
    return onLog?.(entry);
  };
  return [
    { stalledAfter, onStats, retries: () => retries },
    { ...others, onLog: counting },
  ];
}
