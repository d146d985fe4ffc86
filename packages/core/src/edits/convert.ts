/** Converts stored state for an edited query, beside itself. Until the last checkpoint, the old state is whole. */
import { Engine } from '../engine/engine.ts';
import type { Node } from '../manifest/describe-query.ts';
import type { OperatorEntry } from '../manifest/manifest.ts';
import { Batch } from '../operators/batch.ts';
import type { AggregationMeaning } from '../planner/meaning.ts';
import type { StatefulStep } from '../planner/step.ts';
import { decodeViewRow, type Header, VIEW } from '../state/header.ts';
import type { Load } from '../state/loading.ts';
import type { Checkpoint } from '../state/store.ts';
import { encode } from '../values/codec.ts';
import { getField, type Row, setField, type Value } from '../values/value.ts';
import { CurrentRows } from './current-rows.ts';
import type { Action, Edit } from './edit.ts';
import { convertBuffers, convertRows } from './records.ts';
import type { RowMapping } from './row-mapping.ts';
import { convertSessionLists } from './session-rows.ts';
import { closes } from './supply.ts';
import { EDITED, type Workspace } from './workspace.ts';

/** Holds the result's rows on their way to a retention of results. */
const UNTIMED = `${EDITED}untimed`;

/** Holds the rows of the result that the state can still give. */
const OPEN = `${EDITED}open`;

/** What the last checkpoint must do to switch to the converted state. */
export type Switch = Required<Pick<Checkpoint, 'drops' | 'renames'>> & { readonly header: string };

export interface ConversionHost {
  /** The scheduler's time. */
  readonly now: number;
  warn(message: string): void;
}

/** Pairs the names of an operator's tables or variables, before and after, by kind and in order. */
function paired(stored: readonly string[], wanted: readonly string[]): [stored: string, wanted: string][] {
  const kindOf = (name: string): string => name.replace(/\d+$/, '');
  const free = new Set(stored);
  return wanted.flatMap((name): [string, string][] => {
    const match = [...free].find((one) => kindOf(one) === kindOf(name));
    return match !== undefined && free.delete(match) ? [[match, name]] : [];
  });
}

export class Conversion {
  /** Where the store has each of the new query's tables, for those that are not written anew. */
  private readonly places = new Map<string, string>();
  /** The stored values of the new query's variables. */
  private readonly variables: Record<string, unknown> = {};
  private readonly engine: Engine;
  private readonly tables: readonly string[];

  constructor(
    private readonly edit: Edit,
    private readonly header: Header,
    private readonly space: Workspace,
    private readonly host: ConversionHost,
  ) {
    this.engine = edit.description.engine;
    this.tables = [...Object.keys(this.engine.state.save().sizes), VIEW.name];
  }

  async run(): Promise<Switch> {
    const { edit, engine } = this;
    for (const [node, action] of edit.actions) if (action.kind === 'keep') await this.keep(node, action);
    const [counters, results] = ['counters', 'resultRetention'].map((kind) => {
      const [from, to] = [edit.stored, edit.description.manifest].map(({ operators }) =>
        operators.find((entry) => entry.kind === kind),
      );
      return { from, to };
    });
    if (counters.from && counters.to) this.adopt(counters.from, counters.to);
    const { from, to } = results;
    const keepsResults = from !== undefined && from.id === to?.id && edit.view.kind === 'keep';
    if (keepsResults) this.adopt(from, to);
    const feedsResults = to !== undefined && !keepsResults;
    if (edit.view.kind === 'keep') this.places.set(VIEW.name, VIEW.name);

    await this.fill(feedsResults ? UNTIMED : EDITED + VIEW.name);
    const variables = { ...engine.state.save().variables, ...this.variables };
    return this.switchWith(feedsResults ? await this.feedResults(variables) : variables);
  }

  private readonly placeOf = (table: string): string => this.places.get(table) ?? EDITED + table;

  /** Takes over a stored operator's variables, and its tables with their pages. */
  private adopt(from: OperatorEntry, to: OperatorEntry): void {
    for (const [stored, wanted] of paired(from.variables, to.variables)) {
      if (Object.hasOwn(this.header.variables, stored)) this.variables[wanted] = this.header.variables[stored];
    }
    for (const [stored, wanted] of paired(from.tables, to.tables)) {
      for (const table of this.withPages(wanted)) this.places.set(table, table.replace(wanted, stored));
    }
  }

  private withPages(name: string): string[] {
    return this.tables.filter((table) => table === name || table.startsWith(`${name}.`));
  }

  private async keep({ entry, stage }: Node, { from, buffers, rows }: Action & { kind: 'keep' }): Promise<void> {
    const to = entry as OperatorEntry;
    const { space, places, header } = this;
    this.adopt(from, to);
    if (rows) {
      places.delete(to.tables[0]);
      await convertRows(space, from, to.tables[0], rows);
    }
    if (buffers === undefined) return;
    const { spec } = (stage.step as StatefulStep).meaning as AggregationMeaning;
    const change = { stored: from.buffers ?? [], wanted: to.buffers ?? [], mapping: buffers, spec };
    for (const names of paired(from.tables, to.tables)) {
      const isLists = names[0].startsWith('sessionLists');
      if (names[0].startsWith('timers') || (isLists && !spec.retracts)) continue;
      for (const table of this.withPages(names[1])) places.delete(table);
      if (isLists) await convertSessionLists(space, names, change, header.sizes, this.engine.settings.pageSize);
      else for (const [table, place] of await convertBuffers(space, names, change)) places.set(table, place);
    }
  }

