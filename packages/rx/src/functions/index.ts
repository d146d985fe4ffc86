export * from './aggregates.ts';
export * from './bits.ts';
export * from './columns.ts';
export { type AggregateDefinition, defineAggregate } from './custom.ts';
export * from './expr.ts';
export * from './regression.ts';
export * from './scalars.ts';
export * from './statistics.ts';
export * from './windows.ts';
