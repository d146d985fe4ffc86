import { toBoolean } from './coerce.ts';
import { DOUBLE, isOpen, type Library, mismatch, type Parameter, strict } from './signature.ts';

export const BOOLEAN: Parameter<boolean> = (site, index) => {
  if (site.types[index] === 'boolean' || isOpen(site.types[index])) return toBoolean;
  throw mismatch(site, index, 'true or false');
};

export const PREDICATES: Library = {
  not: { ...strict([BOOLEAN], 'boolean', (a) => !a), print: ([a]) => `(NOT ${a})` },
  isnull: {
    arity: [1, 1],
    bind: () => ({ type: 'boolean', apply: (a) => a === null }),
    print: ([a]) => `(${a} IS NULL)`,
  },
  isnotnull: {
    arity: [1, 1],
    bind: () => ({ type: 'boolean', apply: (a) => a !== null }),
    print: ([a]) => `(${a} IS NOT NULL)`,
  },
  isnan: {
    arity: [1, 1],
    bind(site) {
      const read = DOUBLE(site, 0);
      return { type: 'boolean', apply: (a) => Number.isNaN(read(a)) };
    },
  },
};
