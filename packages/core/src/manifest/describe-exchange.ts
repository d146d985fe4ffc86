import { stepOf } from '../planner/plan-steps.ts';
import type { Planning } from '../planner/step.ts';
import { type JobQuery, splitPlan } from '../tasks/split.ts';
import { StepDescriber } from './describe-steps.ts';
import { idOfRows, type Lineage, listText } from './lineage.ts';
import { type ExchangeEntry, hashOf } from './manifest.ts';
import { idsOf, labelOf, type TermMaker } from './terms.ts';

export interface Exchange {
  readonly entry: ExchangeEntry;
  /** What the rows that a task is sent stand for, if they are partial buffers. */
  readonly lineage?: Lineage;
  /** Undefined if no column has had another name. */
  readonly aliases?: ReadonlyMap<string, readonly string[]>;
}

/** Undefined for a job of one task. */
export function describeExchange(
  job: JobQuery,
  { limits, timeZone }: Planning,
  maker: TermMaker,
  stored: ExchangeEntry | undefined,
): Exchange | undefined {
  const split = splitPlan(job, limits);
  if (split === undefined) return undefined;
  const steps = new StepDescriber(maker);
  const planning = { retracts: false, limits, timeZone };
  const { partial, routing, routeOf } = split;
  if (partial === undefined) {
    const input = routing && steps.lineageOf(stepOf(routing.input, planning));
    const keys = input ? routing.exprs.map((expr) => maker.of(expr, input)) : [];
    const text = input ? `rows, shared out by ${listText(keys)}` : 'rows, all to one task';
    return { entry: { route: { id: hashOf(idsOf(keys)), text }, columns: [] } };
  }
  const { lineage, entry } = steps.describe(stepOf(partial, planning));
  const where = entry?.facts.filter;
  const what = `partial buffers of ${lineage.origin.text}${where ? ` where ${listText(where)}` : ''}`;
  const route = {
    id: hashOf(idOfRows(lineage), routeOf !== undefined),
    text: `${what}, ${routeOf ? 'shared out by key' : 'all to one task'}`,
  };
  const columns = [...lineage.columns].map(([name, term]) => {
    const earlier = stored?.columns.filter(({ id }) => id === term.id).flatMap((one) => [one.name, ...one.aliases]);
    const wasSent = stored?.columns.find((one) => one.name === name)?.aliases;
    return { name, ...labelOf(term), aliases: wasSent ?? [...new Set(earlier)].filter((alias) => alias !== name) };
  });
  const aliased = columns.filter(({ aliases }) => aliases.length > 0);
  return {
    entry: { route, columns },
    lineage,
    aliases: aliased.length > 0 ? new Map(aliased.map(({ name, aliases }) => [name, aliases])) : undefined,
  };
}
