import fc from 'fast-check';
import { identity, type Row } from '../naive/values.ts';
import { type ColumnName, columns } from './columns.ts';

export type InputChange = { op: 'insert' | 'delete'; row: Row } | { op: 'update'; previous: Row; row: Row };

/** The ways to declare an input, with the options that declare them. */
export const inputs = {
  'append-only': {},
  retractions: { retractions: true },
  'verified retractions': { retractions: true, verifyDeletes: true },
  'primary key': { primaryKey: ['id'] },
};

export type Input = keyof typeof inputs;

export interface Tick {
  readonly changes: InputChange[];
  /** The rows alive after it, in arrival order. */
  readonly alive: Row[];
}

interface Step {
  readonly action: 'insert' | 'repeat' | 'delete' | 'replace' | 'edit';
  readonly row: Row;
  /** Picks a live row, and for an edit the column. */
  readonly pick: number;
  readonly endsTick: boolean;
}

const identities = new WeakMap<Row, string>();

function identityOf(row: Row): string {
  if (!identities.has(row)) identities.set(row, identity(row));
  return identities.get(row) as string;
}

/** The rows alive after one more change. An update keeps its row's place; of identical rows the oldest goes. */
function advance(alive: Row[], change: InputChange, input: Input): Row[] {
  const target = change.op === 'update' ? change.previous : change.row;
  if (change.op === 'insert' && input !== 'primary key') return [...alive, change.row];
  const at = alive.findIndex((row) =>
    input === 'primary key' ? row.id === target.id : identityOf(row) === identityOf(target),
  );
  if (at < 0) return [...alive, change.row];
  return change.op === 'delete' ? alive.toSpliced(at, 1) : alive.with(at, change.row);
}

function changeFor({ action, row, pick }: Step, alive: Row[], input: Input): InputChange {
  const keyed = input === 'primary key';
  const fresh = keyed ? { ...row, id: pick % (8 + 4 * alive.length) } : row;
  if (action === 'insert' || alive.length === 0) return { op: 'insert', row: fresh };
  const previous = structuredClone(alive[pick % alive.length]);
  if (action === 'repeat') return { op: 'insert', row: previous };
  if (input === 'append-only') return { op: 'insert', row };
  if (action === 'delete') return { op: 'delete', row: previous };
  const names = Object.keys(row);
  const name = names[Math.floor(pick / 16) % names.length];
  const next = { ...previous, ...(action === 'edit' ? { [name]: row[name] } : row) };
  return keyed && pick % 2 === 0 ? { op: 'insert', row: next } : { op: 'update', previous, row: next };
}

/** Ticks of one change each. Where deletes are allowed, the last ones delete every row, in a scattered order. */
function play(steps: Step[], input: Input): { ticks: Tick[]; ends: boolean[] } {
  const ticks: Tick[] = [];
  const ends: boolean[] = [];
  let alive: Row[] = [];
  const take = (step: Step): void => {
    const change = changeFor(step, alive, input);
    alive = advance(alive, change, input);
    ticks.push({ changes: [change], alive });
    ends.push(step.endsTick);
  };
  steps.forEach(take);
  ends[ends.length - 1] = true;
  for (let i = 0; input !== 'append-only' && alive.length > 0; i++) take({ ...steps[i], action: 'delete' });
  return { ticks, ends };
}

function gather(ticks: Tick[], endsAt: (index: number) => boolean): Tick[] {
  const gathered: Tick[] = [];
  let changes: InputChange[] = [];
  ticks.forEach((tick, i) => {
    changes.push(...tick.changes);
    if (!endsAt(i) && i < ticks.length - 1) return;
    gathered.push({ changes, alive: tick.alive });
    changes = [];
  });
  return gathered;
}

/** One run of changes, cut into ticks in three ways. */
export interface History {
  readonly rowByRow: Tick[];
  readonly randomTicks: Tick[];
  /** All in one tick, but for the closing deletes, which take a second. */
  readonly oneTick: Tick[];
}

/** How many changes a history has before its closing deletes, and how many make a random tick on average. */
export interface Size {
  readonly shortest: number;
  readonly longest: number;
  readonly tick: number;
}

const SHORT: Size = { shortest: 1, longest: 30, tick: 3 };

/** Long enough for buffers and tables to outgrow their first allocation. */
export const LONG: Size = { shortest: 600, longest: 800, tick: 120 };

export function histories(names: readonly ColumnName[], input: Input, size: Size = SHORT): fc.Arbitrary<History> {
  const step: fc.Arbitrary<Step> = fc.record({
    action: fc.constantFrom('insert', 'insert', 'insert', 'insert', 'repeat', 'delete', 'delete', 'replace', 'edit'),
    row: fc
      .record(Object.fromEntries([...names, 'unread' as const].map((name) => [name, columns[name]])))
      .map((row) => ({ ...row })),
    pick: fc.noBias(fc.nat(999)),
    endsTick: fc.noBias(fc.integer({ min: 1, max: size.tick })).map((n) => n === size.tick),
  });
  return fc.array(step, { minLength: size.shortest, maxLength: size.longest, size: 'max' }).map((steps) => {
    const { ticks, ends } = play(steps, input);
    return {
      rowByRow: ticks,
      randomTicks: gather(ticks, (i) => ends[i]),
      oneTick: gather(ticks, (i) => i === steps.length - 1),
      [fc.toStringMethod]: () => fc.stringify(gather(ticks, (i) => ends[i]).map((tick) => tick.changes)),
    };
  });
}
