/** Reads the rows of a supply, in chunks, and fills the operators that they pass through. */
import type { Node } from '../manifest/describe-query.ts';
import type { OperatorEntry } from '../manifest/manifest.ts';
import { Batch, BatchBuilder, NO_CHANGES } from '../operators/batch.ts';
import { storedPartitionRows } from '../operators/frames/stored-rows.ts';
import type { GroupOperator } from '../operators/groups/group-operator.ts';
import type { Operator } from '../operators/operator.ts';
import type { Tick } from '../operators/tick.ts';
import { SessionOperator } from '../operators/time/session-operator.ts';
import { decodeViewRow, VIEW } from '../state/header.ts';
import type { Load } from '../state/loading.ts';
import { retryEach } from '../state/page-faults.ts';
import type { Table } from '../state/table.ts';
import type { Row } from '../values/value.ts';
import type { Edit } from './edit.ts';
import { partsOf, ROW_CELLS } from './records.ts';
import type { Supply } from './supply.ts';
import { type Attached, EDITED, tableNamed, type Workspace } from './workspace.ts';

/** The groups of one table. `rowOf` gives nothing for a group whose row is withheld until it closes. */
interface Groups {
  readonly records: { readonly table: Table; slotOfKey(key: string): number };
  rowOf(slot: number): Row | undefined;
}

export class CurrentRows {
  /** How many rows an operator has turned away, where bad rows are diverted. */
  badRows = 0;
  private readonly tick: Tick;

  constructor(
    private readonly edit: Edit,
    private readonly space: Workspace,
    private readonly state: Attached,
    private readonly now: number,
  ) {
    this.tick = edit.description.engine.assembly.context.tick;
  }

  /** Fills the supply's operators, and writes the rows that it gives to a table, if one is named. */
  async write(supply: Supply, table?: string): Promise<void> {
    for await (const { rows, keys = [] } of this.read(supply)) {
      if (table !== undefined) await this.space.writeRows(table, new Map(keys.map((key, i) => [key, rows[i]])));
      await this.state.save();
    }
  }

  private async *read(supply: Supply): AsyncIterable<Batch> {
    if (supply.kind === 'through') yield* this.through(supply.node, this.read(supply.input));
    else if (supply.kind === 'union') yield* this.united(supply.branches);
    else if (supply.kind === 'groups') for (const groups of groupsOf(supply.node)) yield* this.groups(groups);
    else if (supply.kind === 'rows') yield* this.mapped(supply);
    // An aggregation of no rows, like a constant table, needs a tick to give its row.
    if (supply.kind !== 'through' && supply.kind !== 'union') yield NO_CHANGES;
  }

  private async *mapped({ from, mapping, open }: Supply & { kind: 'rows' }): AsyncIterable<Batch> {
    const table = `${EDITED}open.${from === 'view' ? from : from.tables[0]}`;
    if (open) await this.write(open, table);
    for await (const { rows, keys = [], arrivals } of this.storedRows(from)) {
      const current = open && (await this.space.rowsOf(table, keys));
      const mapped = keys.map((key, i) => current?.get(key) ?? mapping.map(rows[i] as Row));
      yield new Batch(mapped, undefined, keys, arrivals);
    }
    if (open) await this.space.write([], [table]);
  }

  private async *storedRows(from: OperatorEntry | 'view'): AsyncIterable<Batch> {
    if (from !== 'view' && from.kind === 'window') {
      for await (const { rows, keys, arrivals = [] } of storedPartitionRows(this.space.session, from.tables[0]))
        yield new Batch(
          rows,
          undefined,
          arrivals.map((arrival, i) => keys?.[i] ?? `${arrival}`),
          arrivals,
        );
      return;
    }
    const table = from === 'view' ? VIEW.name : from.tables[0];
    for await (const records of this.space.scan(table)) {
      const batch = new BatchBuilder();
      for (const record of records) {
        if (from === 'view') {
          batch.push(record.key, decodeViewRow(record.key, record.head), undefined);
          continue;
        }
        const [[, cells], { row, arrival }] = [partsOf(record, table), ROW_CELLS[from.kind]];
        batch.push(record.key, cells[row] as Row, undefined, cells[arrival] as number);
      }
      yield batch.finish();
    }
  }

