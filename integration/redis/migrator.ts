// A process for the migration's test to kill: migrator.ts URL NAME. Before each command it prints a dot, and waits for a line.
import { createInterface } from 'node:readline';
import { redisStore } from 'rxcube/redis';
import { haltingClient } from './halting-client.ts';
import { LARGE_CASES, runLarge } from './large-cases.ts';

const [url, name] = process.argv.slice(2);
const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const client = haltingClient(url, async () => {
  process.stdout.write('.');
  return (await lines.next()).done === true;
});
runLarge(LARGE_CASES[name], 0, redisStore(client, name, { chunkSize: 16 })).subscribe();
