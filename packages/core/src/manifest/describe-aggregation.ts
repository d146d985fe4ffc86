import type { Family } from '../aggregates/aggregate-function.ts';
import type { BufferOrigin } from '../aggregates/buffer-plan.ts';
import { Slots } from '../cells/slots.ts';
import { bind, type Scope } from '../expressions/bind.ts';
import { identityOf } from '../expressions/identity.ts';
import type { AggregationMeaning } from '../planner/meaning.ts';
import { isNumeric } from '../values/data-type.ts';
import {
  type Described,
  fact,
  factsOfRows,
  filtered,
  identified,
  idOfRows,
  type Lineage,
  lengthText,
  listText,
} from './lineage.ts';
import { type BufferEntry, hashOf } from './manifest.ts';
import { idsOf, opaqueTerm, type Term, type TermMaker } from './terms.ts';

/** What a record stores for a buffer that has seen no row. */
export function emptyCells(family: Family): unknown[] {
  const slots = new Slots(true);
  family.create(slots);
  const slot = slots.take();
  return slots.stored.map((cells) => cells.save?.(slot));
}

/** Names an aggregate of some rows by some keys. It is known before the aggregation has been planned. */
export function idOfAggregate(rows: Lineage, keys: readonly Term[], aggregate: Term): string {
  return hashOf(idOfRows(rows), idsOf(keys).sort(), aggregate.id);
}

function readsOf({ args, numeric }: BufferOrigin, scope: Scope): BufferEntry['reads'] {
  const type = args.length > 0 ? bind(args[0], scope).type : 'null';
  if (isNumeric(type)) return 'numbers';
  return numeric ? (type === 'unknown' ? 'numbers' : 'cast') : 'values';
}

function buffersOf(meaning: AggregationMeaning, rows: Lineage, scope: Scope, maker: TermMaker): BufferEntry[] {
  const keys = meaning.keys.map((key) => maker.of(key, rows));
  let next = 0;
  return meaning.origins.map((origin, i) => {
    const { family } = meaning.spec.buffers[i];
    const [{ call: first }] = origin.readers;
    const { custom, filter } = first;
    const { length } = emptyCells(family);
    next += length;
    const aggregates = origin.readers.map(({ call, level }) => {
      const term = maker.of(call, rows);
      return { id: idOfAggregate(rows, keys, term), text: term.text, level };
    });
    return {
      family: custom ? family.name.replace(identityOf({ custom }), maker.codeOf(custom, custom.name)) : family.name,
      level: family.level ?? 0,
      input: hashOf(idsOf(origin.args.map((arg) => maker.of(arg, rows))), filter && maker.of(filter, rows).id),
      reads: readsOf(origin, scope),
      since: origin.since,
      cells: [next - length, length],
      aggregates: [...new Map(aggregates.map((one) => [one.id, one])).values()],
    };
  });
}

export function describeAggregation(
  meaning: AggregationMeaning,
  input: Lineage,
  scope: Scope,
  maker: TermMaker,
): Described {
  const { kind, spec } = meaning;
  const { closing, idleTimeout } = spec.lifetime;
  const rows = filtered(input, meaning.conditions, maker);
  const keys = meaning.keys.map((key) => maker.of(key, rows));
  const calls = meaning.calls.map((call) => maker.of(call, rows));
  const sets = spec.sets.map((set) => set.map((key) => keys[key]));
  const isGrouping = sets.length > 1 || sets[0].length < keys.length || (keys.length === 0 && !spec.global);
  const identity = identified(kind, {
    ...factsOfRows(rows),
    key: keys,
    'grouping sets': fact(
      isGrouping && sets.map((set) => `(${listText(set)})`).join(', '),
      sets.map((set) => idsOf(set).sort()),
    ),
    watermark: closing && rows.watermark ? [rows.watermark] : [],
    idleTimeout: fact(idleTimeout !== undefined && lengthText(idleTimeout)),
  });
  const buffers = buffersOf(meaning, rows, scope, maker);
  const own = (term: Term, what: unknown = term.id): Term =>
    opaqueTerm(hashOf(identity.id, what), term.text, term.isPlain);
  const resultOf = (aggregate: number): Term => {
    const call = meaning.calls[aggregate];
    if (call.phase !== 'partial') return own(calls[aggregate]);
    // The partial buffers of sum and of avg are the same text.
    const { family, input, reads } =
      buffers[meaning.origins.findIndex(({ readers }) => readers.some((reader) => reader.call === call))];
    return own(calls[aggregate], [family, input, reads]);
  };
  const columns = [...meaning.parts].map(([name, part]): [string, Term] => {
    if ('bySet' in part) return [name, own(opaqueTerm('', 'grouping()', true), part.bySet)];
    return [name, 'key' in part ? own(keys[part.key]) : resultOf(part.aggregate)];
  });
  const text = keys.length === 0 ? 'the aggregation of all rows' : `the ${kind} by ${listText(keys)}`;
  return {
    lineage: {
      columns: new Map(columns),
      // The order of the keys is no part of a group's meaning, but it is part of the key of its row.
      origin: { id: hashOf(identity.id, idsOf(keys)), text },
      filters: [],
      isComputed: true,
      watermark: rows.watermark,
    },
    reads: [...rows.filters.slice(input.filters.length), ...keys, ...calls],
    entry: { ...identity, text, strategy: spec.retracts ? ['retractable buffers'] : [], buffers },
  };
}
