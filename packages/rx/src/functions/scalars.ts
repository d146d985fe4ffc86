export * from './conditionals.ts';
export * from './dates.ts';
export * from './math.ts';
export * from './structs.ts';
export * from './text.ts';
export * from './timestamps.ts';
