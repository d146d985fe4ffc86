/** Plans a query, and writes its manifest. */
import { namesIn, type Stage } from '../engine/assemble.ts';
import { Engine, type EngineSettings } from '../engine/engine.ts';
import { column } from '../expressions/expr.ts';
import { PaneOperator } from '../operators/time/panes.ts';
import { explainPlan } from '../plan/explain.ts';
import { type Plan, partsOfPlan } from '../plan/plan.ts';
import { sourceColumns } from '../plan/source-columns.ts';
import { planResultRetention } from '../planner/result-time.ts';
import { VIEW } from '../state/header.ts';
import { STATE_FORMAT, type StateIdentity } from '../state/store.ts';
import type { JobQuery } from '../tasks/split.ts';
import { durationOf } from '../time/event-time.ts';
import { decode } from '../values/codec.ts';
import { printType } from '../values/data-type.ts';
import { keyText } from '../values/key.ts';
import type { Value } from '../values/value.ts';
import { describeExchange } from './describe-exchange.ts';
import { StepDescriber } from './describe-steps.ts';
import { functionsOf } from './functions.ts';
import { type KeptRows, keptRowsOf } from './kept-rows.ts';
import { type Described, fact, factsOfRows, identified, type Lineage, lengthText, listText } from './lineage.ts';
import { hashOf, type InputEntry, type Manifest, type OperatorEntry, VERSIONS } from './manifest.ts';
import { idsOf, othersTerm, type Term, TermMaker } from './terms.ts';
import { isSameZone } from './zones.ts';

/** A query as one run has it. */
export interface Deployment {
  readonly plan: Plan;
  readonly settings: EngineSettings;
  /** Set where the run is one task of a job, and `plan` may be only the part that comes after the exchange. */
  readonly job?: JobQuery;
}

/** An operator of the planned query. */
export interface Node {
  readonly stage: Stage;
  readonly inputs: readonly Node[];
  /** The rows that it gives. */
  readonly output: KeptRows;
  /** Set if it keeps state. */
  readonly entry: OperatorEntry | undefined;
}

export interface Description {
  readonly manifest: Manifest;
  readonly plan: Plan;
  /** What an engine must be made with, so that its state is as the manifest says. */
  readonly settings: EngineSettings;
  readonly engine: Engine;
  /** Each comes after its inputs, so the last is the root. */
  readonly nodes: readonly Node[];
  readonly view: KeptRows;
}

/**
 * @param stored The manifest of the state that the query will go on from, whose choices win over the planner's.
 * @param added The ids of the aggregates that are to count from now.
 */
export function describeQuery(query: Deployment, stored?: Manifest, added: readonly string[] = []): Description {
  const whole = query.job?.plan ?? query.plan;
  const wantedZone = query.settings.timeZone;
  const timeZone = stored && isSameZone(stored.timeZone, wantedZone) ? stored.timeZone : wantedZone;
  const functions = functionsOf(whole, stored?.functions);
  const maker = new TermMaker(timeZone, functions);
  const exchange = query.job && describeExchange(query.job, query.settings, maker, stored?.exchange);
  const steps = new StepDescriber(maker, exchange?.lineage);

  const buffers = stored?.operators.flatMap((operator) => operator.buffers ?? []) ?? [];
  const since = new Map(buffers.flatMap(({ aggregates, since }) => aggregates.map(({ id }) => [id, since] as const)));
  const edit = Math.max(0, ...since.values()) + 1;
  for (const id of added) since.set(id, edit);
  const indexed = stored?.operators.find(({ kind }) => kind === 'rowIndex')?.facts['schema column'];
  const settings: EngineSettings = {
    ...query.settings,
    stored: true,
    sinceOf: edit > 1 || added.length > 0 ? (...site) => since.get(steps.idOfAggregate(...site)) ?? 0 : undefined,
    listedOf: stored && ((values) => storedList(stored, values)),
    indexedColumns: indexed?.map(({ text }) => text),
    aliases: exchange?.aliases,
  };
  const engine = new Engine(query.plan, settings);

  const { last } = engine.assembly;
  const { spec: expiring } = planResultRetention(query.plan, settings);
  const root = steps.lineageOf(last.step);
  const shown = [...root.columns].filter(([name]) => !(expiring?.isAdded && name === expiring.column));
  const wanted = [...shown.map(([, term]) => term), ...othersTerm(root)];
  const view = keptRowsOf(last.step, { ...root, columns: new Map(shown) }, wanted);
  const nodes = nodesOf(last, [...root.columns.values(), ...othersTerm(root)], steps, settings);
  const operators = nodes.flatMap(({ entry }) => entry ?? []);
  const manifest: Manifest = {
    timeZone,
    tables: [inputOf(query, whole, maker)],
    functions: [...functions.values()],
    operators: [...operators, ...entriesOfEngine(engine, operators, view, expiring?.duration)],
    views: [{ table: VIEW.name, rows: view.entry, facts: identified('view', factsOfRows(root)).facts }],
    exchange: exchange?.entry,
  };
  return { manifest, plan: query.plan, settings, engine, nodes, view };
}

