/** What the other packages of the workspace need, and users do not. */
export { Changes, type Origin, published } from './changes.ts';
export { watermarkPlan } from './options.ts';
export { holdSource } from './paced.ts';
export { type AnyRow, Query } from './query.ts';
