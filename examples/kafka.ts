// A Kafka consumer with exactly-once state. Run `npm run services`, paste what it prints, and: npx tsx examples/kafka.ts
// Kill it and start it again, or start a second one: the totals go on from where they were.
import kafkajs from 'kafkajs';
import { query } from 'rxcube';
import * as F from 'rxcube/functions';
import { runKafka } from 'rxcube/kafka';
import { concatMap, interval } from 'rxjs';

type Sale = { city: string; amount: number };

const kafka = { brokers: (process.env.KAFKA_BROKERS ?? 'localhost:9092').split(',') };
const redis = process.env.REDIS_URL ?? 'redis://localhost:6379';

// Stands in for whatever writes your topic.
const client = new kafkajs.Kafka({ ...kafka, logLevel: kafkajs.logLevel.NOTHING });
const [admin, producer] = [
  client.admin(),
  client.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner }),
];
await Promise.all([admin.connect(), producer.connect()]);
await admin.createTopics({ topics: [{ topic: 'sales', numPartitions: 4 }], waitForLeaders: false });
const sale = (n: number): Sale => ({ city: ['Oslo', 'Lima', 'Pune'][n % 3], amount: 1 + (n % 7) });
interval(500)
  .pipe(concatMap((n) => producer.send({ topic: 'sales', messages: [{ value: JSON.stringify(sale(n)) }] })))
  .subscribe();

const totals = query<Sale>()
  .rollup('city')
  .agg({ sales: F.count(), amount: F.sum('amount') });

runKafka(totals, { kafka, topics: ['sales'], toTopic: 'totals', redis, name: 'totals', tasks: 2 }).subscribe((tick) => {
  for (const { row } of tick) console.log(`${row.city ?? 'All'}: ${row.sales} sales, ${row.amount} in all`);
});
