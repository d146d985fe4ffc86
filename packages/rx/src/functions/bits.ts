import type { Aggregate } from '../column.ts';
import type { Arg, NumericUsesOf } from '../typing.ts';
import { aggregateCall } from './aggregate-call.ts';

type OfBits = <const A, R = unknown>(column: Arg<A, R>) => Aggregate<number | bigint | null, NumericUsesOf<A>, R>;

/**
 * The bits, of 64, that are set in every value.
 * @example F.bitAnd('flags')
 */
export const bitAnd: OfBits = (column) => aggregateCall('bit_and', [column]);

/**
 * The bits, of 64, that are set in any value.
 * @example F.bitOr('flags')
 */
export const bitOr: OfBits = (column) => aggregateCall('bit_or', [column]);

/**
 * The bits, of 64, that are set in an odd number of the values.
 * @example F.bitXor('flags')
 */
export const bitXor: OfBits = (column) => aggregateCall('bit_xor', [column]);
