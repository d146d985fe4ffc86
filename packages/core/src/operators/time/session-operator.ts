import { Feed } from '../../aggregates/feed.ts';
import { constant } from '../../expressions/bind.ts';
import { closureOf, type Evaluator } from '../../expressions/closure.ts';
import type { Load } from '../../state/loading.ts';
import { retryEach } from '../../state/page-faults.ts';
import { copyValue, keyText, ROLLED_UP } from '../../values/key.ts';
import type { Row } from '../../values/value.ts';
import { type Batch, BatchRewriter } from '../batch.ts';
import { forEachGoodRow } from '../good-rows.ts';
import { GroupOperator } from '../groups/group-operator.ts';
import type { GroupSpec } from '../groups/spec.ts';
import type { Context, Operator, Reject } from '../operator.ts';
import { impossibleDelete } from '../tick.ts';
import { Lifetime } from './lifetime.ts';
import type { Reading, Span } from './session-lists.ts';
import { loadSessions, type PlacedReading } from './session-loads.ts';
import { type Owner, Sessions } from './sessions.ts';

/**
 * An aggregation with a session window among its keys; that key's expression gives the row's instant. Each grouping set
 * that has the key forms sessions within its other keys. The sets that lack it are an ordinary aggregation.
 */
export class SessionOperator implements Operator {
  readonly sessions: Sessions;
  private readonly conditions: Evaluator[];
  private readonly keys: Evaluator[];
  private readonly feeds: Feed[];
  private readonly sets: { readonly number: number; readonly has: boolean[]; readonly suffix: string }[];
  readonly others: GroupOperator | undefined;
  private readonly lifetime: Lifetime | undefined;
  private closed: [listKey: string, span: Span][] = [];

  constructor(
    private readonly spec: GroupSpec,
    private readonly sessionKey: number,
    gap: number,
    context: Context,
    private readonly reject: Reject,
  ) {
    const sessions = new Sessions(spec, sessionKey, gap, context.state);
    this.sessions = sessions;
    this.conditions = spec.conditions.map(closureOf);
    this.keys = spec.keys.map(closureOf);
    this.feeds = spec.buffers.map((buffer) => new Feed(buffer, false));
    const shapes = spec.sets.map((set) => spec.keys.map((_, key) => set.includes(key)));
    this.sets = shapes.flatMap((has, number) => {
      const repeats = shapes.slice(0, number).filter((other) => other.join() === has.join()).length;
      return has[sessionKey] ? { number, has, suffix: repeats > 0 ? `#${repeats + 1}` : '' } : [];
    });
    this.others =
      this.sets.length < shapes.length
        ? new GroupOperator(withoutSessions(spec, sessionKey), context, reject)
        : undefined;
    const { records } = sessions;
    this.lifetime = Lifetime.of(
      spec.lifetime,
      {
        records,
        deadlineOf: (slot) => sessions.spanOf(slot)[1] - 1,
        rowsOf: (slot) => [[records.table.keyOf(slot) as string, sessions.rowOf(slot)]],
        remove: (slot) => {
          const key = records.table.keyOf(slot) as string;
          this.closed.push([key.slice(0, key.lastIndexOf('@')), sessions.spanOf(slot)]);
          records.table.remove(slot);
        },
      },
      context,
    );
  }

  check(row: Row): undefined {
    this.read(row, 0);
  }

  *prepare(input: Batch): Iterable<Load> {
    const { sessions } = this;
    if ([sessions.records, sessions.lists.records].some(({ isPartial, table }) => isPartial || table.lacksPages)) {
      const placed: PlacedReading[] = [];
      forEachGoodRow(input, (row, i, removing) => {
        const reading = this.read(row, this.arrivalOf(input, i));
        if (reading) for (const { listKey } of this.ownersOf(reading)) placed.push({ listKey, reading, removing });
      });
      yield* loadSessions(sessions, placed);
    }
    if (this.others) yield* this.others.prepare(input);
  }

  apply(input: Batch): Batch {
    const accepted = this.update(input);
    const output = this.sessions.emit();
    return this.others ? output.concat(this.others.apply(accepted)) : output;
  }

  *applyLoading(input: Batch): Generator<Load, Batch> {
    const accepted = this.update(input);
    yield* this.sessions.loadResults();
    const output = this.sessions.emit();
    return this.others ? output.concat(yield* this.others.applyLoading(accepted)) : output;
  }

  *conclude(given: Batch): Generator<Load, Batch> {
    let output = this.lifetime ? yield* this.lifetime.conclude(given) : given;
    if (this.others?.conclude) output = yield* this.others.conclude(output);
    const { closed } = this;
    if (closed.length === 0) return output;
    this.closed = [];
    const { lists } = this.sessions;
    yield* lists.records.load(closed.map(([listKey]) => listKey));
    yield* retryEach(lists.records.table.lacksPages ? closed : [], ([listKey, [start]]) =>
      lists.prefetch(lists.records.slotOfKey(listKey), start, start, true),
    );
    for (const [listKey, span] of closed) this.sessions.unlist(listKey, span);
    return output;
  }

  /** Applies a tick's changes, and gives those that were not bad. */
  private update(input: Batch): Batch {
    const accepted = new BatchRewriter(input);
    for (let i = 0; i < input.length; i++) {
      const previous = input.previous?.[i];
      try {
        this.change(input.rows[i], previous, this.arrivalOf(input, i));
        accepted.push(i, input.rows[i], previous);
      } catch (error) {
        if (!this.reject(error, input, i)) break;
      }
    }
    return accepted.finish();
  }

  private arrivalOf({ arrivals }: Batch, i: number): number {
    return this.spec.buffers.some(({ family }) => family.ordered) ? (arrivals?.[i] ?? 0) : 0;
  }

  private change(row: Row | undefined, previous: Row | undefined, arrival: number): void {
    const added = row && this.read(row, arrival);
    const taken = previous && this.read(previous, arrival);
    if (taken) {
      const owners = this.ownersOf(taken);
      if (!this.sessions.holds(owners[0], taken)) throw impossibleDelete();
      for (const owner of owners) this.sessions.retract(owner, taken);
    }
    if (added) for (const owner of this.ownersOf(added)) this.sessions.insert(owner, added);
  }

  private read(row: Row, arrival: number): Reading | undefined {
    if (!this.conditions.every((condition) => condition(row) === true)) return undefined;
    const keys = this.keys.map((key) => key(row));
    return [keys[this.sessionKey] as number, arrival, keys, this.feeds.map((feed) => feed.read(row))];
  }

  private ownersOf([, , values]: Reading): Owner[] {
    return this.sets.map(({ number, has, suffix }) => {
      const keys = values.map((value, key) =>
        has[key] && key !== this.sessionKey ? copyValue(value === 0 ? 0 : value) : null,
      );
      return {
        listKey: `[${keys.map((value, key) => (has[key] ? keyText(value) : ROLLED_UP))}]${suffix}`,
        set: number,
        keys,
      };
    });
  }
}

function withoutSessions(spec: GroupSpec, sessionKey: number): GroupSpec {
  const lacks = (_: unknown, set: number): boolean => !spec.sets[set].includes(sessionKey);
  return {
    ...spec,
    keys: spec.keys.map((key, i) => (spec.sets.filter(lacks).some((set) => set.includes(i)) ? key : constant(null))),
    sets: spec.sets.filter(lacks),
    outputs: spec.outputs.map((output) =>
      output.kind === 'level' ? { ...output, bySet: output.bySet.filter(lacks) } : output,
    ),
    lifetime: { idleTimeout: spec.lifetime.idleTimeout },
  };
}
