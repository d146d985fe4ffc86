import { type AggregateCall, column, type Expr, literal } from '../expressions/expr.ts';
import type { WatermarkPlan } from '../plan/plan.ts';
import type { PivotMeaning } from '../planner/meaning.ts';
import type { RowStep, SourceStep, StatefulStep, Step, UnionStep } from '../planner/step.ts';
import { durationOf } from '../time/event-time.ts';
import { encode } from '../values/codec.ts';
import { describeAggregation, idOfAggregate } from './describe-aggregation.ts';
import { describeWindow } from './describe-window.ts';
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
  projected,
} from './lineage.ts';
import { hashOf } from './manifest.ts';
import { idsOf, labelOf, opaqueTerm, othersTerm, SOURCE, type Term, type TermMaker } from './terms.ts';

const STREAM: Lineage = {
  columns: new Map(),
  others: { id: SOURCE, dropped: [] },
  origin: { id: SOURCE, text: 'the input' },
  filters: [],
  isComputed: false,
};

/** Works out the lineage of steps, from the source up. */
export class StepDescriber {
  private readonly known = new WeakMap<Step, Described>();

  /** @param source What the source's rows are, where they are another plan's. */
  constructor(
    readonly maker: TermMaker,
    private readonly source: Lineage = STREAM,
  ) {}

  describe(step: Step): Described {
    const described = this.known.get(step) ?? this.describeNew(step);
    this.known.set(step, described);
    return described;
  }

  lineageOf(step: Step): Lineage {
    return this.describe(step).lineage;
  }

  idOfAggregate(input: Step, conditions: readonly Expr[], keys: readonly Expr[], call: AggregateCall): string {
    const rows = filtered(this.lineageOf(input), conditions, this.maker);
    const termOf = (expr: Expr): Term => this.maker.of(expr, rows);
    return idOfAggregate(rows, keys.map(termOf), termOf(call));
  }

  private describeNew(step: Step): Described {
    if (step.kind === 'source') return this.describeSource(step);
    if (step.kind === 'union') return this.describeUnion(step);
    const input = this.lineageOf(step.input);
    return step.kind === 'row' ? this.describeRowStep(step, input) : this.describeStateful(step, input);
  }

  private describeSource({ conform }: SourceStep): Described {
    return { lineage: conform ? this.lineageOf(conform) : this.source, reads: [] };
  }

  private describeRowStep(step: RowStep, input: Lineage): Described {
    const { plan, meaning } = step;
    const { maker } = this;
    if (plan?.kind === 'filter') {
      const lineage = filtered(input, [plan.condition], maker);
      return { lineage, reads: lineage.filters.slice(input.filters.length) };
    }
    if (plan)
      return { lineage: projected(input, step, plan.outputs, plan.keepExcept, (e) => maker.of(e, input)), reads: [] };
    if (meaning === undefined) return { lineage: input, reads: [] };
    if (meaning.kind === 'watermark') return this.describeWatermark(meaning, input);
    const struct = maker.of(column(meaning.column), input);
    const unpacked = { ...input, columns: new Map(), others: { id: struct.id, dropped: [] } };
    return { lineage: projected(unpacked, step, [], [], (expr) => maker.of(expr, unpacked)), reads: [struct] };
  }

  private describeWatermark(plan: WatermarkPlan, input: Lineage): Described {
    const time = this.maker.of(column(plan.column), input);
    const delay = lengthText(durationOf(plan.delay, "A watermark's delay", 0));
    const text = `on ${time.text} with a delay of ${delay}${plan.emit ? ", emit 'close'" : ''}`;
    const identity = identified('watermark', {
      ...factsOfRows(input),
      watermark: fact(text, time.id, delay, plan.emit, this.maker.timeZone),
    });
    return {
      lineage: { ...input, watermark: { id: identity.id, text } },
      reads: [time],
      entry: { ...identity, text: `the watermark ${text}`, strategy: [] },
    };
  }

  private describeStateful(step: StatefulStep, input: Lineage): Described {
    const { meaning } = step;
    const { maker } = this;
    if (meaning.kind === 'window') return describeWindow(meaning, step, input, maker);
    if (meaning.kind === 'pivot') return this.describePivot(meaning, input);
    if (meaning.kind !== 'values')
      return describeAggregation(meaning, input, { columns: step.input.columns, timeZone: maker.timeZone }, maker);
    const values = meaning.rows.map((row) => idsOf(row.map((expr) => maker.of(expr, input))));
    const identity = identified('values', { list: fact(`of ${values.length} rows`, values) });
    const columns = step.columns.fields.map(({ name }, i) => [name, opaqueTerm(hashOf(identity.id, i), name)] as const);
    const origin = { id: identity.id, text: 'the VALUES' };
    return {
      lineage: { columns: new Map(columns), origin, filters: [], isComputed: true },
      reads: [],
      entry: { ...identity, text: origin.text, strategy: [] },
    };
  }

  private describePivot({ plan, spec, listed }: PivotMeaning, input: Lineage): Described {
    const termOf = (name: string): Term => this.maker.of(column(name), input);
    const [keys, results, value] = [spec.keyNames.map(termOf), spec.resultNames.map(termOf), termOf(spec.valueName)];
    const identity = identified('pivot', {
      ...factsOfRows(input),
      watermark: spec.lifetime.closing && input.watermark ? [input.watermark] : [],
    });
    const { id } = identity;
    const absent = spec.absent.map((one) => encode(one));
    const cells = (spec.listed ?? []).flatMap(({ field, names }) =>
      names.map((name, i) => [name, opaqueTerm(hashOf(id, field, results[i].id, absent[i]), name)] as const),
    );
    // The names of the columns that follow the data are made from those of the results, if there are several.
    const names = results.length > 1 ? plan.outputs.map(({ name }) => name) : [];
    const spread = { id: hashOf(id, idsOf(results), absent, names, this.maker.zoneFor([value])), dropped: [] };
    const text = keys.length === 0 ? 'the pivot' : `the pivot by ${listText(keys)}`;
    return {
      lineage: {
        ...input,
        columns: new Map([...spec.keyNames.map((name, i) => [name, keys[i]] as const), ...cells]),
        others: spec.listed ? undefined : spread,
        origin: { id, text },
      },
      reads: [...keys, value, ...results],
      entry: { ...identity, text, strategy: [], results: results.map(labelOf), listed: listed && encode(listed) },
    };
  }

  private describeUnion({ branches, columns, eventTime }: UnionStep): Described {
    const inputs = branches.map((branch) => this.lineageOf(branch));
    const rows = inputs.map(idOfRows);
    const united = columns.fields.map(({ name }) => {
      const terms = inputs.map((input) => input.columns.get(name) ?? this.maker.of(literal(null), input));
      const isPlain = terms.every((term) => term.isPlain);
      return [name, opaqueTerm(hashOf(idsOf(terms)), terms[0].text, isPlain)] as const;
    });
    const unlisted = inputs.flatMap(othersTerm);
    const parts = inputs.map(
      ({ origin, filters }) => origin.text + (filters.length ? ` where ${listText(filters)}` : ''),
    );
    return {
      lineage: {
        columns: new Map(united),
        others: columns.open ? { id: hashOf(idsOf(unlisted)), dropped: [] } : undefined,
        origin: { id: hashOf(rows), text: `the union of ${parts.join(' and ')}` },
        filters: [],
        isComputed: inputs.every(({ isComputed }) => isComputed),
        watermark: eventTime && inputs[0].watermark,
      },
      reads: [...inputs.flatMap((input) => [...input.columns.values()]), ...unlisted],
    };
  }
}
