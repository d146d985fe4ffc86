import { randomUUID } from 'node:crypto';
import { Connection } from './connection.ts';
import { Keys } from './keys.ts';
import { Script } from './script.ts';
import type { RedisOptions, RedisTarget } from './target.ts';

const SHARE = new Script(
  'allow-oom',
  `local token = redis.call('GET', KEYS[1]) or ARGV[1]
redis.call('SET', KEYS[1], token, 'PX', ARGV[2])
return token`,
);

/**
 * A random text that is the same for all who ask one Redis about one name within `lifetime` milliseconds. By comparing
 * theirs, processes can tell whether they share a Redis, even if they reach it by different addresses.
 */
export async function sharedToken(
  target: RedisTarget,
  name: string,
  lifetime: number,
  options: RedisOptions,
): Promise<string> {
  const connection = new Connection(target, options);
  try {
    return await connection.run<string>(SHARE, [`${new Keys(name).prefix}shared-token`], [randomUUID(), lifetime]);
  } finally {
    connection.close();
  }
}
