import type { Changes, Stats } from 'rxcube';
import { type ListenOptions, serve, serveMetrics, type ViewServer } from 'rxcube/server';
import { Subject, tap } from 'rxjs';
import { UsageError } from '../failures.ts';
import type { Flags } from '../flags.ts';
import type { Stderr } from '../stderr.ts';
import type { Job } from './job.ts';

function listenOptionsOf(flags: Flags, flag: 'serve' | 'metrics'): ListenOptions {
  const [, host, port] = /^(?:\[?(.*?)\]?:)?(\d{1,5})$/.exec(flags[flag] as string) ?? [];
  if (port === undefined || Number(port) > 65_535)
    throw new UsageError(`--${flag} takes [HOST:]PORT, but got \`${flags[flag]}\`.`);
  return { host, port: Number(port), token: process.env.RXCUBE_TOKEN || undefined, allowAnyone: flags['no-token'] };
}

function refuse({ message }: Error): never {
  throw new UsageError(message.replace('Give a token, or set allowAnyone', 'Set RXCUBE_TOKEN, or pass --no-token'));
}

/** Starts a server, and gives the job that also feeds it. */
export async function served(
  job: Job,
  flags: Flags,
  stats: () => Stats | undefined,
  stderr: Stderr,
): Promise<[Job, ViewServer]> {
  const ticks = new Subject<Changes<unknown>>();
  const view = { source: job.stored ?? ticks, query: job.query, stats };
  const options = { ...listenOptionsOf(flags, 'serve'), cors: flags.cors ? [flags.cors] : undefined };
  const server = await serve({ [flags.name ?? 'default']: view }, options).catch(refuse);
  stderr.say(`Serving at ${server.url}`);
  return [{ ...job, changes: job.changes.pipe(tap(ticks)), retry: undefined }, server];
}

export async function servedMetrics(flags: Flags, stats: () => Stats | undefined, stderr: Stderr): Promise<ViewServer> {
  const options = listenOptionsOf(flags, 'metrics');
  const server = await serveMetrics({ [flags.name ?? 'default']: stats }, options).catch(refuse);
  stderr.say(`Serving ${server.url}metrics and ${server.url}healthz`);
  return server;
}
