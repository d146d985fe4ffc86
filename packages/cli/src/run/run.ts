import type { Value } from '@rxcube/core';
import type { Stats } from 'rxcube';
import { withAdvice } from '../failures.ts';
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

/** Runs a job to its end, and prints its changes or its result. */
async function follow(job: Job, { flags, stdout, stderr }: Invocation, stats: () => Stats | undefined): Promise<void> {
  const printer = new Printer(job.query, flags);
  let table = new ResultTable(flags.redis !== undefined);
  const draws = stderr.canDraw && !flags.quiet && !(flags.changes && stdout.isTerminal);
  const stopDrawing = draws ? drawLive(job, table, printer, stats, stderr) : undefined;
  await job.changes
    .forEach((tick) => {
      if (flags.changes) stdout.write(printer.changes(tick));
      else table.apply(tick);
    })
    .finally(stopDrawing);
  if (flags.changes) return;
  if (job.result) {
    table = new ResultTable(true);
    await job.result().forEach((tick) => {
      table.apply(tick);
    });
  }
  await stdout.writeAll(printer.result(table.rows()));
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
    onLateRow: lateRows && ((row) => lateRows.add(row as Value)),
    onWarning: (message) => stderr.say(withAdvice(message, undefined)),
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
  try {
    job = await fileJob(paths, setting);
    for (let done = false; !done; ) {
      try {
        await follow(job, invocation, () => stats);
        done = true;
      } catch (error) {
        const mended: Job | undefined = await job.retry?.(error);
        if (mended === undefined) throw error;
        lateRows?.empty();
        job = mended;
      }
    }
    if (stop.cause && !flags.changes) stderr.say(`Stopped by ${stop.cause}. The result covers the input read so far.`);
    return stop.exitCode;
  } finally {
    stop.finish();
    job?.close();
    lateRows?.close();
    if (stats?.lateRows)
      stderr.say(`${counted(stats.lateRows, 'row')} came too late${lateRows ? `, and went to ${lateRows.path}` : ''}.`);
  }
}
