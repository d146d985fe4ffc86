import { once } from 'node:events';
import { checkPlan, orderingOf, StateError, type Value } from '@rxcube/core';
import type { Stats } from 'rxcube';
import { UsageError, withAdvice } from '../failures.ts';
import { FLAGS, type Flags, numberOf } from '../flags.ts';
import type { Invocation } from '../main.ts';
import { plannerOf } from '../query-text.ts';
import { ResultTable } from '../result-table.ts';
import { counted } from '../stderr.ts';
import { Stop } from '../stop.ts';
import { fileJob } from './file-job.ts';
import type { Job, Setting } from './job.ts';
import { drawLive } from './live.ts';
import { Printer } from './printer.ts';
import { SideFile } from './side-file.ts';

/** Runs a job to its end, and prints its changes or its result, unless that is still an earlier query's. */
async function follow(
  job: Job,
  { flags, stdout, stderr }: Invocation,
  stats: () => Stats | undefined,
  stopped: AbortSignal,
): Promise<{ readonly isOutdated: boolean }> {
  const printer = new Printer(job.query, flags);
  let table = new ResultTable(flags.redis !== undefined);
  const draws = stderr.canDraw && !flags.quiet && !(flags.changes && stdout.isTerminal);
  const stopDrawing = draws ? drawLive(job, table, printer, stats, stderr) : undefined;
  let isOutdated: boolean | undefined;
  await job.changes
    .forEach((tick) => {
      isOutdated = tick.provenance?.outdated === true;
      if (flags.changes) stdout.write(printer.changes(tick));
      else if (!job.keepsNoTable) table.apply(tick);
    })
    .finally(stopDrawing);
  // A rebuild that is stopped before it has opened the state cannot tell whose rows are stored.
  isOutdated ??= flags['on-mismatch'] === 'rebuild' && stopped.aborted;
  if (flags.changes || job.keepsNoTable || isOutdated) return { isOutdated };
  if (job.stored)
    table = await ResultTable.stored(
      job.stored,
      orderingOf(checkPlan(job.query.plan), flags['time-zone'] ?? 'UTC'),
      table,
    );
  await stdout.writeAll(printer.result(table.rows()));
  return { isOutdated };
}

/** Refuses the flags that would mean nothing for this input. */
function checkFlags(flags: Flags, paths: readonly string[]): void {
  const given = (group: keyof typeof FLAGS): string | undefined =>
    Object.keys(FLAGS[group]).find((name) => name in flags);
  if (flags.serve === undefined && flags.cors !== undefined) throw new UsageError('--cors needs --serve.');
  if ((flags.serve ?? flags.metrics) === undefined && flags['no-token'])
    throw new UsageError('--no-token needs --serve or --metrics.');
  if (flags.kafka === undefined) {
    if (given('Kafka')) throw new UsageError(`--${given('Kafka')} needs --kafka.`);
    if (flags['on-mismatch'] === 'rebuild' && (paths.length === 0 || paths.includes('-')))
      throw new UsageError('--on-mismatch rebuild reads the input again from its start, so it needs files, not stdin.');
    return;
  }
  const forFiles = flags['bad-lines'] === undefined ? given('Files') : 'bad-lines';
  if (forFiles || paths.length > 0)
    throw new UsageError(`--kafka reads no files${forFiles ? `, and takes no --${forFiles}` : ''}.`);
}

export async function run(invocation: Invocation): Promise<number> {
  const {
    args: [text, ...paths],
    flags,
    stdout,
    stderr,
  } = invocation;
  const planner = plannerOf(text, flags);
  const stop = new Stop(stdout, stderr);
  const lateRows =
    flags['late-rows'] === undefined ? undefined : new SideFile(flags['late-rows'], paths, flags.redis !== undefined);
  let stats: Stats | undefined;
  const options: Setting['options'] = {
    timeZone: flags['time-zone'],
    primaryKey: flags['primary-key']?.split(',').map((name) => name.trim()),
    retention: flags.retention,
    checkpointInterval: numberOf(flags['checkpoint-interval']),
    resultRetention: flags['result-retention'],
    advanceWhenQuiet: flags['advance-when-quiet'],
    memoryLimit: flags.memory,
    onMismatch: flags['on-mismatch'] as Setting['options']['onMismatch'],
    cacheLimit: numberOf(flags['cache-limit']),
    onLateRow: lateRows && ((row) => lateRows.append(row as Value)),
    onWarning: (message) => stderr.warn(withAdvice(message, undefined)),
    onStats(latest) {
      stats = latest;
    },
  };
  const setting: Setting = {
    flags,
    planner,
    options,
    stderr,
    signal: stop.signal,
    ready: () => stdout.ready(stop.signal),
  };
  let job: Job | undefined;
  let server: { close(): Promise<void> } | undefined;
  let metrics: typeof server;
  try {
    checkFlags(flags, paths);
    job =
      flags.kafka === undefined ? await fileJob(paths, setting) : (await import('./kafka-job.ts')).kafkaJob(setting);
    if (flags.serve !== undefined)
      [job, server] = await (await import('./served.ts')).served(job, flags, () => stats, stderr);
    if (flags.metrics !== undefined)
      metrics = await (await import('./served.ts')).servedMetrics(flags, () => stats, stderr);
    let isOutdated = false;
    for (let done = false; !done; ) {
      try {
        ({ isOutdated } = await follow(job, invocation, () => stats, stop.signal));
        done = true;
      } catch (error) {
        const mended: Job | undefined = await job.retry?.(error);
        if (mended === undefined) throw error;
        lateRows?.empty();
        job = mended;
      }
    }
    if (isOutdated && !stop.signal.aborted) {
      throw new StateError(
        'QUERY_MISMATCH',
        'The input is shorter than what the stored state has read, so it cannot rebuild that state. Give all of the input, or use another name.',
      );
    }
    if (stop.cause && !isOutdated && !flags.changes && !job.keepsNoTable)
      stderr.say(`Stopped by ${stop.cause}. The result covers the input read so far.`);
    if (server && !stop.signal.aborted) {
      stderr.say('The input has ended. Still serving; press Ctrl-C to stop.');
      await once(stop.signal, 'abort');
    }
    return stop.exitCode;
  } finally {
    stop.finish();
    await server?.close();
    await metrics?.close();
    job?.close();
    lateRows?.close();
    // A rebuild counts the late rows that it reads again, but does not write them again.
    const late = lateRows?.count ?? stats?.lateRows;
    if (late) stderr.warn(`${counted(late, 'row')} came too late${lateRows ? `, and went to ${lateRows.path}` : ''}.`);
  }
}
