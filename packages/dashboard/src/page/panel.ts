import { Coalescer } from '@rxcube/core';
import { type Changes, published } from '@rxcube/rx/internal';
import type { Subscription } from 'rxjs';
import { type ViewStatus, watchView } from '../client.ts';
import type { Description } from '../wire.ts';
import { type Choices, measuresOf } from './cells.ts';
import { Chart, canChart } from './displays/chart.ts';
import { crosstabOf, pivotOf } from './displays/crosstab.ts';
import { leaderboardOf, tableOf } from './displays/table.ts';
import { treeOf } from './displays/tree.ts';
import { download } from './download.ts';
import { element, notify, setText } from './elements.ts';
import { Grid } from './grid.ts';
import { Model } from './model.ts';

const LAYOUTS = { table: tableOf, tree: treeOf, crosstab: crosstabOf, pivot: pivotOf, leaderboard: leaderboardOf };
/** Laying a large view out is slow, so it may take only one part in this many of the time. Cells are painted meanwhile. */
const LAYOUT_SHARE = 20;

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** One view on the page, with its tools. */
export class Panel {
  private readonly model: Model;
  private readonly choices: Choices = { filter: '', sort: undefined, measure: undefined, toggled: new Set() };
  private readonly chart = new Chart();
  private readonly grid = new Grid({ sort: (column) => this.sortBy(column), toggle: (id) => this.toggle(id) });
  private readonly subscription: Subscription;
  private status: ViewStatus = { connection: 'connecting' };
  private isFlat = false;
  /** What has come while paused. */
  private held: { readonly changes: Coalescer; latest?: Changes<unknown> } | undefined;
  private frame = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private nextLayout = 0;

  constructor(view: Description, token: string | undefined, onRefused: (error: Error) => void) {
    this.model = new Model(view);
    const filter = element<HTMLInputElement>('filter');
    filter.value = '';
    filter.oninput = () => this.choose({ filter: filter.value });
    element('measure').onchange = () => this.choose({ measure: element<HTMLSelectElement>('measure').value });
    element('flat').onclick = () => {
      this.isFlat = !this.isFlat;
      this.choose({ sort: undefined });
    };
    element('pause').onclick = () => this.togglePause();
    element('download').onclick = () =>
      download(
        view.name,
        tableOf(this.model, { ...this.choices, sort: this.display === 'crosstab' ? undefined : this.choices.sort }),
      );
    this.subscription = watchView(`views/${encodeURIComponent(view.name)}`, {
      token,
      onStatus: (status) => this.onStatus(status),
    }).subscribe({
      next: (tick) => this.onChanges(tick),
      error: onRefused,
    });
  }

  close(): void {
    this.subscription.unsubscribe();
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
  }

  layOut(): void {
    const started = performance.now();
    const { model, choices, display } = this;
    const measures = measuresOf(model);
    const select = element<HTMLSelectElement>('measure');
    if (!measures.includes(choices.measure as string)) choices.measure = model.view.shape.measure ?? measures[0];
    if (JSON.stringify([...select.options].map(({ value }) => value)) !== JSON.stringify(measures))
      select.replaceChildren(...measures.map((name) => new Option(name, name)));
    select.value = choices.measure ?? '';
    select.hidden = (display !== 'chart' && display !== 'crosstab') || measures.length < 2;
    element('flat').hidden = model.view.shape.display === 'table';
    element('flat').ariaPressed = `${this.isFlat}`;
    const shown = display === 'chart' ? this.chart.element : this.grid.element;
    if (shown.parentElement !== element('display')) element('display').replaceChildren(shown);
    element('display').dataset.display = display;
    const layout = display === 'chart' ? undefined : LAYOUTS[display](model, choices);
    if (layout) this.grid.show(layout, choices);
    setText('note', (layout ? layout.note : this.chart.draw(model, choices)) ?? '');
    if (model.entries.size === 0) notify(...this.whyEmpty);
    else if (layout?.length === 0) notify('Nothing matches', `No row has “${choices.filter}” in it.`);
    else notify();
    model.reshaped = false;
    this.nextLayout = started + LAYOUT_SHARE * (performance.now() - started);
    this.showStatus();
  }

