/** Evaluates on the stream's own rows what a plan computes further up. */
import { bind } from '../expressions/bind.ts';
import { CONFORM } from '../expressions/engine-scalars.ts';
import { call, column, type Expr, literal, partsOf, rewrite } from '../expressions/expr.ts';
import { identityOf } from '../expressions/identity.ts';
import { canGenerateCode, evaluatorOf } from '../expressions/program.ts';
import { type Plan, partsOfPlan, type WatermarkPlan } from '../plan/plan.ts';
import { durationOf, eventTimeOf } from '../time/event-time.ts';
import { timeZoneOf } from '../time/zone.ts';
import type { Row, Value } from '../values/value.ts';

const MOST_PARTS = 1000;

/** Whether a step treats each row by itself. */
export function isRowWise(plan: Plan): boolean {
  if (plan.kind === 'project')
    return !plan.outputs.some(({ expr }) => partsOf(expr).some(({ kind }) => kind === 'over'));
  return plan.kind === 'source' || plan.kind === 'filter' || plan.kind === 'sort' || plan.kind === 'watermark';
}

/** Reads an expression over the output of row-wise steps; undefined if it needs the rows that they make. */
export function sourceReader(whole: Expr, plan: Plan, timeZone: string): ((row: Row) => Value) | undefined {
  let expr = whole;
  for (const step of partsOfPlan(plan)) {
    const parts = partsOf(expr);
    const outputs =
      step.kind === 'project'
        ? step.outputs
        : step.kind === 'source'
          ? step.schema?.map(({ name, type }) => ({
              name,
              expr: type === 'unknown' ? column(name) : call(CONFORM, column(name), literal(null, type)),
            }))
          : undefined;
    const needsRow = parts.some(
      (part) => part.kind === 'js' || part.kind === 'row' || (part.kind === 'column' && part.name.includes('.')),
    );
    if (!isRowWise(step) || parts.length > MOST_PARTS || (outputs && needsRow)) return undefined;
    expr = rewrite(expr, (part) => {
      if (part.kind !== 'column') return undefined;
      const isDropped = step.kind === 'project' && step.keepExcept?.includes(part.name);
      return outputs?.find(({ name }) => name === part.name)?.expr ?? (isDropped ? literal(null) : part);
    });
    if (step.kind === 'source')
      return evaluatorOf(
        bind(expr, { columns: { fields: [], open: true, loose: step.loose }, timeZone }),
        canGenerateCode(),
      );
  }
  return undefined;
}

/** Gives the later of a time and a row's event time. A time that the watermark would refuse is passed over. */
export type TimeTracker = (latest: number, row: Row) => number;

/** Undefined unless the plan has one watermark, on rows of the stream. */
export function timeTrackerOf(plan: Plan, timeZone: string): TimeTracker | undefined {
  const watermarks = partsOfPlan(plan).filter((part): part is WatermarkPlan => part.kind === 'watermark');
  if (new Set(watermarks.map(identityOf)).size !== 1) return undefined;
  const [{ column: name, input, maxAhead, maxJump }] = watermarks;
  const read = sourceReader(column(name), input, timeZone);
  const zone = timeZoneOf(timeZone);
  const [ahead, jump] = [maxAhead, maxJump].map((text) =>
    text === undefined ? Infinity : durationOf(text, 'A bound', 0),
  );
  let newest = -Infinity;
  return (
    read &&
    ((latest, row) => {
      try {
        const time = eventTimeOf(read(row), zone);
        if (
          time <= latest ||
          (ahead < Infinity && time > Date.now() + ahead) ||
          (newest > -Infinity && time > newest + jump)
        )
          return latest;
        newest = Math.max(newest, time);
        return time;
      } catch {
        // The engine reports the bad row.
        return latest;
      }
    })
  );
}
