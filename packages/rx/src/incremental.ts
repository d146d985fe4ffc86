import { aboveSource, didYouMean, inputsOf, invalidQuery, type Plan, printValue, QueryError } from '@rxcube/core';
import { Observable, type OperatorFunction, Subject, takeUntil } from 'rxjs';
import type { Changes } from './changes.ts';
import { checkRunOptions, type RunOptions, watermarkPlan } from './options.ts';
import { Query } from './query.ts';
import { Rebuild, withoutDraft } from './rebuild/rebuild.ts';
import { DurableRun } from './run/durable-run.ts';
import { Gatherer } from './run/gatherer.ts';
import { MemoryRun } from './run/memory-run.ts';
import { openState } from './run/open-state.ts';
import { Outlet } from './run/outlet.ts';
import { type Ownership, ownerOf } from './run/ownership.ts';
import { ALARM_TICK } from './run/run.ts';
import { Runner } from './run/runner.ts';

/**
 * Runs a query over a stream of rows or `Changes`, and emits the changes of its result after each tick.
 * Each subscription has state of its own.
 *
 * @example
 * sales$.pipe(incremental(totals, { retractions: true }), toRows());
 */
export function incremental<In, Out>(
  query: Query<In, Out>,
  options: RunOptions<NoInfer<In>> = {},
): OperatorFunction<Input<In>, Changes<Out>> {
  if (!(query instanceof Query)) {
    throw invalidQuery(
      `incremental takes a query, from query() or sql(), but got ${printValue(query)}. A grouping needs its .agg().`,
    );
  }
  const settings = options as RunOptions;
  checkRunOptions(settings);
  checkPrimaryKey(query.plan, settings.primaryKey ?? []);
  const { watermark } = settings;
  const plan = watermark ? aboveSource(query.plan, (source) => watermarkPlan(source, watermark)) : query.plan;
  new Runner(plan, query.limits, settings).check();
  return (source) =>
    new Observable<Changes<Out>>((subscriber) => {
      const { store } = settings;
      const rebuild = store && settings.onMismatch === 'rebuild' ? new Rebuild(settings) : undefined;
      const runner = new Runner(plan, query.limits, rebuild?.options ?? settings, query.text);
      const outlet = new Outlet(subscriber, settings, runner);
      const run = store
        ? new DurableRun(runner, outlet, store, (owner) =>
            openState(rebuild?.over(store, { runner, outlet, ownership }) ?? withoutDraft(store), runner, owner),
          )
        : new MemoryRun(runner, outlet);
      const ownership: Ownership | undefined = store && ownerOf(store);
      runner.onAlarm = () => run.push(ALARM_TICK);
      const gatherer = new Gatherer(run, settings);
      // Unlike a returned subscription, this also stops a source that emits while it is being subscribed to.
      const stopped = new Subject<void>();
      subscriber.add(() => {
        runner.stop();
        gatherer.stop();
        stopped.next();
      });
      (rebuild?.watch(source) ?? source).pipe(takeUntil(stopped)).subscribe(gatherer);
    });
}

/** A query whose columns the compiler does not know takes any object. */
type Input<In> = string extends keyof In ? object : In | Changes<In>;

function checkPrimaryKey(plan: Plan, primaryKey: readonly string[]): void {
  for (const input of inputsOf(plan)) checkPrimaryKey(input, primaryKey);
  const names = plan.kind === 'source' ? plan.schema?.map(({ name }) => name) : undefined;
  const missing = names && primaryKey.find((name) => !names.includes(name));
  if (missing === undefined) return;
  throw new QueryError(
    'UNKNOWN_COLUMN',
    `The primary key \`${missing}\` is not in the schema.${didYouMean(missing, names ?? [])}`,
  );
}
