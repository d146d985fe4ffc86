import type { FrameOffset, FrameSpec } from '../../expressions/expr.ts';
import { DAY, HOUR } from '../../time/calendar.ts';
import { addInterval } from '../../time/interval.ts';
import type { TimeZone } from '../../time/zone.ts';
import { compareSorted } from '../../values/sort.ts';
import type { Value } from '../../values/value.ts';
import type { Member } from './member.ts';
import type { Partition } from './partition.ts';
import type { Disturbance } from './window-function.ts';

/** Which members a row's frame holds. */
export interface Frame {
  /** Whether it starts at the partition's first row, and whether it ends at its last. */
  readonly fromFirst: boolean;
  readonly toLast: boolean;
  /** Whether it never holds more than a few pages of rows. */
  readonly isShort: boolean;
  start(partition: Partition, position: number, member: Member): number;
  /** One past the last position. It may be before the start. */
  end(partition: Partition, position: number, member: Member): number;
  /**
   * The rows whose frames a disturbance changes, as [from, to). On an unbounded side it leaves out the rows beyond,
   * whose frames all gain or lose just that member.
   */
  near(partition: Partition, disturbance: Disturbance): [number, number];
}

export function frameOf({ unit, start, end }: FrameSpec, zone: TimeZone): Frame {
  return unit === 'rows' ? new RowsFrame(start as number, end as number) : new RangeFrame(start, end, zone);
}

const SHORT_FRAME = 32;

class RowsFrame implements Frame {
  readonly fromFirst: boolean;
  readonly toLast: boolean;
  readonly isShort: boolean;
  private readonly ahead: number;
  private readonly behind: number;

  constructor(
    private readonly from: number,
    private readonly to: number,
  ) {
    this.fromFirst = !Number.isFinite(from);
    this.toLast = !Number.isFinite(to);
    this.isShort = to - from <= SHORT_FRAME;
    const offsets = [0, from, to].filter(Number.isFinite);
    this.ahead = Math.max(...offsets);
    this.behind = -Math.min(...offsets);
  }

  start({ size }: Partition, position: number): number {
    return this.fromFirst ? 0 : Math.max(0, Math.min(size, position + this.from));
  }

  end({ size }: Partition, position: number): number {
    return this.toLast ? size : Math.max(0, Math.min(size, position + this.to + 1));
  }

  near(_: Partition, { position }: Disturbance): [number, number] {
    return [position - this.ahead, position + this.behind + 1];
  }
}

/** The least and the most that an offset can amount to. Days and months differ in length. */
export function extentOf(offset: FrameOffset): [number, number] {
  if (typeof offset === 'number') return [offset, offset];
  const { months, days, millis } = offset;
  const usual = Math.round(months * 30.436875 * DAY) + days * DAY + millis;
  const slack = months !== 0 ? 6 * DAY : days !== 0 ? 26 * HOUR : 0;
  return [usual - slack, usual + slack];
}

/** One edge of a range frame. */
class Edge {
  private member: Member | undefined;
  private limit: Value = null;

  constructor(
    private readonly offset: FrameOffset,
    private readonly zone: TimeZone,
  ) {}

  /** Whether `other` is before (negative), at or after the edge of the frame of `member`. */
  compare({ order }: Partition, other: Member, member: Member): number {
    if (this.offset === 0) return order.compareKeys(other, member);
    if (member !== this.member) {
      this.member = member;
      this.limit = this.moved(member.first, order.leading.descending ? -1 : 1);
    }
    return compareSorted(other.first, this.limit, order.leading);
  }

  private moved(point: Value, sign: number): Value {
    const { offset } = this;
    if (point === null) return null;
    if (typeof offset !== 'number') return addInterval(point as number, offset, sign, this.zone);
    return typeof point === 'bigint' && Number.isInteger(offset)
      ? point + BigInt(sign * offset)
      : Number(point) + sign * offset;
  }
}

class RangeFrame implements Frame {
  readonly fromFirst: boolean;
  readonly toLast: boolean;
  readonly isShort = false;
  private readonly lower: Edge;
  private readonly upper: Edge;
  /** The nearest and the farthest that each edge can be. Unlike calendar edges, these never move backward. */
  private readonly lowerBounds: Edge[];
  private readonly upperBounds: Edge[];

  constructor(start: FrameOffset, end: FrameOffset, zone: TimeZone) {
    this.fromFirst = start === Number.NEGATIVE_INFINITY;
    this.toLast = end === Number.POSITIVE_INFINITY;
    this.lower = new Edge(start, zone);
    this.upper = new Edge(end, zone);
    this.lowerBounds = extentOf(start).map((offset) => new Edge(offset, zone));
    this.upperBounds = extentOf(end).map((offset) => new Edge(offset, zone));
  }

  start(partition: Partition, _: number, member: Member): number {
    return this.fromFirst ? 0 : partition.countWhile((other) => this.lower.compare(partition, other, member) < 0);
  }

  end(partition: Partition, _: number, member: Member): number {
    return this.toLast
      ? partition.size
      : partition.countWhile((other) => this.upper.compare(partition, other, member) <= 0);
  }

  near(partition: Partition, { member }: Disturbance): [number, number] {
    const endBefore = (edge: Edge): number =>
      partition.countWhile((other) => edge.compare(partition, member, other) > 0);
    const startBy = (edge: Edge): number =>
      partition.countWhile((other) => edge.compare(partition, member, other) >= 0);
    const from = this.toLast ? startBy(this.lowerBounds[1]) : endBefore(this.upperBounds[1]);
    return [from, this.fromFirst ? endBefore(this.upperBounds[0]) : startBy(this.lowerBounds[0])];
  }
}
