import {
  type BadRowError,
  type Batch,
  didYouMean,
  Engine,
  identityOfQuery,
  isStruct,
  type Limits,
  type Plan,
  type StateIdentity,
  sourceColumns,
} from '@rxcube/core';
import type { RunOptions } from '../options.ts';
import type { InputTick } from './run.ts';

/** What one subscription does around each tick, with a store or without: warnings, bad rows and counts. */
export class Runner {
  private readonly counts = { rowsIn: 0, changesOut: 0, badRows: 0, lateRows: 0, checkpoints: 0 };

  constructor(
    private readonly plan: Plan,
    private readonly limits: Limits,
    readonly options: RunOptions,
  ) {}

  get identity(): StateIdentity {
    const { primaryKey, verifyDeletes, timeZone = 'UTC' } = this.options;
    return identityOfQuery(this.plan, { retractions: this.declaresRetractions, primaryKey, verifyDeletes, timeZone });
  }

  /** Made at the first tick, which tells whether an operator upstream retracts. */
  createEngine(inputRetracts = false): Engine {
    const { primaryKey, verifyDeletes = false, timeZone = 'UTC', codegen = true, onBadRow, store } = this.options;
    return new Engine(this.plan, {
      retracts: inputRetracts || this.declaresRetractions,
      primaryKey,
      verifyDeletes,
      timeZone,
      limits: this.limits,
      codegen,
      diverts: onBadRow !== undefined,
      stored: store !== undefined,
    });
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
    this.report(engine);
    return onBadRow ? undefined : badRows[0];
  }

  checkpointed(engine: Engine): void {
    this.counts.checkpoints++;
    this.report(engine);
  }

  private get declaresRetractions(): boolean {
    return this.options.retractions === true || this.options.primaryKey !== undefined;
  }

  private report(engine: Engine): void {
    this.options.onStats?.({ ...this.counts, cachedState: engine.state.cached });
  }

  /** With no schema to check against, a misspelt column would otherwise just read NULL. */
  private warnOfMissingColumns(batch: Batch): void {
    const rows = batch.rows.filter(isStruct);
    for (const name of rows.length === 0 ? [] : sourceColumns(this.plan)) {
      if (rows.some((row) => name in row || name.split('.')[0] in row)) continue;
      this.warn(
        `No row of the first tick has the column \`${name}\`, so it reads NULL.${didYouMean(name, Object.keys(rows[0]))}`,
      );
    }
  }
}
