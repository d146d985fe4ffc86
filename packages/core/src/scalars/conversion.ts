import { invalidQuery } from '../errors.ts';
import { intervalText, parseInterval } from '../time/interval.ts';
import { printType } from '../values/data-type.ts';
import { parseDecimal, parseType } from '../values/ddl.ts';
import type { Value } from '../values/value.ts';
import { canCast, caster } from './cast.ts';
import { roundDouble } from './numbers.ts';
import type { BoundScalar, CallSite } from './scalar-function.ts';
import { type Library, literalText } from './signature.ts';

function bindCast(site: CallSite): BoundScalar {
  const [from] = site.types;
  const ddl = literalText(site, 1);
  const type = parseType(ddl);
  if (!canCast(from, type)) throw invalidQuery(`${printType(from)} cannot be cast to ${printType(type)}.`);
  const cast = caster(from, type, site.timeZone);
  const decimal = parseDecimal(ddl);
  if (decimal === undefined) return { type, apply: cast };
  const limit = Number(`1e${decimal.precision - decimal.scale}`);
  const apply = (value: Value): Value => {
    const double = cast(value) as number | null;
    const rounded = double === null ? Number.NaN : roundDouble(double, decimal.scale, false);
    return Math.abs(rounded) < limit ? rounded : null;
  };
  return { type, apply };
}

function printDdl(ddl: string): string {
  const decimal = parseDecimal(ddl);
  return decimal ? `DECIMAL(${decimal.precision},${decimal.scale})` : printType(parseType(ddl));
}

export const CONVERSION: Library = {
  cast: {
    arity: [2, 2],
    bind: bindCast,
    print: ([value, type], [, ddl]) => `CAST(${value} AS ${typeof ddl === 'string' ? printDdl(ddl) : type})`,
  },
  interval: {
    arity: [1, 1],
    bind(site) {
      const interval = parseInterval(literalText(site, 0));
      return { type: 'interval', apply: () => interval };
    },
    print: ([arg], [text]) => `INTERVAL '${typeof text === 'string' ? intervalText(parseInterval(text)) : arg}'`,
  },
};