  /** Fills the operators that are made anew, and writes the result's rows to `view`. */
  private async fill(view: string): Promise<void> {
    const { edit, engine, space, host } = this;
    // A pivot over closing windows has columns for cells that only the result still holds.
    const pivots = [...edit.actions]
      .flatMap(([{ entry }, { kind, from }]) =>
        kind === 'fill' && from && entry?.kind === 'pivot' && closes(entry)
          ? paired(from.variables, entry.variables)
          : [],
      )
      .filter(([name]) => name.startsWith('pivotValues'));
    for (const [stored, wanted] of pivots) this.variables[wanted] = this.header.variables[stored];
    const columns = pivots.map(([, name]) => [name, new Map(this.variables[name] as Map<string, unknown>)]);
    engine.state.restore({
      sizes: await this.sizes(),
      variables: { ...engine.state.save().variables, ...Object.fromEntries(columns) },
    });

    const current = new CurrentRows(edit, space, space.attach(engine.state, this.placeOf), host.now);
    for (const supply of edit.fills) await current.write(supply);
    if (edit.view.kind === 'write') {
      const { carried, current: supply } = edit.view;
      if (supply) await current.write(supply, carried ? OPEN : view);
      if (carried) await this.carry(carried, view);
    }
    if (current.badRows > 0)
      host.warn(`The edited query finds ${current.badRows} of the stored rows bad, and leaves them out.`);
  }

  /** Carries the stored result over. The rows that are still open have the columns that it lacks. */
  private async carry({ map, missing, missingNames }: RowMapping, view: string): Promise<void> {
    const { space } = this;
    for await (const records of space.scan(VIEW.name)) {
      const open = await space.rowsOf(OPEN, missing.length > 0 ? records.map(({ key }) => key) : []);
      const rows = records.map(({ key, head }): [string, Row] => {
        const [row, current] = [map(decodeViewRow(key, head)) as Record<string, Value>, open.get(key)];
        for (const name of current ? missingNames : []) setField(row, name, getField(current as Row, name));
        return [key, row];
      });
      await space.writeRows(view, rows);
    }
    if (missing.length > 0)
      this.host.warn(
        `The rows that the watermark has closed have NULL for ${missing.join(', ')}, since their state is gone.`,
      );
  }

  /** Gives the result's rows their timers. Those that are too old already go in the first tick, as any other would. */
  private async feedResults(variables: Header['variables']): Promise<Header['variables']> {
    const { space, edit } = this;
    const engine = new Engine(edit.description.plan, edit.description.settings);
    const results = engine.resultRetention as NonNullable<Engine['resultRetention']>;
    engine.state.restore({ sizes: await this.sizes(), variables });
    const state = space.attach(engine.state, this.placeOf);
    function* take(batch: Batch): Generator<Load, Batch> {
      const output = results.apply(batch);
      yield* results.expiry.settle();
      return output;
    }
    const isKept = edit.view.kind === 'keep';
    for await (const records of space.scan(isKept ? VIEW.name : UNTIMED)) {
      const given = records.map(({ key, head }) => decodeViewRow(key, head));
      const { rows, keys = [] } = await state.run(
        take(
          new Batch(
            given,
            undefined,
            records.map(({ key }) => key),
          ),
        ),
      );
      if (!isKept)
        await space.writeRows(
          EDITED + VIEW.name,
          keys.map((key, i) => [key, rows[i]]),
        );
      await state.save();
    }
    return engine.state.save().variables;
  }

  /** A stored table's size is taken from the header, so that one which has lost records is still found out. */
  private async sizes(): Promise<Record<string, number>> {
    const written = this.tables.filter((table) => !this.places.has(table));
    const counts = written.length > 0 ? await this.space.session.count(written.map(this.placeOf)) : [];
    const sizeOf = (table: string): number =>
      counts[written.indexOf(table)] ?? this.header.sizes[this.placeOf(table)] ?? 0;
    return Object.fromEntries(this.tables.map((table) => [table, sizeOf(table)]));
  }

  private async switchWith(variables: Header['variables']): Promise<Switch> {
    const { header, places } = this;
    const used = new Set(places.values());
    const moved = this.tables.filter((table) => places.get(table) !== table);
    // Stored tables step aside first, since two of them may swap names.
    const aside = moved.flatMap((table) => (places.has(table) ? [[this.placeOf(table), EDITED + table] as const] : []));
    return {
      header: encode({ ...header, sizes: await this.sizes(), variables }),
      drops: [
        ...Object.keys(header.sizes).filter((table) => !used.has(table) && !moved.includes(table)),
        UNTIMED,
        OPEN,
      ],
      renames: [...aside, ...moved.map((table) => [EDITED + table, table] as const)],
    };
  }
}
