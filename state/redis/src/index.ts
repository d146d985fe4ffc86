export { type RedisStore, type RedisStoreOptions, redisStore } from './redis-store.ts';
export { type RedisView, redisView } from './redis-view.ts';
export type { RedisOptions, RedisTarget } from './target.ts';
