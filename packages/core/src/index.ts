export * from './errors.ts';
export * from './expressions/expr.ts';
export * from './values/compare.ts';
export * from './values/data-type.ts';
export * from './values/print.ts';
export * from './values/value.ts';
