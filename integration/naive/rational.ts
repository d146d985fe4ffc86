/** Finite numbers as exact fractions over one denominator. */
export function fractions(values: readonly number[]): { numerators: bigint[]; denominator: bigint } {
  const parts = values.map((value) => {
    let doubled = value;
    let doublings = 0;
    for (; !Number.isInteger(doubled); doublings++) doubled *= 2;
    return { whole: BigInt(doubled), doublings };
  });
  const most = Math.max(0, ...parts.map((part) => part.doublings));
  return {
    numerators: parts.map(({ whole, doublings }) => whole << BigInt(most - doublings)),
    denominator: 1n << BigInt(most),
  };
}

export function total(values: readonly bigint[]): bigint {
  return values.reduce((a, b) => a + b, 0n);
}

/** The double nearest to a fraction with a positive denominator, ties to even. */
export function nearestDouble(numerator: bigint, denominator: bigint): number {
  if (numerator === 0n) return 0;
  if (numerator < 0n) return -nearestDouble(-numerator, denominator);
  const inUnitsOf = (exponent: number): [bigint, bigint] =>
    exponent < 0 ? [numerator << BigInt(-exponent), denominator] : [numerator, denominator << BigInt(exponent)];

  // The smallest unit in which the fraction's whole part fits 53 bits; doubles have none below 2^-1074.
  let exponent = Math.max(-1074, numerator.toString(2).length - denominator.toString(2).length - 53);
  let [top, bottom] = inUnitsOf(exponent);
  if (top / bottom >= 2n ** 53n) [top, bottom] = inUnitsOf(++exponent);

  const floor = top / bottom;
  const twiceRest = 2n * (top % bottom);
  const up = twiceRest > bottom || (twiceRest === bottom && floor % 2n === 1n);
  return Number(up ? floor + 1n : floor) * 2 ** exponent;
}