/** The values of a stored pivot that has all of these. If one has no others, that is taken. */
function storedList({ operators }: Manifest, values: readonly Value[]): readonly Value[] | undefined {
  const lists = operators.flatMap(({ listed }) => (listed === undefined ? [] : [decode(listed) as Value[]]));
  const has = (list: readonly Value[], value: Value): boolean => list.some((one) => keyText(one) === keyText(value));
  const fitting = lists.filter((list) => values.every((value) => has(list, value)));
  return fitting.find((list) => keyText(list) === keyText(values)) ?? fitting.sort((a, b) => a.length - b.length)[0];
}

export function identityOfManifest(manifest: Manifest, { plan, job }: Deployment): StateIdentity {
  const text = JSON.stringify(manifest);
  return { format: STATE_FORMAT, fingerprint: hashOf(text), query: explainPlan(job?.plan ?? plan), manifest: text };
}

function nodesOf(last: Stage, wanted: readonly Term[], steps: StepDescriber, settings: EngineSettings): Node[] {
  const stages = new Set<Stage>();
  const visit = (stage: Stage): void => {
    for (const input of stage.inputs) if (!stages.has(input)) visit(input);
    stages.add(stage);
  };
  visit(last);
  const described = new Map([...stages].map((stage) => [stage, describeStage(stage, steps, settings)]));

  // An aggregation uses only what it reads. Any other step also passes on what those after it use.
  const demands = new Map([...stages].map((stage) => [stage, new Set(stage === last ? wanted : [])]));
  for (const stage of [...stages].reverse()) {
    const { reads, entry } = described.get(stage) as Described;
    const passed = entry?.buffers ? [] : (demands.get(stage) as Set<Term>);
    for (const input of stage.inputs) for (const term of [...reads, ...passed]) demands.get(input)?.add(term);
  }

  const nodes = new Map<Stage, Node>();
  for (const [stage, { lineage, entry }] of described) {
    const { tables, variables, operator } = stage;
    const inputs = stage.inputs.map((input) => nodes.get(input) as Node);
    const output = keptRowsOf(stage.step, lineage, demands.get(stage) as Set<Term>);
    const keepsRows = entry !== undefined && ['primaryKey', 'retention', 'window'].includes(entry.kind);
    nodes.set(stage, {
      stage,
      inputs,
      output,
      entry: entry && {
        ...entry,
        version: VERSIONS[entry.kind],
        strategy: operator instanceof PaneOperator ? [...entry.strategy, 'panes'] : entry.strategy,
        tables,
        variables,
        rows: keepsRows ? inputs[0].output.entry : undefined,
      },
    });
  }
  return [...nodes.values()];
}

