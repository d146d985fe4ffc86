import { Bags, type Tally } from '../../cells/bags.ts';
import { Tree, type TreeRules } from '../../collections/tree.ts';
import { compareNumbers } from '../../values/compare.ts';
import { keyText } from '../../values/key.ts';

/** `slot` is where the record was when the timer was set. It is not stored, and only saves finding the record by its key. */
export type Timer = readonly [at: number, key: string] | readonly [at: number, key: string, slot: number];

/** The timers of one instant, by key. All the groups of a window share theirs. */
interface Moment {
  readonly at: number;
  readonly timers: Map<string, Tally<Timer>>;
  /** The timers in order of key, once that has been asked for and until they change. */
  sorted: Timer[] | undefined;
}

const BY_TIME: TreeRules<Pick<Moment, 'at'>, never> = { compare: (a, b) => compareNumbers(a.at, b.at) };

const byKey = (a: Timer, b: Timer): number => (a[1] < b[1] ? -1 : 1);

class Agenda {
  size = 0;
  readonly moments = new Tree<Moment>(BY_TIME);

  /** The moment last found. */
  recent: Moment | undefined = undefined;

  find(at: number): Moment | undefined {
    if (this.recent?.at !== at) this.recent = this.moments.find({ at } as Moment);
    return this.recent;
  }
}

/** One set of timers per slot. Only their instants are kept in order, because comparing keys is slow. */
export class Timers extends Bags<Agenda, Timer> {
  find(slot: number, [at, key]: Timer): Tally<Timer> | undefined {
    return this.values[slot]?.find(at)?.timers.get(key);
  }

  tallies(slot: number): Tally<Timer>[] {
    return this.values[slot]?.moments.slice().flatMap(({ timers }) => [...timers.values()]) ?? [];
  }

  first(slot: number): number | undefined {
    return this.values[slot]?.moments.first()?.at;
  }

  /** Lists the timers up to an instant, by time and then by key, so that a restore does not change their order. */
  listUpTo(slot: number, upTo: number, timers: Timer[]): void {
    const moments = this.values[slot]?.moments;
    const count = moments?.countWhile(({ at }) => at <= upTo);
    for (const moment of moments?.slice(0, count) ?? []) {
      moment.sorted ??= Array.from(moment.timers.values(), ({ value }) => value).sort(byKey);
      for (const timer of moment.sorted) timers.push(timer);
    }
  }

  protected override fieldOf({ value: [at, key] }: Tally<Timer>): string {
    return `[${keyText(at)},${keyText(key)}]`;
  }

  protected override textOf({ count }: Tally<Timer>): string | undefined {
    return count === 0 ? undefined : `${count}`;
  }

  protected insert(slot: number, tally: Tally<Timer>): void {
    const [at, key] = tally.value;
    this.values[slot] ??= new Agenda();
    const agenda = this.values[slot];
    let moment = agenda.find(at);
    if (moment === undefined) {
      moment = { at, timers: new Map(), sorted: undefined };
      agenda.moments.insert(moment);
    }
    moment.timers.set(key, tally);
    moment.sorted = undefined;
    agenda.size++;
  }

  protected remove(slot: number, { value: [at, key] }: Tally<Timer>): void {
    const agenda = this.values[slot] as Agenda;
    const moment = agenda.find(at) as Moment;
    moment.timers.delete(key);
    moment.sorted = undefined;
    agenda.size--;
    if (moment.timers.size > 0) return;
    agenda.moments.remove(moment);
    agenda.recent = undefined;
  }
}
