// `npm run services`: Kafka and Redis for trying the examples, until Ctrl-C.
import { startKafka } from './kafka.ts';
import { startRedis } from './redis.ts';

const [redis, kafka] = await Promise.all([startRedis(), startKafka()]);
console.log(`export KAFKA_BROKERS=${kafka.broker} REDIS_URL=${redis.url}`);
console.error('Both are running. Ctrl-C stops them, and deletes their data.');
const alive = setInterval(() => {}, 1e6);
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => Promise.all([redis.stop(), kafka.stop()]).finally(() => clearInterval(alive)));
}
