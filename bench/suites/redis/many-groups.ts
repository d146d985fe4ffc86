import { aggregate, inserts, paced } from 'rxcube';
import * as F from 'rxcube/functions';
import { redisStore } from 'rxcube/redis';
import { peakMegabytes } from '../../figures.ts';

const { url, groups } = JSON.parse(process.argv[2]);

function* ticks() {
  for (let at = 0; at < groups; at += 1000)
    yield inserts(Array.from({ length: 1000 }, (_, i) => ({ user: `user ${at + i}`, amount: i / 4 })));
}

const started = performance.now();
let seen = 0;
await paced(ticks())
  .pipe(aggregate(['user'], { n: F.count(), amount: F.sum('amount') }, { store: redisStore(url, 'many') }))
  .forEach((tick) => {
    seen += tick.length;
  });
if (seen !== groups) throw new Error(`It gave ${seen} groups.`);
process.send?.({ seconds: (performance.now() - started) / 1000, megabytes: peakMegabytes() });
