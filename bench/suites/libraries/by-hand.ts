/** Each workload's state for one key, as one would write it by hand. The loop and RxJS's scan both drive these. */
import type { Event, Read, Workload } from './workloads.ts';

export abstract class Accumulator {
  isDirty = false;

  constructor(
    readonly k1: unknown,
    readonly k2: unknown,
  ) {}

  abstract add(event: Event, sign: number): void;
  /** Passes on the rows that changed since the last call. */
  abstract emit(read: Read): void;
}

class Totals extends Accumulator {
  private count = 0;
  private quantity = 0;
  private price = 0;

  add({ Quantity, UnitPrice }: Event): void {
    this.count++;
    this.quantity += Quantity;
    this.price += UnitPrice;
  }

  emit(read: Read): void {
    read({ k1: this.k1, k2: this.k2, a: this.count, b: this.quantity, c: this.price / this.count });
  }
}

class Customers extends Accumulator {
  private readonly seen = new Set<number>();
  private emitted = 0;

  add({ CustomerID }: Event): void {
    this.seen.add(CustomerID);
  }

  emit(read: Read): void {
    if (this.seen.size > this.emitted) read({ k1: this.k1, a: this.seen.size });
    this.emitted = this.seen.size;
  }
}

class Extremes extends Accumulator {
  private readonly counts = new Map<number, number>();
  private least = Infinity;
  private most = -Infinity;

  add({ UnitPrice }: Event, sign: number): void {
    const count = (this.counts.get(UnitPrice) ?? 0) + sign;
    if (count === 0) this.counts.delete(UnitPrice);
    else this.counts.set(UnitPrice, count);
  }

  emit(read: Read): void {
    let least = Infinity;
    let most = -Infinity;
    for (const price of this.counts.keys()) {
      least = Math.min(least, price);
      most = Math.max(most, price);
    }
    if (least !== this.least || most !== this.most) read({ k1: this.k1, a: least, b: most }, this.counts.size === 0);
    this.least = least;
    this.most = most;
  }
}

class Ranks extends Accumulator {
  private readonly entries: { id: number; quantity: number; rank: number; dense: number; most: number }[] = [];

  add({ id, Quantity }: Event): void {
    this.entries.push({ id, quantity: Quantity, rank: 0, dense: 0, most: 0 });
  }

  emit(read: Read): void {
    const entries = this.entries.sort((a, b) => b.quantity - a.quantity);
    const most = entries[0].quantity;
    for (let i = 0, rank = 0, dense = 0; i < entries.length; i++) {
      const entry = entries[i];
      if (i === 0 || entry.quantity !== entries[i - 1].quantity) {
        rank = i + 1;
        dense++;
      }
      if (entry.rank === rank && entry.dense === dense && entry.most === most) continue;
      entry.rank = rank;
      entry.dense = dense;
      entry.most = most;
      read({ k1: entry.id, a: rank, b: dense, c: most });
    }
  }
}

/** It counts on rows coming in the order of their ids, which the libraries do not. */
class MovingAverage extends Accumulator {
  private readonly events: Event[] = [];
  private emitted = 0;

  add(event: Event): void {
    this.events.push(event);
  }

  emit(read: Read): void {
    for (const { events } = this; this.emitted < events.length; this.emitted++) {
      const first = Math.max(0, this.emitted - 6);
      let sum = 0;
      for (let i = first; i <= this.emitted; i++) sum += events[i].UnitPrice;
      read({ k1: events[this.emitted].id, a: sum / (this.emitted - first + 1) });
    }
  }
}

class TopTen extends Accumulator {
  private top: Event[] = [];
  private emitted = this.top;

  add(event: Event): void {
    if (this.top.length === 10 && event.Quantity <= this.top[9].Quantity) return;
    this.top = [...this.top, event].sort((a, b) => b.Quantity - a.Quantity).slice(0, 10);
  }

  emit(read: Read): void {
    const { top, emitted } = this;
    if (top === emitted) return;
    for (const event of emitted) if (!top.includes(event)) read({ k1: event.id, a: event.Quantity }, true);
    for (const event of top) if (!emitted.includes(event)) read({ k1: event.id, a: event.Quantity });
    this.emitted = top;
  }
}

export const ACCUMULATORS: Record<Workload['kind'], new (k1: unknown, k2: unknown) => Accumulator> = {
  totals: Totals,
  distinct: Customers,
  extremes: Extremes,
  ranks: Ranks,
  moving: MovingAverage,
  top: TopTen,
};

const KEYS = {
  StockCode: (event: Event): unknown => event.StockCode,
  day: (event: Event): unknown => event.day,
  Country: (event: Event): unknown => event.Country,
  CustomerID: (event: Event): unknown => event.CustomerID,
};

export type KeyOf = (event: Event) => unknown;

/** For each grouping set, how to read its two keys. One that it leaves out is undefined. */
export function keyReaders({ keys, sets }: Workload): (KeyOf | undefined)[][] {
  return sets.map((set) => keys.map((key) => (set.includes(key) ? KEYS[key] : undefined)));
}
