import type { InputChange } from 'rxcube';
import { Random } from '../random.ts';

type Row = Record<string, unknown>;

export const SCHEMA = 'id INT, k STRING, g INT, i INT, d DOUBLE, b BOOLEAN, s STRING, dt DATE, ts TIMESTAMP';

export interface RandomTable {
  readonly history: InputChange<Row>[];
  /** What the history leaves, in order of arrival. */
  readonly alive: Row[];
  /** Makes those rows the view `t` in Spark. */
  readonly view: string;
}

function rowOf(random: Random, id: number): Row {
  const orNull = (value: unknown): unknown => (random.chance(0.15) ? null : value);
  return {
    id,
    k: orNull(random.pick(['a', 'b', 'c'])),
    g: orNull(random.below(3)),
    i: orNull(random.below(11) - 4),
    d: orNull((random.below(81) - 30) / 4),
    b: orNull(random.chance(0.5)),
    s: orNull(random.pick(['', 'x', 'Xy', ' pad ', 'é', '10', '9', 'null', '😀', '～'])),
    dt: orNull(random.pick(['1969-12-31', '2024-02-28', '2024-02-29', '2024-03-01', '2024-12-31'])),
    ts: new Date(Date.UTC(2024, 1, 28, 22) + random.below(40) * 450_000),
  };
}

function literalOf(value: unknown): string {
  if (value instanceof Date) return `TIMESTAMP '${value.toISOString()}'`;
  return typeof value === 'string' ? `'${value}'` : `${value}`;
}

export function randomTable(seed: number): RandomTable {
  const random = new Random(seed);
  const history: InputChange<Row>[] = [];
  const alive: Row[] = [];
  for (let id = 0, steps = random.pick([2, 8, 20, 30]); id < steps; id++) {
    const at = random.below(alive.length);
    if (alive.length === 0 || random.chance(0.7)) {
      alive.push(rowOf(random, id));
      history.push({ op: 'insert', row: alive[alive.length - 1] });
    } else if (random.chance(0.6)) {
      history.push({ op: 'delete', row: alive.splice(at, 1)[0] });
    } else {
      const previous = alive[at];
      alive[at] = rowOf(random, previous.id as number);
      history.push({ op: 'update', previous, row: alive[at] });
    }
  }
  const casts = SCHEMA.split(', ').map(
    (field, i) => `CAST(col${i + 1} AS ${field.split(' ')[1]}) AS ${field.split(' ')[0]}`,
  );
  const tuples = (alive.length > 0 ? alive : [rowOf(random, 0)]).map((row) => `(${Object.values(row).map(literalOf)})`);
  const view = `CREATE OR REPLACE TEMP VIEW t AS SELECT ${casts} FROM VALUES ${tuples} WHERE ${alive.length > 0}`;
  return { history, alive, view };
}
