/** approx_count_distinct: HyperLogLog++ (Heule, Nunkesser and Hall, 2013) with Spark's hash and register count. */

import { type Bags, mergeBags } from '../cells/bags.ts';
import { ValueCells } from '../cells/cells.ts';
import { addUnorderedBags } from '../cells/hash-bags.ts';
import type { Slots } from '../cells/slots.ts';
import type { MissingPages } from '../collections/pages.ts';
import { invalidQuery } from '../errors.ts';
import type { DataType } from '../values/data-type.ts';
import { printValue } from '../values/print.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound, type PendingChange, type RetractableBuffers } from './aggregate-function.ts';
import { sparkHash } from './spark-hash.ts';

const RANKS = 64;
const LEAST_PRECISION = 4;
/** Up to these estimates Spark counts empty registers instead, for each precision from the least. */
const LINEAR_LIMITS = [10, 20, 40, 80, 220, 400, 900, 1800, 3100, 6500, 15_500, 20_000, 50_000, 120_000, 350_000];

/** A value's mark is its register's index times 64, plus its rank. A register holds the highest rank it has seen. */
class Registers implements RetractableBuffers {
  readonly registers: ValueCells<Uint8Array>;
  /** How often each mark occurs, so that a register can fall back when its highest goes. */
  private readonly marks: Bags | undefined;

  constructor(
    slots: Slots,
    private readonly precision: number,
    private readonly type: DataType,
    retracts: boolean,
  ) {
    this.registers = slots.add(new ValueCells());
    this.marks = retracts ? addUnorderedBags(slots) : undefined;
  }

  update(slot: number, value: Value): void {
    if (value === null) return;
    const mark = this.markOf(value);
    const registers = this.open(slot);
    registers[mark >> 6] = Math.max(registers[mark >> 6], mark % RANKS);
    this.marks?.add(slot, mark, 1);
  }

  merge(slot: number, other: this, from: number): void {
    const others = other.registers.values[from];
    if (others === undefined) return;
    const registers = this.open(slot);
    for (let i = 0; i < others.length; i++) if (others[i] > registers[i]) registers[i] = others[i];
    if (this.marks) mergeBags(this.marks, slot, other.marks as Bags, from);
  }

  mayHold(slot: number, value: Value): boolean {
    return value === null || this.marks?.find(slot, this.markOf(value)) !== undefined;
  }

  retract(slot: number, value: Value): void {
    if (value === null) return;
    const marks = this.marks as Bags;
    const mark = this.markOf(value);
    marks.add(slot, mark, -1);
    const registers = this.open(slot);
    const index = mark >> 6;
    while (registers[index] > 0 && marks.find(slot, index * RANKS + registers[index]) === undefined) registers[index]--;
  }

  prefetch(slot: number, value: Value, _: Value, { removing }: PendingChange, missing: MissingPages): void {
    if (value === null || this.marks === undefined) return;
    const mark = this.markOf(value);
    this.marks.prefetch(slot, mark, removing, missing);
    if (!removing) return;
    // The register may fall back through each of its ranks.
    const index = mark >> 6;
    for (let rank = this.registers.values[slot]?.[index] ?? 0; rank > 0; rank--)
      this.marks.prefetch(slot, index * RANKS + rank, false, missing);
  }

  private open(slot: number): Uint8Array {
    this.registers.values[slot] ??= new Uint8Array(1 << this.precision);
    return this.registers.values[slot];
  }

  private markOf(value: Value): number {
    const hash = sparkHash(value, this.type);
    const high = Number(hash >> 32n);
    const rest = high << this.precision;
    const zeros = rest === 0 ? 32 - this.precision + Math.clz32(Number(hash & 0xffffffffn)) : Math.clz32(rest);
    return (high >>> (32 - this.precision)) * RANKS + zeros + 1;
  }
}

function estimate(registers: Uint8Array, precision: number): number {
  const m = registers.length;
  let empty = 0;
  let inverses = 0;
  for (const rank of registers) {
    if (rank === 0) empty++;
    else inverses += rank < 31 ? 1 / (1 << rank) : 2 ** -rank;
  }
  const linear = m * Math.log(m / empty);
  if (linear <= LINEAR_LIMITS[precision - LEAST_PRECISION]) return linear;
  const scale = ([0.673, 0.697, 0.709][precision - LEAST_PRECISION] ?? 0.7213 / (1 + 1.079 / m)) * m * m;
  const raw = scale / (inverses + empty);
  // Below 5m the raw estimate is too high. Spark corrects it from measured tables; this is Ertl's (2017) closed form.
  return raw >= 5 * m ? raw : scale / (inverses + m * sigma(empty / m));
}

function sigma(share: number): number {
  let sum = share;
  for (let power = share * share, weight = 1; power > 1e-20; power *= power, weight *= 2) sum += power * weight;
  return sum;
}

function precisionFor(rsd: Value = 0.05): number {
  const precision = typeof rsd === 'number' ? Math.ceil((2 * Math.log(1.106 / rsd)) / Math.LN2) : Number.NaN;
  if (precision >= LEAST_PRECISION && precision < LEAST_PRECISION + LINEAR_LIMITS.length) return precision;
  throw invalidQuery(
    `The relative error of approx_count_distinct must be from 0.0022 to 0.39, but is ${printValue(rsd)}.`,
  );
}

export const HYPERLOGLOG_AGGREGATES: Record<string, AggregateFunction> = {
  approx_count_distinct: {
    inputs: ['value'],
    constants: [0, 1],
    ownsDistinct: true,
    bind({ types, constants, retracts }) {
      const precision = precisionFor(constants[0]);
      const create = (slots: Slots): Registers => new Registers(slots, precision, types[0], retracts);
      return bound({ name: `registers ${precision}`, grows: retracts, create }, 'bigint', (buffers, slot) => {
        const registers = buffers.registers.values[slot];
        return registers === undefined ? 0 : Math.round(estimate(registers, precision));
      });
    },
  },
};
