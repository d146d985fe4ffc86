import { Redis } from 'ioredis';

/**
 * A client that runs its scripts one at a time, and goes dead before the first of which `halts` says so. To Redis, that
 * is a process killed between two commands.
 */
export function haltingClient(url: string, halts: () => boolean | Promise<boolean>): Redis {
  const client = new Redis(url);
  const call = client.call.bind(client) as (...args: unknown[]) => Promise<unknown>;
  let last: Promise<unknown> = Promise.resolve();
  client.call = ((...args: unknown[]) => {
    const answer = last.then(async () => {
      if (client.status !== 'end' && (await halts())) {
        await new Promise((resolve) => client.once('end', resolve).disconnect());
      }
      return call(...args);
    });
    last = answer.catch(() => {});
    return answer;
  }) as never;
  return client;
}
