import { isBags } from '../cells/bags.ts';
import { visibleNames } from '../expressions/columns.ts';
import type { Batch } from '../operators/batch.ts';
import { GroupOperator } from '../operators/groups/group-operator.ts';
import type { Operator } from '../operators/operator.ts';
import type { StatefulStep, Step } from '../planner/step.ts';
import type { Load } from '../state/loading.ts';
import type { State } from '../state/state.ts';
import type { Table } from '../state/table.ts';
import { CHECK_EVERY, isHeapBusy, needHeap, outOfMemory } from './heap-room.ts';
import { nameOfStep, nameOfTable, type StateName } from './state-names.ts';

/** Rows can be wide, so the heap is also checked after this many of them: fewer once it is half full. */
const ROWS_PER_CHECK = { roomy: 1024, busy: 64 };
/** About what it takes to merge a change with others to the same key, and to write one record to a store. */
const BYTES_TO_MERGE = 120;
const BYTES_TO_STORE = 500;

/** Stops an engine with a clear error before its state, or one tick, fills the heap. A small tick costs it a subtraction. */
export class HeapGuard {
  private readonly names = new Map<Table, StateName>();
  /** For a table of groups: about how large the change is that each new group will emit. */
  private readonly changeBytes = new Map<Table, number>();
  /** The table that grew last, and what this tick's new groups in it will take when their rows are built, all at once. */
  private growing: Table | undefined;
  private owed = 0;
  private rowsToCheck = ROWS_PER_CHECK.roomy;
  private cachedAtCheck = 0;

  constructor(private readonly state: State) {}

  /** The same steps, which now tell it whose each table is. */
  naming(step: Step, above: readonly string[] = []): Step {
    if (step.kind === 'source') return step;
    const visible = visibleNames(step.columns);
    const columns = visible.length > 0 ? visible : above;
    if (step.kind === 'union') return { ...step, branches: step.branches.map((one) => this.naming(one, columns)) };
    const input = this.naming(step.input, columns);
    if (step.kind === 'row') return { ...step, input };
    const create: StatefulStep['create'] = (context, reject) => {
      const first = this.state.tables.length;
      const operator = step.create(context, reject);
      for (const table of this.state.tables.slice(first)) this.names.set(table, nameOfStep(operator, columns));
      this.noteGroups(operator, step);
      return operator;
    };
    return { ...step, input, create };
  }

  /** Call it once all the tables have been made. */
  watch(): void {
    for (const table of this.state.tables) {
      const { slots } = table;
      slots.onGrowth = () => {
        if (table !== this.growing) [this.growing, this.owed] = [table, 0];
        this.owed += CHECK_EVERY * (this.changeBytes.get(table) ?? 0);
        needHeap(this.owed, slots.end + 1);
      };
      // Entries in a tree are never copied all at once, as those in a Map are.
      const hasMaps = slots.stored.filter(isBags).length > table.trees.length;
      slots.meter.onGrowth = () => needHeap(table === this.growing ? this.owed : 0, hasMaps ? slots.meter.cached : 0);
    }
  }

  /**
   * Call it when a tick's operators have run.
   * @param merges Whether the output is about to be merged by key.
   */
  endTick(rowsIn: number, output: Batch, merges: boolean): void {
    this.owed = 0;
    this.rowsToCheck -= rowsIn;
    if (this.rowsToCheck > 0 && output.length < CHECK_EVERY) return;
    const { cached, tracking, unsaved } = this.state;
    // A query whose state is flat is not what fills the heap.
    if (cached > this.cachedAtCheck || output.length >= CHECK_EVERY) {
      const storing = tracking ? BYTES_TO_STORE * (unsaved + output.length) : 0;
      needHeap(storing + (merges ? BYTES_TO_MERGE * output.length : 0));
      this.rowsToCheck = isHeapBusy() ? ROWS_PER_CHECK.busy : ROWS_PER_CHECK.roomy;
    } else {
      this.rowsToCheck = ROWS_PER_CHECK.roomy;
    }
    this.cachedAtCheck = cached;
  }

  /** The same load, with the same error if what it brings does not fit. */
  guarded(load: Load): Load {
    return load.map((read) => ({
      ...read,
      restore: (records) => {
        try {
          read.restore(records);
        } catch (error) {
          // A table reports whatever is thrown while it reads a record as damage.
          const cause = this.explain((error as Error).cause);
          throw cause === (error as Error).cause ? this.explain(error) : cause;
        }
      },
    }));
  }

  /** What to throw for an error of a tick. It blames the table that holds the most. */
  explain(error: unknown): unknown {
    return outOfMemory(error, () => {
      const { tables, tracking } = this.state;
      const [largest] = tables.filter(({ name }) => !name.startsWith('timers')).sort((a, b) => b.cached - a.cached);
      if (largest === undefined)
        return [
          'One tick, with what has been kept of the result,',
          'You can keep less of the result, or send fewer rows at a time.',
        ];
      const { subject, remedies } = this.names.get(largest) ?? nameOfTable(largest.name);
      const isOneTick = this.owed > (largest.cached / 2) * (this.changeBytes.get(largest) ?? Infinity);
      const byStore = tracking
        ? 'lower memoryLimit and send fewer rows at a time, since all that one tick touches must fit'
        : `give it a store, which keeps only memoryLimit of the state in memory${isOneTick ? ', and send fewer rows at a time' : ''}`;
      return [
        `${subject}, with ${largest.cached.toLocaleString('en-US')} items in memory,`,
        `You can ${[...remedies, byStore].join('; or ')}.`,
      ];
    });
  }

  /** A change has a row, with a box for each fraction, and a key that is joined from one text for each key column. */
  private noteGroups(operator: Operator, { columns: { fields } }: Step): void {
    if (!(operator instanceof GroupOperator) || operator.groups.withholder) return;
    const { table, dictionaries } = operator.groups.keys;
    const row = 24 + 8 * fields.length + 16 * fields.filter(({ type }) => type === 'double').length;
    const key = this.state.tracking ? 0 : 32 * Math.max(0, dictionaries.length - 1);
    this.changeBytes.set(table, 24 + row + key);
  }
}
