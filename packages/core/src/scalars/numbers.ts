/** Numbers to and from text, and decimal rounding, as the JVM does them. */

export type Numeric = number | bigint;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WHOLE = /^[+-]?\d{1,19}$/;
const SPECIAL = /^(?:nan|([+-]?)inf(?:inity)?)$/i;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

/** A whole number as a number while that is safe, and as a bigint beyond. */
export function narrow(value: bigint): Numeric {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** The number that text spells, or null. A BIGINT too long for a double stays exact. */
export function parseNumber(untrimmed: string): Numeric | null {
  const text = untrimmed.trim();
  if (DECIMAL.test(text)) {
    const number = Number(text);
    return Math.abs(number) > Number.MAX_SAFE_INTEGER && WHOLE.test(text) ? BigInt(text) : number;
  }
  const special = SPECIAL.exec(text);
  if (special === null) return null;
  return special[1] === undefined ? Number.NaN : Number(`${special[1]}Infinity`);
}

/** Java's `Double.toString`: always a fraction, and an exponent outside 0.001 to 10,000,000. */
export function doubleText(value: number): string {
  if (!Number.isFinite(value)) return `${value}`;
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  const [digits, exponent] = value.toExponential().split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}E${Number(exponent)}`;
}

/** The double with the fewest digits that stands for the same FLOAT. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** Drops the last `count` digits, rounding a half away from zero or to the even neighbour. */
function dropDigits(value: bigint, count: number, halfEven: boolean): bigint {
  if (value < 0n) return -dropDigits(-value, count, halfEven);
  if (count > `${value}`.length) return 0n;
  const unit = 10n ** BigInt(count);
  const kept = value / unit;
  const twice = (value % unit) * 2n;
  return twice > unit || (twice === unit && (!halfEven || kept % 2n === 1n)) ? kept + 1n : kept;
}

export function roundBigint(value: bigint, scale: number, halfEven: boolean): bigint {
  if (scale >= 0) return value;
  const kept = dropDigits(value, -scale, halfEven);
  return kept === 0n ? kept : kept * 10n ** BigInt(-scale);
}

/** Rounds the decimal that a double prints as, so 2.675 goes to 2.68 although the double lies just below 2.675. */
export function roundDouble(value: number, scale: number, halfEven: boolean): number {
  if (scale >= 0 && scale < POWERS_OF_TEN.length) {
    const scaled = value * POWERS_OF_TEN[scale];
    const nearest = Math.round(scaled);
    // Away from a half, the error of the multiplication cannot change the outcome.
    if (Math.abs(scaled) < 1e12 && Math.abs(scaled - nearest) < 0.499) return nearest / POWERS_OF_TEN[scale] + 0;
  }
  if (!Number.isFinite(value)) return value;
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const excess = fraction.length - Number(exponent) - scale;
  return excess <= 0 ? value : Number(`${dropDigits(BigInt(whole + fraction), excess, halfEven)}e${-scale}`);
}
