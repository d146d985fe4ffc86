import type { Changes, Stats } from 'rxcube';
import { serve, type ViewServer } from 'rxcube/server';
import { Subject, tap } from 'rxjs';
import { UsageError } from '../failures.ts';
import type { Flags } from '../flags.ts';
import type { Stderr } from '../stderr.ts';
import type { Job } from './job.ts';

/** Starts a server, and gives the job that also feeds it. */
export async function served(
  job: Job,
  flags: Flags,
  stats: () => Stats | undefined,
  stderr: Stderr,
): Promise<[Job, ViewServer]> {
  const [, host, port] = /^(?:\[?(.*?)\]?:)?(\d{1,5})$/.exec(flags.serve as string) ?? [];
  if (port === undefined || Number(port) > 65_535)
    throw new UsageError(`--serve takes [HOST:]PORT, but got \`${flags.serve}\`.`);
  const ticks = new Subject<Changes<unknown>>();
  const view = { source: job.stored ?? ticks, query: job.query, stats };
  const options = {
    host,
    port: Number(port),
    token: process.env.RXCUBE_TOKEN || undefined,
    allowAnyone: flags['no-token'],
    cors: flags.cors ? [flags.cors] : undefined,
  };
  const server = await serve({ [flags.name ?? 'default']: view }, options).catch((error: Error) => {
    throw new UsageError(
      error.message.replace('Give a token, or set allowAnyone', 'Set RXCUBE_TOKEN, or pass --no-token'),
    );
  });
  stderr.say(`Serving at ${server.url}`);
  return [{ ...job, changes: job.changes.pipe(tap(ticks)), retry: undefined }, server];
}