  private async *groups({ records, rowOf }: Groups): AsyncIterable<Batch> {
    function* rowsOf(keys: readonly string[]): Generator<Load, Batch> {
      const batch = new BatchBuilder();
      yield* records.table.load(keys.filter((key) => records.slotOfKey(key) < 0));
      yield* retryEach(keys, (key) => {
        const row = rowOf(records.slotOfKey(key));
        if (row) batch.push(key, row, undefined);
      });
      return batch.finish();
    }
    for await (const chunk of this.space.scan(this.state.placeOf(records.table.name)))
      yield await this.state.run(rowsOf(chunk.map(({ key }) => key)));
  }

  private async *united(branches: readonly Supply[]): AsyncIterable<Batch> {
    for (const [number, branch] of branches.entries()) {
      for await (const { rows, previous, keys = [], arrivals } of this.read(branch)) {
        const numbered = arrivals?.map((arrival) => arrival * branches.length + number);
        yield new Batch(
          rows,
          previous,
          keys.map((key) => `${number}:${key}`),
          numbered,
        );
      }
    }
  }

  /** No watermark moves meanwhile, so no row is late and nothing closes. */
  private async *through(node: Node, input: AsyncIterable<Batch>): AsyncIterable<Batch> {
    const action = this.edit.actions.get(node);
    if (node.entry?.kind === 'watermark') return yield* input;
    if (action?.kind === 'keep') return yield* this.withStoredArrivals(action.from, input);
    const { tick } = this;
    // Each tick may change every row of a partition, so a window gets as few as memory allows.
    for await (const batch of node.entry?.kind === 'window' ? gathered(input, this.space.mostRows) : input) {
      tick.begin(batch, 0, this.now, false);
      const output = await this.state.run(stepsOf(node.stage.operator, batch));
      if (tick.badRows.length > 0 && !tick.diverts) throw tick.badRows[0];
      this.badRows += tick.badRows.length;
      yield output;
    }
  }

  private async *withStoredArrivals(
    { tables: [table] }: OperatorEntry,
    input: AsyncIterable<Batch>,
  ): AsyncIterable<Batch> {
    // A row has no stored number if it has closed, or if it lasts only until a later chunk takes it back.
    const unnumbered = new Map<string, number>();
    for await (const { rows, previous, keys = [] } of input) {
      const records = keys.length > 0 ? await this.space.session.load(tableNamed(table), keys) : [];
      const stored = new Map(records.map((record) => [record.key, partsOf(record, table)[1][0] as number]));
      for (const key of keys) if (!stored.has(key) && !unnumbered.has(key)) unnumbered.set(key, -unnumbered.size - 1);
      yield new Batch(
        rows,
        previous,
        keys,
        keys.map((key) => stored.get(key) ?? (unnumbered.get(key) as number)),
      );
    }
  }
}

async function* gathered(batches: AsyncIterable<Batch>, size: number): AsyncIterable<Batch> {
  let all = NO_CHANGES;
  for await (const batch of batches) {
    all = all.concat(batch);
    if (all.length < size) continue;
    yield all;
    all = NO_CHANGES;
  }
  yield all;
}

function* stepsOf(operator: Operator, input: Batch): Generator<Load, Batch> {
  if (operator.prepare) yield* operator.prepare(input);
  const output = operator.applyLoading ? yield* operator.applyLoading(input) : operator.apply(input);
  return operator.conclude ? yield* operator.conclude(output) : output;
}

function groupsOf({ stage: { operator, step } }: Node): Groups[] {
  const plain = ({ groups }: GroupOperator): Groups => ({
    records: groups.keys,
    rowOf: (slot) => (groups.withholder?.isWithheld(slot) ? undefined : groups.rowOf(slot)),
  });
  if (!(operator instanceof SessionOperator)) return [plain(operator as GroupOperator)];
  const { sessions, others } = operator;
  const own: Groups = { records: sessions.records, rowOf: (slot) => sessions.rowOf(slot) };
  const meaning = step.kind === 'stateful' ? step.meaning : undefined;
  const isWithheld = meaning?.kind === 'sessions' && meaning.spec.lifetime.closing?.emitsOnClose;
  return [...(isWithheld ? [] : [own]), ...(others ? [plain(others)] : [])];
}
