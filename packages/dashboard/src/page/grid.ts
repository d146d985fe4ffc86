import { type Cell, type Choices, isNumber, type Layout, type Line, textOf } from './cells.ts';

const LINE_HEIGHT = 32;
const SPARE_LINES = 6;
const CHARACTER_WIDTH = 8.4;
const WIDEST = 420;
const FLASH = [
  { boxShadow: 'inset 0 0 0 20px rgb(255 184 0 / 0.3)' },
  { boxShadow: 'inset 0 0 0 20px rgb(255 184 0 / 0)' },
];

function made<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  parent?: Element,
  className = '',
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), { className });
  parent?.append(element);
  return element;
}

const kindOf = ({ value, isAll, isLabel }: Cell): string =>
  isAll ? 'all' : value === null ? 'null' : isNumber(value) && !isLabel ? 'number' : '';

export interface GridEvents {
  sort(column: string): void;
  toggle(id: string): void;
}

/** A table of which only the lines in sight exist. A line keeps its element, and so its focus, while it stays in sight. */
export class Grid {
  readonly element = Object.assign(made('div', undefined, 'scroller'), { tabIndex: 0 });
  private readonly table = made('table', this.element);
  private readonly head = made('tr', made('thead', this.table));
  private readonly body = made('tbody', this.table);
  private readonly spacers = [0, 1].map(() =>
    made('td', Object.assign(made('tr', this.body, 'spacer'), { ariaHidden: 'true' })),
  );
  private rows = new Map<string, HTMLTableRowElement>();
  private layout: Layout | undefined;
  private look = '';
  private widths: number[] = [];
  private readonly flashes = new WeakMap<Element, Animation>();
  private readonly isCalm = matchMedia('(prefers-reduced-motion: reduce)');

  constructor(private readonly events: GridEvents) {
    this.element.addEventListener('scroll', () => this.paint(), { passive: true });
  }

  show(layout: Layout, { sort, measure }: Choices): void {
    const look = JSON.stringify([measure, layout.headings.map(({ id }) => id)]);
    this.layout = layout;
    if (look !== this.look) {
      this.look = look;
      this.head.replaceChildren();
      for (const row of this.rows.values()) row.remove();
      this.rows.clear();
      this.widths = layout.headings.map(({ id, label }) => {
        const button = made(
          'button',
          Object.assign(made('th', this.head), { scope: 'col' }),
          label.isAll || label.value === null ? kindOf(label) : '',
        );
        Object.assign(button, {
          type: 'button',
          textContent: textOf(label),
          title: textOf(label),
          onclick: () => this.events.sort(id),
        });
        return textOf(label).length + 2;
      });
    }
    for (const [i, { id }] of layout.headings.entries())
      this.head.cells[i].ariaSort = sort?.column === id ? (sort.descending ? 'descending' : 'ascending') : null;
    this.table.className = layout.isPinned ? 'pinned' : '';
    this.table.ariaRowCount = `${layout.length + 1}`;
    this.paint();
  }

  /** Brings the lines in sight up to date, and flashes the cells that changed. */
  paint(): void {
    const { layout, element } = this;
    if (layout === undefined) return;
    const count = Math.ceil(element.clientHeight / LINE_HEIGHT) + 2 * SPARE_LINES;
    const first = Math.max(
      0,
      Math.min(layout.length - count, Math.floor(element.scrollTop / LINE_HEIGHT) - SPARE_LINES),
    );
    const widest = Math.min(WIDEST, 0.5 * element.clientWidth);
    const lines = Array.from({ length: Math.min(count, layout.length) }, (_, i) => layout.line(first + i));
    const rows = new Map(lines.map(({ id }) => [id, this.rows.get(id) ?? made('tr')]));
    for (const [id, row] of this.rows) if (!rows.has(id)) row.remove();
    this.rows = rows;
    let last = this.spacers[0].parentElement as Element;
    for (const [i, line] of lines.entries()) {
      const row = rows.get(line.id) as HTMLTableRowElement;
      if (last.nextElementSibling !== row) last.after(row);
      last = row;
      row.ariaRowIndex = `${first + i + 2}`;
      this.fill(row, line);
    }
    this.spacers[0].style.height = `${first * LINE_HEIGHT}px`;
    this.spacers[1].style.height = `${(layout.length - first - lines.length) * LINE_HEIGHT}px`;
    const pixels = this.widths.map((width) => Math.ceil(Math.min(widest, 22 + width * CHARACTER_WIDTH)));
    for (const [i, width] of pixels.entries()) this.head.cells[i].style.width = `${width}px`;
    this.table.style.width = `${pixels.reduce((sum, width) => sum + width, 0)}px`;
  }

  private flash(cell: Element): void {
    this.flashes.get(cell)?.cancel();
    if (!this.isCalm.matches) this.flashes.set(cell, cell.animate(FLASH, 700));
  }

  private fill(row: HTMLTableRowElement, line: Line): void {
    row.className = line.isTotal ? 'total' : '';
    for (const [i, cell] of line.cells().entries()) {
      const isNew = i >= row.cells.length;
      const isBranch = i === 0 && line.depth !== undefined;
      const element = row.cells[i] ?? made('td', row);
      const text = textOf(cell);
      const kind = kindOf(cell);
      if (isNew && isBranch)
        Object.assign(made('button', element), {
          type: 'button',
          ariaLabel: text,
          onclick: () => this.events.toggle(line.id),
        });
      if (isNew) element.append(document.createTextNode(text));
      if (element.lastChild?.nodeValue !== text) {
        (element.lastChild as Text).nodeValue = text;
        this.flash(element);
      }
      if (kind === 'number' && !isBranch) this.head.cells[i].className = kind;
      const alignment = !isBranch && (kind === 'null' ? `null ${this.head.cells[i].className}` : kind);
      element.className = [
        isBranch ? `branch ${kind}` : alignment,
        cell.isMargin && 'margin',
        cell.share !== undefined && cell.shade,
      ]
        .filter(Boolean)
        .join(' ');
      element.title = typeof cell.value === 'number' ? `${cell.value}` : text.length > 16 ? text : '';
      if (cell.share !== undefined) element.style.setProperty('--share', cell.share.toFixed(2));
      if (isBranch) {
        element.style.setProperty('--depth', `${line.depth}`);
        Object.assign(element.firstChild as HTMLButtonElement, {
          disabled: line.isOpen === undefined,
          ariaExpanded: line.isOpen ?? null,
        });
      }
      this.widths[i] = Math.max(
        this.widths[i],
        text.length +
          0.3 * text.replace(/[a-z\d., ]/g, '').length +
          (isBranch ? 3 + 2.5 * (line.depth ?? 0) : cell.shade === 'bar' ? 14 : 0),
      );
    }
  }
}
