/** Runs the workloads named on the command line, in a process with a small heap, and prints how each ended. */
import { type Changes, incremental, inserts, type Options, paced, toRows } from 'rxcube';
import { memoryStore } from 'rxcube/memory';
import { sql } from 'rxcube/sql';
import { lastValueFrom, type Observable } from 'rxjs';
import { Random } from '../random.ts';

interface Workload {
  readonly text: string;
  /** How many rows. By default they never end. */
  readonly rows?: number;
  readonly tickSize?: number;
  readonly rowOf?: (i: number) => object;
  readonly options?: Options;
  readonly keepsTable?: boolean;
}

const random = new Random(1);
const columns = Array.from({ length: 12 }, (_, i) => `c${i}`);
const cube: Workload = {
  text: `SELECT ${columns}, count(*) AS n FROM t GROUP BY CUBE(${columns})`,
  rows: 1000,
  rowOf: () => Object.fromEntries(columns.map((name) => [name, `v${random.below(10)}`])),
};
const slides = "window(ts, '1 day', '10 seconds')";

const wide = (value: string): string => Array.from({ length: 60 }, (_, i) => `${value} / ${i + 7} AS c${i}`).join();

const WORKLOADS: Record<string, Workload> = {
  cube,
  storedCube: { ...cube, options: { store: memoryStore() } },
  sliding: { text: `SELECT id, window, count(*) AS n FROM t GROUP BY id, ${slides}`, rows: 1000 },
  closingPanes: {
    text: `SELECT id, count(*) AS n FROM t WATERMARK ts DELAY OF INTERVAL 0 SECONDS EMIT ON CLOSE GROUP BY id, ${slides}`,
    rows: 1000,
  },
  /** Each tick changes every row, and the rows are much larger than the state behind them. */
  changedRows: { text: `SELECT ${wide('sum(v) OVER ()')} FROM t`, tickSize: 20_000 },
  projectedRows: { text: `SELECT ${wide('avg(v)')} FROM t GROUP BY id`, rows: 100_000, tickSize: 100_000 },
  groups: { text: 'SELECT id, avg(v) AS mean FROM t GROUP BY id' },
  wideGroups: {
    text: 'SELECT id, max(note) AS note FROM t GROUP BY id',
    tickSize: 10,
    rowOf: (i) => ({ id: i, note: Buffer.alloc(30_000, `${i}`).toString() }),
  },
  distinct: { text: 'SELECT count(DISTINCT id) AS n FROM t' },
  median: { text: 'SELECT median(v) AS middle FROM t' },
  partition: { text: 'SELECT id, lag(v) OVER (ORDER BY ts) AS before FROM t' },
  sessions: { text: "SELECT id, count(*) AS n FROM t GROUP BY id, session_window(ts, '1 minute')" },
  primaryKey: { text: 'SELECT count(*) AS n FROM t', options: { primaryKey: ['id'] } },
  retention: { text: 'SELECT count(*) AS n FROM t', options: { retention: '1 day' } },
  table: { text: 'SELECT id, v FROM t', tickSize: 4000, keepsTable: true },
  /** It makes many times the heap in garbage, while a good part of the heap is in use. */
  churn: {
    text: "SELECT id, count(*) AS n FROM t WATERMARK ts DELAY OF INTERVAL 0 SECONDS GROUP BY id, window(ts, '80 seconds')",
    rows: 500_000,
  },
};

function* ticksOf({ rows = Infinity, tickSize = 1000, rowOf }: Workload): Iterable<Changes<object>> {
  const make = rowOf ?? ((i: number): object => ({ id: `key ${i}`, ts: i, v: i + 0.5 }));
  for (let at = 0; at < rows; at += tickSize)
    yield inserts(Array.from({ length: Math.min(tickSize, rows - at) }, (_, i) => make(at + i)));
}

for (const name of process.argv.slice(2)) {
  const workload = WORKLOADS[name];
  const output = paced(ticksOf(workload)).pipe(incremental(sql(workload.text), workload.options));
  const ended = lastValueFrom<unknown>(workload.keepsTable ? output.pipe(toRows()) : (output as Observable<unknown>));
  const outcome = await ended.then(
    () => 'done',
    ({ code, message }) => `${code}: ${message}`,
  );
  console.log(JSON.stringify([name, outcome]));
}
