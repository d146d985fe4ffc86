import { getField, isStruct, type Value } from '@rxcube/core';
import uPlot from 'uplot';
import { type Choices, cellOf, isNumber, matcherOf, textOf, timeText } from '../cells.ts';
import type { Model } from '../model.ts';

const COLOURS = ['#3d7bf5', '#e8833a', '#2fa774', '#d5538f', '#8e6be0', '#1fa5bd', '#b39a1c', '#8791a3'];
const LEGEND_HEIGHT = 70;

/** Where a value lies along the chart: in milliseconds if it is a time, and NaN if it has no place. */
function placeOf(value: Value): number {
  if (isStruct(value)) return placeOf(value.start ?? null);
  if (typeof value === 'string')
    return /^\d{4}-\d\d-\d\d/.test(value)
      ? Date.parse(value.replace(' ', 'T').replace(/(T[\d:.]+)$/, '$1Z'))
      : Number.NaN;
  return value instanceof Date || isNumber(value) ? Number(value) : Number.NaN;
}

export function canChart({ view, entries }: Model): boolean {
  for (const { row } of entries.values())
    if (!Number.isNaN(placeOf(getField(row, view.shape.time as string)))) return true;
  return false;
}

/** One line for each series, of which the largest few are drawn. */
export class Chart {
  readonly element = Object.assign(document.createElement('div'), { className: 'chart', role: 'img' });
  private plot: uPlot | undefined;
  private look = '';

  /** Gives a note if some series are left out. */
  draw(model: Model, choices: Choices): string | undefined {
    const { time = '', series: by = [] } = model.view.shape;
    const measure = choices.measure as string;
    const matches = matcherOf(model, choices, by.length > 0 ? by : [time]);
    const all = new Map<string, { points: Map<number, number>; size: number }>();
    let isTime = false;
    for (const entry of model.entries.values()) {
      const [x, y] = [placeOf(getField(entry.row, time)), getField(entry.row, measure)];
      if (Number.isNaN(x) || !isNumber(y) || !Number.isFinite(Number(y)) || !matches(entry)) continue;
      const label = by.map((name) => textOf(cellOf(model, entry, name))).join(' · ') || measure;
      const one = all.get(label) ?? { points: new Map(), size: 0 };
      all.set(label, one).get(label)?.points.set(x, Number(y));
      one.size += Math.abs(Number(y));
      isTime ||= !isNumber(entry.row[time]);
    }
    const drawn = [...all]
      .sort(([, a], [, b]) => b.size - a.size)
      .slice(0, COLOURS.length)
      .sort(([a], [b]) => a.localeCompare(b));
    const xs = [...new Set(drawn.flatMap(([, { points }]) => [...points.keys()]))].sort((a, b) => a - b);
    const data: uPlot.AlignedData = [xs, ...drawn.map(([, { points }]) => xs.map((x) => points.get(x) ?? null))];
    const { color, borderTopColor: grid } = getComputedStyle(document.getElementById('stage') as HTMLElement);
    const size = {
      width: this.element.clientWidth - 10,
      height: Math.max(120, this.element.clientHeight - LEGEND_HEIGHT),
    };
    const look = JSON.stringify([drawn.map(([label]) => label), color, size, isTime]);
    this.element.ariaLabel = `${measure} by ${time}. Press Table for the values.`;
    if (look === this.look) {
      this.plot?.setData(data);
    } else {
      const axis = { stroke: color, grid: { stroke: grid, width: 1 }, ticks: { show: false } };
      this.plot?.destroy();
      this.look = look;
      this.plot = new uPlot(
        {
          ...size,
          ms: 1,
          tzDate: (at) => uPlot.tzDate(new Date(at), 'Etc/UTC'),
          scales: { x: { time: isTime } },
          cursor: { drag: { x: false } },
          axes: [axis, { ...axis, size: 60 }],
          series: [
            { label: time, value: (_, x) => (x === null ? '' : isTime ? timeText(new Date(x)) : `${x}`) },
            ...drawn.map(
              ([label], i): uPlot.Series => ({
                label,
                stroke: COLOURS[i],
                width: 2,
                spanGaps: true,
                value: (_, y) => (y === null ? '' : textOf({ value: y })),
              }),
            ),
          ],
        },
        data,
        this.element,
      );
    }
    return all.size > drawn.length
      ? `The largest ${drawn.length} of ${all.size} series. Filter to see others.`
      : undefined;
  }
}
