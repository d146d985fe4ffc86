// A process for the fault tests to kill: owner.ts URL NAME TICKS OPTIONS.
// It prints a dot for each emission, or its error's code.
import { redisStore } from 'rxcube/redis';
import { runWorkload } from './workload.ts';

const [url, name, ticks, options] = process.argv.slice(2);

// Small chunks, so that many checkpoints go through the journal.
runWorkload(redisStore(url, name, { chunkSize: 150 }), Number(ticks), JSON.parse(options)).subscribe({
  next: () => process.stdout.write('.'),
  error: (error) => {
    process.stdout.write(error.code);
    process.exitCode = 1;
  },
});
