import { Bags, type Tally } from '../../cells/bags.ts';
import { Tree, type TreeRules } from '../../collections/tree.ts';
import { compareNumbers } from '../../values/compare.ts';

export type Timer = readonly [at: number, key: string];

/** The timers of one instant, by key. All the groups of a window share theirs. */
interface Moment {
  readonly at: number;
  readonly timers: Map<string, Tally<Timer>>;
}

const BY_TIME: TreeRules<Pick<Moment, 'at'>, never> = { compare: (a, b) => compareNumbers(a.at, b.at) };

class Agenda {
  size = 0;
  readonly moments = new Tree<Moment>(BY_TIME);

  find(at: number): Moment | undefined {
    return this.moments.find({ at } as Moment);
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

  /** The keys of the timers up to an instant, by time and then by key, so that a restore does not change their order. */
  keysUpTo(slot: number, upTo: number): string[] {
    const moments = this.values[slot]?.moments;
    const count = moments?.countWhile(({ at }) => at <= upTo);
    return moments?.slice(0, count).flatMap(({ timers }) => [...timers.keys()].sort()) ?? [];
  }

  protected insert(slot: number, tally: Tally<Timer>): void {
    const [at, key] = tally.value;
    this.values[slot] ??= new Agenda();
    const agenda = this.values[slot];
    let moment = agenda.find(at);
    if (moment === undefined) {
      moment = { at, timers: new Map() };
      agenda.moments.insert(moment);
    }
    moment.timers.set(key, tally);
    agenda.size++;
  }

  protected remove(slot: number, { value: [at, key] }: Tally<Timer>): void {
    const agenda = this.values[slot] as Agenda;
    const moment = agenda.find(at) as Moment;
    moment.timers.delete(key);
    if (moment.timers.size === 0) agenda.moments.remove(moment);
    agenda.size--;
  }
}
