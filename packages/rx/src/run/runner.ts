import {
  type BadRowError,
  type Batch,
  type Deployment,
  describeQuery,
  didYouMean,
  Engine,
  type EngineSettings,
  identityOfManifest,
  invalidQuery,
  isStruct,
  type Limits,
  type Load,
  type Plan,
  partsOfPlan,
  printValue,
  type StateIdentity,
  sourceColumns,
} from '@rxcube/core';
import { asyncScheduler, type SchedulerLike, type Subscription } from 'rxjs';
import type { Origin } from '../changes.ts';
import type { RunOptions, Stats } from '../options.ts';
import { deploymentOf } from './deployment.ts';
import { type InputTick, LAST_TICK } from './run.ts';

/** Timers overflow beyond this many milliseconds. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** What one subscription does around each tick, with a store or without: warnings, bad rows and counts. */
export class Runner implements Origin {
  private readonly counts = { rowsIn: 0, changesOut: 0, badRows: 0, lateRows: 0, checkpoints: 0, checkpointTime: 0 };
  private state: Engine['state'] | undefined;
  private storedChoices: Partial<EngineSettings> = {};

  onAlarm: () => void = () => {};
  private alarm: Subscription | undefined;
  /** Never twice running, so that a steady trickle of expiries cannot keep rows waiting. */
  private owedAlarm = false;
  private alarmTime = Number.POSITIVE_INFINITY;

  constructor(
    readonly plan: Plan,
    readonly limits: Limits,
    readonly options: RunOptions,
    readonly text?: string,
  ) {}

  get deployment(): Deployment {
    return deploymentOf(this.plan, this.limits, this.options);
  }

  /** What the query's state is known by, if it starts afresh and its input retracts only as declared. */
  get identity(): StateIdentity {
    const { deployment } = this;
    return identityOfManifest(describeQuery(deployment).manifest, deployment);
  }

  /** Makes the engines from now on keep to the choices that stored state was written with. */
  follow({ sinceOf, listedOf, indexedColumns, aliases }: EngineSettings): void {
    this.storedChoices = { sinceOf, listedOf, indexedColumns, aliases };
  }

  /** Made at the first tick, which tells whether an operator upstream retracts. */
  createEngine(inputRetracts = false): Engine {
    const { settings } = this.deployment;
    return new Engine(this.plan, { ...settings, ...this.storedChoices, retracts: inputRetracts || settings.retracts });
  }

  /** Finds the mistakes that show only with the options. */
  check(): void {
    const { watermark, retention, idleTimeout, resultRetention, advanceWhenQuiet } = this.options;
    if ((watermark ?? retention ?? idleTimeout ?? resultRetention ?? advanceWhenQuiet) === undefined) return;
    if (this.createEngine().hasAlarms || idleTimeout === undefined) return;
    throw invalidQuery(
      'idleTimeout needs a query that groups by a key or has a window, and this one has nothing to expire.',
    );
  }

  apply(engine: Engine, tick: InputTick): Batch {
    return engine.apply(tick.batch, engine.readsClock ? this.scheduler.now() : 0, this.isLast(tick), tick.hints);
  }

  applyLoading(engine: Engine, tick: InputTick): Iterator<Load, Batch> {
    return engine.applyLoading(tick.batch, this.scheduler.now(), this.isLast(tick), tick.hints);
  }

  /** Makes sure of a tick when the engine next needs one. */
  setAlarm(engine: Engine): void {
    const time = engine.nextAlarm;
    if (time >= this.alarmTime) return;
    this.alarm?.unsubscribe();
    this.alarmTime = time;
    const ring = (): void => {
      this.alarmTime = Number.POSITIVE_INFINITY;
      this.onAlarm();
    };
    this.alarm = this.scheduler.schedule(ring, Math.max(0, Math.min(LONGEST_TIMER, time - this.scheduler.now())));
  }

  /** Whether something fell due before its timer could go off, and must expire before the next rows are taken. */
  owesAlarm(engine: Engine): boolean {
    this.owedAlarm = !this.owedAlarm && engine.hasAlarms && engine.nextAlarm <= this.scheduler.now();
    return this.owedAlarm;
  }

  stop(): void {
    this.state = undefined;
    this.alarm?.unsubscribe();
    this.alarmTime = Number.NEGATIVE_INFINITY;
  }

  readonly warn = (message: string): void => {
    (this.options.onWarning ?? ((text) => console.warn(`rxcube: ${text}`)))(message);
  };

  /**
   * Reports on a tick that the engine has run. Returns the bad row that ends the stream after this tick's output,
   * if there is one, and throws it if the output must be dropped too.
   */
  settle(engine: Engine, tick: InputTick, output: Batch): BadRowError | undefined {
    const { badRows } = engine;
    const { onBadRow } = this.options;
    if (this.counts.rowsIn === 0 && tick.batch.length > 0) this.warnOfMissingColumns(tick.batch);
    if (badRows.length > 0 && !onBadRow && tick.atomic) throw badRows[0];
    this.counts.rowsIn += tick.batch.length;
    this.counts.changesOut += output.length;
    this.counts.badRows += badRows.length;
    if (onBadRow) for (const bad of badRows) onBadRow(bad);
    if (engine.lateRows.length > 0) this.reportLate(engine);
    this.setAlarm(engine);
    this.report(engine);
    return onBadRow ? undefined : badRows[0];
  }

  stats(): Stats {
    return { ...this.counts, cachedState: this.state?.cached ?? 0 };
  }

  checkpointed(engine: Engine, milliseconds: number): void {
    this.counts.checkpointTime += milliseconds;
    this.counts.checkpoints++;
    this.report(engine);
  }

  get scheduler(): SchedulerLike {
    return this.options.scheduler ?? asyncScheduler;
  }

  private isLast(tick: InputTick): boolean {
    return tick === LAST_TICK && (this.options.closeOnComplete ?? this.options.store === undefined);
  }

  private reportLate({ lateRows, watermark = Number.NaN }: Engine): void {
    const { onLateRow } = this.options;
    const isFirst = this.counts.lateRows === 0;
    this.counts.lateRows += lateRows.length;
    if (onLateRow) {
      for (const row of lateRows) onLateRow(row);
    } else if (isFirst) {
      const reason = Number.isFinite(watermark) ? `; the watermark is at ${printValue(new Date(watermark))}` : '';
      this.warn(
        `The row ${printValue(lateRows[0])} came too late and was dropped${reason}. Later ones are only counted. To take them, pass onLateRow.`,
      );
    }
  }

  private report(engine: Engine): void {
    this.state = engine.state;
    this.options.onStats?.(this.stats());
  }

  /** With no schema to check against, a misspelt column would otherwise just read NULL. */
  private warnOfMissingColumns(batch: Batch): void {
    const rows = batch.rows.filter(isStruct);
    const loose = partsOfPlan(this.plan).some((part) => part.kind === 'source' && part.loose);
    for (const name of rows.length === 0 ? [] : sourceColumns(this.plan)) {
      if (rows.some((row) => name in row || name.split('.')[0] in row)) continue;
      if (loose && rows.some((row) => Object.keys(row).some((key) => key.toLowerCase() === name.toLowerCase())))
        continue;
      this.warn(
        `No row of the first tick has the column \`${name}\`, so it reads NULL.${didYouMean(name, Object.keys(rows[0]))}`,
      );
    }
  }
}
