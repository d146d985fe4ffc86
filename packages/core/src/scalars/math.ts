import { numericType } from './arithmetic.ts';
import { caster } from './cast.ts';
import { type Numeric, roundBigint, roundDouble } from './numbers.ts';
import type { BoundScalar, CallSite, ScalarFunction } from './scalar-function.ts';
import { BIGINT, bindStrict, DOUBLE, INT, type Library, NUMBER, printedAs, strict, withDefault } from './signature.ts';

function rounding(name: string, halfEven: boolean): ScalarFunction {
  const bind = (site: CallSite): BoundScalar => {
    const type = numericType([site.types[0]]);
    return bindStrict(site, [NUMBER, INT], type, (value, scale) => {
      if (typeof value === 'bigint') return roundBigint(value, scale, halfEven);
      const rounded = roundDouble(value, scale, halfEven);
      return type === 'float' ? Math.fround(rounded) : rounded;
    });
  };
  return withDefault(name, { arity: [2, 2], bind }, 0);
}

function toWhole(name: string, round: (value: number) => number): ScalarFunction {
  const saturate = caster('double', 'bigint', 'UTC');
  return printedAs(
    name,
    strict([NUMBER], 'bigint', (value) => (typeof value === 'bigint' ? value : saturate(round(value)))),
  );
}

function logarithm(log: (value: number) => number): ScalarFunction {
  return strict([DOUBLE], 'double', (value) => (value <= 0 ? null : log(value)));
}

const ln = logarithm(Math.log);
const logToBase = strict([DOUBLE, DOUBLE], 'double', (base, value) =>
  base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base),
);
const power = strict([DOUBLE, DOUBLE], 'double', Math.pow);
const sign = strict([DOUBLE], 'double', Math.sign);

function bindNanvl(site: CallSite): BoundScalar {
  const [first, second] = [DOUBLE(site, 0), DOUBLE(site, 1)];
  const type = site.types.every((each) => each === 'float') ? 'float' : 'double';
  return { type, apply: (a, b) => (Number.isNaN(first(a)) ? second(b) : first(a)) };
}

function absolute(value: Numeric): Numeric {
  return typeof value === 'number' ? Math.abs(value) : value < 0n ? -value : value;
}

export const MATH: Library = {
  abs: { arity: [1, 1], bind: (site) => bindStrict(site, [NUMBER], numericType(site.types), absolute) },
  round: rounding('round', false),
  bround: rounding('bround', true),
  floor: toWhole('FLOOR', Math.floor),
  ceil: toWhole('CEIL', Math.ceil),
  ceiling: toWhole('ceiling', Math.ceil),
  sqrt: printedAs('SQRT', strict([DOUBLE], 'double', Math.sqrt)),
  exp: printedAs('EXP', strict([DOUBLE], 'double', Math.exp)),
  pow: power,
  power: printedAs('POWER', power),
  ln,
  log: {
    arity: [1, 2],
    bind: (site) => (site.types.length === 1 ? ln : logToBase).bind(site),
    print: (args) => `LOG(${args.length === 1 ? `E(), ${args[0]}` : args.join(', ')})`,
  },
  log10: printedAs('LOG10', logarithm(Math.log10)),
  log2: printedAs(
    'LOG2',
    logarithm((value) => Math.log(value) / Math.LN2),
  ),
  sign,
  signum: printedAs('SIGNUM', sign),
  bin: strict([BIGINT], 'string', (value) => BigInt.asUintN(64, BigInt(value)).toString(2)),
  nanvl: { arity: [2, 2], bind: bindNanvl },
};