function describeStage({ role, step }: Stage, steps: StepDescriber, settings: EngineSettings): Described {
  if (role === 'step') return steps.describe(step);
  const lineage: Lineage = steps.lineageOf(step);
  const termsOf = (names: Iterable<string>): Term[] => [...names].map((name) => steps.maker.of(column(name), lineage));
  const keeping = (text: string, facts: OperatorEntry['facts'], reads: Term[] = []): Described => ({
    lineage,
    reads,
    entry: { ...identified(role, facts), text, strategy: [] },
  });
  if (role === 'arrivals') return keeping(`the order of ${lineage.origin.text}`, factsOfRows(lineage));
  if (role === 'primaryKey') {
    const keys = termsOf(settings.primaryKey ?? []);
    return keeping('the rows by primary key', { 'primary key': fact(listText(keys), idsOf(keys)) }, keys);
  }
  if (role === 'rowIndex') {
    const names = lineage.others ? [] : (settings.indexedColumns ?? [...lineage.columns.keys()]);
    const known = names.filter((name) => lineage.columns.has(name));
    return keeping('the index of whole rows, by which deletes are found', { 'schema column': termsOf(known) });
  }
  if (role !== 'retention') return { lineage, reads: [] };
  const time = termsOf(settings.retention?.column === undefined ? [] : [settings.retention.column]);
  const zone = steps.maker.timeZone;
  return keeping('the rows within the retention', { 'time column': fact(listText(time), idsOf(time), zone) }, time);
}

/** The state that belongs to no step: that of a retention of results, and the engine's own counters. */
function entriesOfEngine(
  engine: Engine,
  operators: readonly OperatorEntry[],
  view: KeptRows,
  retention: number | undefined,
): OperatorEntry[] {
  const claimed = new Set(operators.flatMap(({ tables, variables }) => [...tables, ...variables]));
  const [tables, variables] = namesIn(engine.state).map((names) => names.filter((name) => !claimed.has(name)));
  const entryOf = (kind: string, text: string, facts: OperatorEntry['facts']): OperatorEntry => ({
    ...identified(kind, facts),
    text,
    version: VERSIONS[kind],
    strategy: [],
    tables: [],
    variables: [],
  });
  const timers = variables.filter((name) => tables.includes(name));
  const counters = entryOf('counters', 'the count of rows', {});
  const own = [{ ...counters, variables: variables.filter((name) => !timers.includes(name)) }];
  if (retention === undefined) return own;
  const results = entryOf('resultRetention', 'the timers of the result', { length: fact(lengthText(retention)) });
  return [...own, { ...results, tables, variables: timers, rows: view.entry }];
}

function inputOf({ settings, job }: Deployment, plan: Plan, maker: TermMaker): InputEntry {
  const { primaryKey, retention } = settings;
  const options: Record<string, string> = {};
  if (primaryKey) options.primaryKey = primaryKey.join(', ');
  if (retention) {
    const from =
      retention.column === undefined ? '' : ` of ${retention.column}${retention.clock ? ' by the clock' : ''}`;
    options.retention = lengthText(durationOf(retention.duration, 'Retention')) + from;
  }
  if (job) Object.assign(options, { records: job.meaning.records, tasks: `${job.meaning.tasks}` });
  const used = [...sourceColumns(plan), ...(primaryKey ?? []), retention?.column].map((name) => name?.split('.')[0]);
  const readByFunction = maker.functionReadsSource;
  const schema = partsOfPlan(plan).flatMap((part) => (part.kind === 'source' && part.schema) || []);
  const types = schema.filter(({ name }) => readByFunction || used.includes(name));
  return {
    retracts: settings.retracts,
    options,
    types: Object.fromEntries(
      types.map(({ name, type }) => [name, printType(type).replace(/\bUNKNOWN\b/g, 'VARIANT')]),
    ),
    readByFunction,
  };
}