  private get display(): Description['shape']['display'] {
    const { display } = this.model.view.shape;
    return this.isFlat || (display === 'chart' && !canChart(this.model)) ? 'table' : display;
  }

  private get whyEmpty(): [string, string] {
    const { connection, state } = this.status;
    if (connection !== 'live') return ['Connecting', 'Waiting for the server.'];
    if (state === 'failed') return ['No result', 'The query failed before it gave a row.'];
    return state === 'ended'
      ? ['No rows', 'The input has ended, and the result is empty.']
      : ['No rows yet', 'They will appear here as soon as events arrive.'];
  }

  private onStatus(status: ViewStatus): void {
    const isNew = status.view !== this.status.view;
    this.status = status;
    this.model.view = status.view ?? this.model.view;
    if (isNew || this.model.entries.size === 0) this.layOut();
    else this.showStatus();
  }

  private showStatus(): void {
    const { connection, state, error, rate, rowsIn } = this.status;
    const { title, query } = this.model.view;
    const word =
      connection === 'connecting'
        ? 'Connecting'
        : connection === 'reconnecting'
          ? 'Reconnecting'
          : state === 'failed'
            ? 'Failed'
            : this.held
              ? 'Paused'
              : state === 'ended'
                ? 'Ended'
                : 'Live';
    const figures = [
      word === 'Live' && rate !== undefined && `${counted(rate, 'event')}/s`,
      rowsIn !== undefined && counted(rowsIn, 'event'),
      counted(this.model.entries.size, 'row'),
    ];
    document.title = `${title} · rxcube`;
    setText('title', title);
    setText('connection', word);
    setText('figures', figures.filter(Boolean).join('  ·  '));
    setText('query-text', query ?? '');
    setText('problem', error ? `The query has failed, and these rows may be out of date. ${error}` : '');
    element('connection').dataset.state = word;
    element('pause').ariaPressed = `${this.held !== undefined}`;
    element('query').hidden = query === null;
    element('problem').hidden = !error;
    element('tools').hidden = false;
  }

  private onChanges(tick: Changes<unknown>): void {
    if (this.held) {
      this.held.changes.add(tick.provenance?.full ?? tick.batch);
      this.held.latest = tick;
      return;
    }
    if (this.model.entries.size === 0) this.nextLayout = 0;
    this.model.apply(tick);
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      const { model, choices, display } = this;
      const staysPut =
        (display === 'table' || display === 'tree') &&
        !model.reshaped &&
        !model.isOrdered &&
        !choices.sort &&
        !choices.filter;
      const wait = this.nextLayout - performance.now();
      clearTimeout(this.timer);
      if (!staysPut && wait <= 0) return this.layOut();
      if (!staysPut) this.timer = setTimeout(() => this.layOut(), wait);
      if (display !== 'chart') this.grid.paint();
    });
  }

  private togglePause(): void {
    const { held } = this;
    this.held = held ? undefined : { changes: new Coalescer() };
    if (held?.latest?.provenance) this.model.apply(published(held.changes.take(), held.latest.provenance));
    this.layOut();
  }

  private choose(changed: Partial<Choices>): void {
    Object.assign(this.choices, changed);
    this.layOut();
  }

  /** Descending, then ascending, then as it was. */
  private sortBy(column: string): void {
    const { sort } = this.choices;
    this.choose({
      sort:
        sort?.column !== column
          ? { column, descending: true }
          : sort.descending
            ? { column, descending: false }
            : undefined,
    });
  }

  private toggle(id: string): void {
    if (!this.choices.toggled.delete(id)) this.choices.toggled.add(id);
    this.layOut();
  }
}
