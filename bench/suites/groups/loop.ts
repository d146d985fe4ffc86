// The hand-written baseline: nested Maps, mutable groups, a dirty list and plain floating-point sums.
import type { Sale } from '../../sales.ts';
import type { Implementation, Reader, Totals } from './reader.ts';

class Group<A, B> {
  readonly a: A | null;
  readonly b: B | null;
  n = 0;
  quantitySum = 0;
  quantities = 0;
  priceSum = 0;
  prices = 0;
  dirty = false;

  constructor(a: A | null, b: B | null) {
    this.a = a;
    this.b = b;
  }

  add(sale: Sale, dirty: Group<A, B>[]): void {
    this.n++;
    if (sale.Quantity !== null) {
      this.quantitySum += sale.Quantity;
      this.quantities++;
    }
    if (sale.UnitPrice !== null) {
      this.priceSum += sale.UnitPrice;
      this.prices++;
    }
    if (!this.dirty) {
      this.dirty = true;
      dirty.push(this);
    }
  }

  get quantity(): number | null {
    return this.quantities === 0 ? null : this.quantitySum;
  }

  get price(): number | null {
    return this.prices === 0 ? null : this.priceSum / this.prices;
  }
}

interface Branch<A, B> {
  readonly subtotal: Group<A, B>;
  readonly leaves: Map<B, Group<A, B>>;
}

function groupIn<K, A, B>(groups: Map<K, Group<A, B>>, key: K, a: A | null, b: B | null): Group<A, B> {
  let group = groups.get(key);
  if (group === undefined) {
    group = new Group(a, b);
    groups.set(key, group);
  }
  return group;
}

function branchIn<A, B>(branches: Map<A, Branch<A, B>>, a: A): Branch<A, B> {
  let branch = branches.get(a);
  if (branch === undefined) {
    branch = { subtotal: new Group<A, B>(a, null), leaves: new Map() };
    branches.set(a, branch);
  }
  return branch;
}

function emit<A, B>(dirty: Group<A, B>[], reader: Reader, toRow: (group: Group<A, B>) => Totals): void {
  for (const group of dirty) {
    group.dirty = false;
    reader.read(toRow(group));
  }
}

export default {
  byStock(reader) {
    const products = new Map<string, Group<string, null>>();
    return {
      tick(sales) {
        const dirty: Group<string, null>[] = [];
        for (const sale of sales) groupIn(products, sale.StockCode, sale.StockCode, null).add(sale, dirty);
        emit(dirty, reader, (g) => ({ StockCode: g.a, n: g.n, quantity: g.quantity, price: g.price }));
      },
    };
  },

  rollup(reader) {
    const total = new Group<string, string>(null, null);
    const days = new Map<string, Branch<string, string>>();
    return {
      tick(sales) {
        const dirty: Group<string, string>[] = [];
        for (const sale of sales) {
          const day = branchIn(days, sale.day);
          groupIn(day.leaves, sale.Country, sale.day, sale.Country).add(sale, dirty);
          day.subtotal.add(sale, dirty);
          total.add(sale, dirty);
        }
        emit(dirty, reader, (g) => ({ day: g.a, Country: g.b, n: g.n, quantity: g.quantity, price: g.price }));
      },
    };
  },

  cube(reader) {
    type Customer = Sale['CustomerID'];
    const total = new Group<Customer, string>(null, null);
    const customers = new Map<Customer, Branch<Customer, string>>();
    const products = new Map<string, Group<Customer, string>>();
    return {
      tick(sales) {
        const dirty: Group<Customer, string>[] = [];
        for (const sale of sales) {
          const customer = branchIn(customers, sale.CustomerID);
          groupIn(customer.leaves, sale.StockCode, sale.CustomerID, sale.StockCode).add(sale, dirty);
          groupIn(products, sale.StockCode, null, sale.StockCode).add(sale, dirty);
          customer.subtotal.add(sale, dirty);
          total.add(sale, dirty);
        }
        emit(dirty, reader, (g) => ({ CustomerID: g.a, StockCode: g.b, n: g.n, quantity: g.quantity, price: g.price }));
      },
    };
  },
} satisfies Implementation;
