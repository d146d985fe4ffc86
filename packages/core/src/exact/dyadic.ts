const bits = new DataView(new ArrayBuffer(8));

/** An exact number, `mantissa × 2^exponent`. Every finite double and every bigint is one, as are their sums and products. */
export class Dyadic {
  static readonly ZERO: Dyadic = new Dyadic(0n, 0);

  constructor(
    readonly mantissa: bigint,
    readonly exponent: number,
  ) {}

  /** `value` must be finite. */
  static of(value: number | bigint): Dyadic {
    if (typeof value === 'bigint' || Number.isInteger(value)) return new Dyadic(BigInt(value), 0);
    bits.setFloat64(0, value);
    const high = bits.getUint32(0);
    const biased = (high >>> 20) & 0x7ff;
    const mantissa = ((high & 0xfffff) + (biased === 0 ? 0 : 0x100000)) * 2 ** 32 + bits.getUint32(4);
    return new Dyadic(BigInt(value < 0 ? -mantissa : mantissa), Math.max(biased, 1) - 1075);
  }

  get isZero(): boolean {
    return this.mantissa === 0n;
  }

  /** The base-2 logarithm of the magnitude, rounded up by at most 4. */
  get magnitude(): number {
    return (this.mantissa < 0n ? -this.mantissa : this.mantissa).toString(16).length * 4 + this.exponent;
  }

  plus(other: Dyadic): Dyadic {
    if (this.isZero) return other;
    if (other.isZero) return this;
    const gap = this.exponent - other.exponent;
    return gap >= 0
      ? new Dyadic((this.mantissa << BigInt(gap)) + other.mantissa, other.exponent)
      : new Dyadic(this.mantissa + (other.mantissa << BigInt(-gap)), this.exponent);
  }

  minus(other: Dyadic): Dyadic {
    return this.plus(new Dyadic(-other.mantissa, other.exponent));
  }

  times(other: Dyadic | number): Dyadic {
    const factor = typeof other === 'number' ? Dyadic.of(other) : other;
    return new Dyadic(this.mantissa * factor.mantissa, this.exponent + factor.exponent);
  }

  /** The value as a bigint, if it is whole. */
  toBigInt(): bigint | undefined {
    if (this.exponent >= 0) return this.mantissa << BigInt(this.exponent);
    const whole = this.mantissa >> BigInt(-this.exponent);
    return whole << BigInt(-this.exponent) === this.mantissa ? whole : undefined;
  }

  /** The double nearest to `this × 2^scale`. */
  toNumber(scale = 0): number {
    if (this.isZero) return 0;
    const size = this.mantissa < 0n ? -this.mantissa : this.mantissa;
    const dropped = Math.max(0, this.magnitude - this.exponent - 64);
    let kept = size >> BigInt(dropped);
    // A set last bit stands for all that was dropped, so that a near tie is not rounded as a tie.
    if (kept << BigInt(dropped) !== size) kept |= 1n;
    const exponent = this.exponent + dropped + scale;
    const half = exponent >> 1;
    return Number(this.mantissa < 0n ? -kept : kept) * powerOfTwo(half) * powerOfTwo(exponent - half);
  }
}

/** `2 ** n` is not exact in every JavaScript engine. */
function powerOfTwo(exponent: number): number {
  bits.setUint32(0, Math.max(0, Math.min(2047, exponent + 1023)) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}
