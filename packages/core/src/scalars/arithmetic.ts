import { type DataType, isIntegral } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';
import { commonType, toWhole } from './coerce.ts';
import { bindDateArithmetic } from './date-arithmetic.ts';
import { type Numeric, narrow } from './numbers.ts';
import type { BoundScalar, CallSite } from './scalar-function.ts';
import { bindStrict, DOUBLE, infix, isOpen, type Library, mismatch, NUMBER, type Parameter } from './signature.ts';

type Binary = (a: Value, b: Value) => Value;

interface Operation {
  doubles(a: number, b: number): number | null;
  bigints(a: bigint, b: bigint): bigint | null;
}

/** The type of arithmetic on the given types. Text counts as DOUBLE, and a DOUBLE settles it even beside an unknown. */
export function numericType(types: readonly DataType[]): DataType {
  if (types.includes('string') || types.includes('double')) return 'double';
  const type = commonType(types) ?? 'double';
  return type === 'null' ? 'double' : type;
}

function isWhole(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

function bindOperation(site: CallSite, { doubles, bigints }: Operation): BoundScalar {
  const type = numericType(site.types);
  if (type === 'double') return bindStrict(site, [DOUBLE, DOUBLE], type, doubles);
  if (type === 'float') {
    return bindStrict(site, [DOUBLE, DOUBLE], type, (a, b) => {
      const result = doubles(Math.fround(a), Math.fround(b));
      return result === null ? null : Math.fround(result);
    });
  }
  const integral = isIntegral(type);
  return bindStrict(site, [NUMBER, NUMBER], type, (a, b) => {
    if ((typeof a === 'number' && typeof b === 'number') || !isWhole(a) || !isWhole(b)) {
      const result = doubles(Number(a), Number(b));
      if (result === null) return null;
      // Integers have no -0, and adding 0 removes it.
      if (!integral || Number.isSafeInteger(result) || !isWhole(a) || !isWhole(b)) return result + 0;
    }
    return bigints(BigInt(a), BigInt(b));
  });
}

/**
 * Puts a path for two numbers in front of the general one. Each operator spells its own out, so that the JIT sees one
 * operation in each. Results that need thought (zero, NaN, unsafe integers) fail `isPlain` and go the general way.
 */
function bindQuick(site: CallSite, operation: Operation, quick: (general: Binary) => Binary): BoundScalar {
  const { type, apply } = bindOperation(site, operation);
  return { type, apply: type === 'float' ? apply : quick(apply) };
}

function isPlain(result: number): boolean {
  return result !== 0 && Math.abs(result) <= Number.MAX_SAFE_INTEGER;
}

const ADD: Operation = { doubles: (a, b) => a + b, bigints: (a, b) => a + b };
const SUBTRACT: Operation = { doubles: (a, b) => a - b, bigints: (a, b) => a - b };
const MULTIPLY: Operation = { doubles: (a, b) => a * b, bigints: (a, b) => a * b };
const REMAINDER: Operation = {
  doubles: (a, b) => (b === 0 ? null : a % b),
  bigints: (a, b) => (b === 0n ? null : a % b),
};
const POSITIVE_REMAINDER: Operation = {
  doubles: (a, b) => (b === 0 ? null : a % b < 0 ? ((a % b) + b) % b : a % b),
  bigints: (a, b) => (b === 0n ? null : a % b < 0n ? ((a % b) + b) % b : a % b),
};

function bindDivide(site: CallSite): BoundScalar {
  const { type, apply } = bindStrict(site, [DOUBLE, DOUBLE], 'double', (a, b) => (b === 0 ? null : a / b));
  return { type, apply: (a, b) => (typeof a === 'number' && typeof b === 'number' && b !== 0 ? a / b : apply(a, b)) };
}

function quotient(a: Numeric, b: Numeric): Value {
  if (b === 0 || b === 0n) return null;
  if (typeof a === 'number' && typeof b === 'number') return (a - (a % b)) / b + 0;
  return BigInt(a) / BigInt(b);
}

const WHOLE: Parameter<Numeric> = (site, index) => {
  if (!isOpen(site.types[index]) && !isIntegral(site.types[index])) throw mismatch(site, index, 'a whole number');
  return toWhole;
};

function bitwise(symbol: string, ints: (a: number, b: number) => number, bigints: (a: bigint, b: bigint) => bigint) {
  return infix(symbol, (site) =>
    bindStrict(site, [WHOLE, WHOLE], numericType(site.types), (a, b) => {
      if (typeof a === 'bigint' || typeof b === 'bigint') return bigints(BigInt(a), BigInt(b));
      return (a | 0) === a && (b | 0) === b ? ints(a, b) : narrow(bigints(BigInt(a), BigInt(b)));
    }),
  );
}

function bindNegative(site: CallSite): BoundScalar {
  const type = numericType(site.types);
  const signedZero = type === 'double' || type === 'float';
  return bindStrict(site, [NUMBER], type, (a) => (a === 0 && !signedZero ? 0 : -a));
}

export const ARITHMETIC: Library = {
  '+': infix(
    '+',
    (site) =>
      bindDateArithmetic(site, 1) ??
      bindQuick(
        site,
        ADD,
        (general) => (a, b) =>
          typeof a === 'number' && typeof b === 'number' && isPlain(a + b) ? a + b : general(a, b),
      ),
  ),
  '-': infix(
    '-',
    (site) =>
      bindDateArithmetic(site, -1) ??
      bindQuick(
        site,
        SUBTRACT,
        (general) => (a, b) =>
          typeof a === 'number' && typeof b === 'number' && isPlain(a - b) ? a - b : general(a, b),
      ),
  ),
  '*': infix('*', (site) =>
    bindQuick(
      site,
      MULTIPLY,
      (general) => (a, b) => (typeof a === 'number' && typeof b === 'number' && isPlain(a * b) ? a * b : general(a, b)),
    ),
  ),
  '/': infix('/', bindDivide),
  '%': infix('%', (site) => bindOperation(site, REMAINDER)),
  div: infix('div', (site) => bindStrict(site, [WHOLE, WHOLE], 'bigint', quotient)),
  pmod: { arity: [2, 2], bind: (site) => bindOperation(site, POSITIVE_REMAINDER) },
  negative: { arity: [1, 1], bind: bindNegative, print: ([a]) => `(- ${a})` },
  '&': bitwise(
    '&',
    (a, b) => a & b,
    (a, b) => a & b,
  ),
  '|': bitwise(
    '|',
    (a, b) => a | b,
    (a, b) => a | b,
  ),
  '^': bitwise(
    '^',
    (a, b) => a ^ b,
    (a, b) => a ^ b,
  ),
  '~': {
    arity: [1, 1],
    bind: (site) =>
      bindStrict(site, [WHOLE], numericType(site.types), (a) => (typeof a === 'bigint' ? ~a : narrow(~BigInt(a)))),
    print: ([a]) => `~${a}`,
  },
};
