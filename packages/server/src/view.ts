import { randomUUID } from 'node:crypto';
import {
  Batch,
  CHECK_EVERY,
  Coalescer,
  checkPlan,
  explainPlan,
  invalidQuery,
  type Limits,
  needHeap,
  type Ordering,
  orderingOf,
  outOfMemory,
  type Plan,
  type Row,
  visibleNames,
} from '@rxcube/core';
import type { Description, Status } from '@rxcube/dashboard/wire';
import type { Changes, Origin } from '@rxcube/rx/internal';
import type { Query } from 'rxcube';
import { isObservable, type Observable, type Subscription, tap } from 'rxjs';
import type { ServedStats } from './metrics.ts';
import { polled, type StoredView } from './polled.ts';
import { shapeOf } from './shape.ts';

/** How many changes are remembered for clients that are slow, or that reconnect. Further behind, they get a snapshot. */
const LOG_SIZE = 100_000;

export interface ViewOptions {
  /** An operator's output, or a `redisView` of what other processes keep. */
  readonly source: Observable<Changes<unknown>> | StoredView;
  readonly title?: string;
  /** The query behind it. An operator's changes tell it too, but only from the first one on. */
  readonly query?: Pick<Query<never, never>, 'text'>;
  /** Its latest figures, as `onStats` gave them. An operator's changes tell them too. */
  readonly stats?: () => ServedStats | undefined;
}

export type View = ViewOptions | ViewOptions['source'];

/** A view's rows and its latest changes, each tick of which has a version. */
export class LiveView {
  /** Tells this run's versions from those of any other. It changes with the description. */
  epoch = randomUUID().slice(0, 8);
  version = 0;
  description: Description;
  ordering: Ordering | undefined;
  /** With any hidden columns. */
  readonly rows = new Map<string, Row>();
  onChange = (): void => {};
  private readonly options: ViewOptions;
  private readonly subscription: Subscription;
  private log: Batch[] = [];
  private logged = 0;
  private origin: Origin | undefined;
  /** The query's columns, if they are known. */
  private columns: readonly string[] | null;
  /** Whether the rows are an earlier query's, which a rebuild has yet to replace. */
  private isOutdated = false;
  private health: Pick<Status, 'state' | 'error'> = { state: 'running' };
  private sorted: { version: number; entries: [string, Row][] } | undefined;

  constructor(
    readonly name: string,
    view: View,
  ) {
    this.options =
      isObservable(view) || 'version' in Object(view)
        ? { source: view as ViewOptions['source'] }
        : (view as ViewOptions);
    const { source, query } = this.options ?? {};
    if (!isObservable(source) && typeof source?.version !== 'function')
      throw invalidQuery(`The view \`${name}\` must be an operator's output, or a redisView.`);
    this.description = this.describe(query as Query<never, never> | undefined, []);
    this.columns = this.description.columns;
    const failed = (error: unknown): void => {
      this.health = error ? { state: 'failed', error: `${(error as Error).message ?? error}` } : { state: 'running' };
    };
    const take = (tick: Changes<unknown>): void =>
      tick?.batch?.keys ? this.apply(tick) : failed("It got something other than an operator's changes.");
    const explain = (): [string, string] => [
      `The served view \`${name}\`, with ${this.rows.size.toLocaleString('en-US')} rows,`,
      'You can serve fewer rows, or delete old windows with resultRetention.',
    ];
    this.subscription = (isObservable(source) ? source : polled(source, failed)).pipe(tap(take)).subscribe({
      error: (error) => failed(outOfMemory(error, explain) ?? 'It failed.'),
      complete: () => {
        if (this.health.state === 'running') this.health = { state: 'ended' };
      },
    });
  }

  get stats(): ReturnType<NonNullable<ViewOptions['stats']>> {
    return this.options.stats?.() ?? this.origin?.stats();
  }

  get status(): Status {
    return { ...this.health, rows: this.rows.size, ...(this.stats && { rowsIn: this.stats.rowsIn }) };
  }

  /** The rows in the query's order. */
  entries(): readonly [key: string, row: Row][] {
    const { ordering, version } = this;
    if (this.sorted?.version === version) return this.sorted.entries;
    const lines = Array.from(this.rows, (entry) => ({ entry, keys: ordering?.keysOf(entry[1]) ?? [] }));
    if (ordering) lines.sort((a, b) => ordering.compare(a.keys, b.keys));
    this.sorted = { version, entries: lines.map(({ entry }) => entry) };
    return this.sorted.entries;
  }

  /** All that has changed after a version, merged; undefined if that is no longer known. */
  since(version: number): Batch | undefined {
    const behind = this.version - version;
    if (!(behind >= 0 && behind <= this.log.length)) return undefined;
    const merged = new Coalescer();
    for (const batch of this.log.slice(this.log.length - behind)) merged.add(batch);
    return merged.take();
  }

  close(): void {
    this.subscription.unsubscribe();
  }

  private apply({ batch, provenance }: Changes<unknown>): void {
    const { rows, keys = [] } = provenance?.full ?? batch;
    // A rebuild's switch may change no row.
    if (rows.length === 0 && !(provenance && this.isOutdated)) return;
    this.origin = provenance?.origin;
    const sample = rows.find((row) => row !== undefined);
    // A stored view does not say whose rows it has, so its columns must tell.
    const isOutdated = provenance ? provenance.outdated === true : sample ? !this.hasColumns(sample) : this.isOutdated;
    if (this.version === 0 || isOutdated !== this.isOutdated) {
      const query = (this.options.query as Query<never, never> | undefined) ?? this.origin;
      this.isOutdated = isOutdated;
      this.ordering = undefined;
      this.description = this.describe(isOutdated ? undefined : query, Object.keys(sample ?? {}));
      this.epoch = randomUUID().slice(0, 8);
    }
    if (this.description.order.length > 0) this.ordering = provenance?.ordering ?? this.ordering;
    // After a retry or a change of owner, the source gives again rows that are here already.
    const previous = keys.map((key) => this.rows.get(key));
    for (const [i, row] of rows.entries()) {
      const { size } = this.rows;
      if (row && !previous[i] && size > 0 && size % CHECK_EVERY === 0) needHeap(0, size);
      if (row) this.rows.set(keys[i], row);
      else this.rows.delete(keys[i]);
    }
    this.remember(new Batch(rows, previous, keys));
    this.onChange();
  }

  private hasColumns(row: Row): boolean {
    return this.columns?.every((name) => Object.hasOwn(row, name)) ?? true;
  }

  private remember(batch: Batch): void {
    this.version++;
    this.sorted = undefined;
    this.log.push(batch);
    this.logged += batch.length;
    if (this.logged <= LOG_SIZE) return;
    let dropped = 0;
    while (this.logged > LOG_SIZE / 2 && dropped < this.log.length - 1) this.logged -= this.log[dropped++].length;
    this.log = this.log.slice(dropped);
  }

  private describe(
    query: { plan: Plan; limits?: Limits; text?: string } | undefined,
    seen: readonly string[],
  ): Description {
    const { name } = this;
    const title = this.options.title ?? name;
    if (query === undefined)
      return { name, title, query: null, columns: null, order: [], shape: { display: 'table', keys: [] } };
    const output = checkPlan(query.plan, query.limits);
    this.ordering = orderingOf(output, 'UTC');
    return {
      name,
      title,
      query: query.text ?? explainPlan(query.plan),
      columns: output.columns.open ? null : visibleNames(output.columns),
      order: (output.order ?? []).map(({ descending, nullsFirst }) => ({ descending, nullsFirst })),
      shape: shapeOf(query.plan, query.limits, seen),
    };
  }
}
