/** Finds each buffer of an edited aggregation among the stored ones. */
import type { BufferEntry, Label, OperatorEntry } from '../manifest/manifest.ts';

export interface BufferMapping {
  /** For each wanted buffer, the stored one whose first cells it takes. Undefined if it starts empty. */
  readonly sources: readonly (BufferEntry | undefined)[];
  /** The aggregates that no stored buffer can give. */
  readonly missing: readonly Label[];
  /** For each wanted key, its place among the stored keys. */
  readonly keyOrder: readonly number[];
  readonly reordersKeys: boolean;
  readonly changesBuffers: boolean;
}

/** The family whose first cell counts its values. */
const COUNTING = 'moments';

function gives(stored: BufferEntry, wanted: BufferEntry, level: number): boolean {
  if (stored.input !== wanted.input || stored.since !== wanted.since) return false;
  if (stored.reads !== wanted.reads && !(stored.reads === 'numbers' && wanted.reads === 'values')) return false;
  return stored.family === wanted.family
    ? stored.level >= level
    : wanted.family === 'count' && stored.family === COUNTING;
}

/** @param added The ids of the aggregates that are to count from now. */
export function bufferMappingOf(stored: OperatorEntry, wanted: OperatorEntry, added: readonly string[]): BufferMapping {
  const [old, buffers] = [stored.buffers ?? [], wanted.buffers ?? []];
  // A buffer that can stay where it is does so.
  const sources = buffers.map((buffer, i) =>
    [...old.slice(i, i + 1), ...old].find((one) => gives(one, buffer, buffer.level)),
  );
  const missing = buffers.flatMap((buffer) =>
    buffer.aggregates.filter(({ id, level }) => !added.includes(id) && !old.some((one) => gives(one, buffer, level))),
  );
  const keyOrder: number[] = [];
  for (const { id } of wanted.facts.key ?? [])
    keyOrder.push(stored.facts.key.findIndex((key, i) => key.id === id && !keyOrder.includes(i)));
  return {
    sources,
    missing,
    keyOrder,
    reordersKeys: keyOrder.some((place, i) => place !== i),
    changesBuffers:
      old.length !== buffers.length ||
      buffers.some(({ cells }, i) => sources[i] !== old[i] || cells[1] !== old[i].cells[1]),
  };
}
