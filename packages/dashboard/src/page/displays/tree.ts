import { getField, keyText } from '@rxcube/core';
import {
  ALL,
  type Cell,
  type Choices,
  cellOf,
  headingOf,
  type Layout,
  matcherOf,
  measuresOf,
  textOf,
} from '../cells.ts';
import type { Entry, Model } from '../model.ts';

/** A tree starts with as many levels open as fit in this many lines. */
const LINES_AT_FIRST = 400;

/** An entry's keys that are not left out, as text, which never changes. */
const paths = new WeakMap<Entry, { readonly has: number; readonly texts: readonly string[] }>();

export function treeOf(model: Model, choices: Choices): Layout {
  const keys = model.view.shape.keys as string[];
  const measures = measuresOf(model);
  const pathOf = (entry: Entry): NonNullable<ReturnType<typeof paths.get>> => {
    if (!paths.has(entry))
      paths.set(entry, {
        has: keys.length - entry.leftOut.filter(Boolean).length,
        texts: keys.map((name, i) => (entry.leftOut[i] ? '' : keyText(getField(entry.row, name)))),
      });
    return paths.get(entry) as never;
  };
  const entries = model.sorted(choices.sort, keys);
  const samples = [...new Map(entries.map((entry) => [pathOf(entry).has, entry]))].sort(([a], [b]) => a - b);
  const levels = samples.map(([has]) => has);
  const idAt = (entry: Entry, level: number): string =>
    `${level} ${pathOf(entry).texts.filter((_, i) => !samples[level][1].leftOut[i])}`;
  const levelOf = (entry: Entry): number => levels.indexOf(pathOf(entry).has);
  const ids = new Set(
    entries.flatMap((entry) => (levelOf(entry) < levels.length - 1 ? idAt(entry, levelOf(entry)) : [])),
  );

  // HAVING may have taken a subtotal away, and its rows then hang from the next one up.
  const children = new Map<string, Entry[]>();
  const sizes = levels.map(() => 0);
  for (const entry of entries) {
    let above = levelOf(entry) - 1;
    sizes[above + 1]++;
    while (above >= 0 && !ids.has(idAt(entry, above))) above--;
    const parent = above < 0 ? '' : idAt(entry, above);
    if (children.get(parent)?.push(entry) === undefined) children.set(parent, [entry]);
  }

  const matches = matcherOf(model, choices, keys);
  const lines: { entry: Entry; depth: number; isOpen: boolean | undefined }[] = [];
  const visit = (entry: Entry, depth: number): void => {
    const level = levelOf(entry);
    const below = level < levels.length - 1 ? children.get(idAt(entry, level)) : undefined;
    const startsOpen =
      choices.filter !== '' || level === 0 || (level === 1 && sizes[2] <= LINES_AT_FIRST && levels.length > 3);
    const isOpen = below && startsOpen !== choices.toggled.has(entry.key);
    const count = lines.push({ entry, depth, isOpen });
    if (isOpen) for (const child of below) visit(child, depth + 1);
    if (lines.length === count && !matches(entry)) lines.pop();
  };
  for (const root of children.get('') ?? []) visit(root, 0);

  const labelOf = (entry: Entry, depth: number): Cell => {
    const parent = depth === levelOf(entry) ? samples[depth - 1]?.[1] : undefined;
    const own = keys
      .filter((_, i) => !entry.leftOut[i] && (parent?.leftOut[i] ?? true))
      .map((name) => cellOf(model, entry, name));
    return own.length > 1 ? { value: own.map(textOf).join(' · ') } : (own[0] ?? ALL);
  };
  return {
    headings: [{ id: keys[0], label: { value: keys.join(' › ') } }, ...measures.map(headingOf)],
    length: lines.length,
    isPinned: true,
    line(index) {
      const { entry, depth, isOpen } = lines[index];
      const cells = (): Cell[] => [labelOf(entry, depth), ...measures.map((name) => cellOf(model, entry, name))];
      return { id: entry.key, depth, isOpen, isTotal: isOpen === true, cells };
    },
  };
}
