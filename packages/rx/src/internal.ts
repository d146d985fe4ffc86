/** What the other packages of the workspace need, and users do not. */
export { Changes, type Origin, published } from './changes.ts';
export { watermarkPlan } from './options.ts';
export { holdSource } from './paced.ts';
export { type AnyRow, Query } from './query.ts';
export { ofKind, type PositionKind } from './rebuild/positions.ts';
export { matched } from './rebuild/result-changes.ts';
export { deploymentOf } from './run/deployment.ts';
export { defaultMemoryLimit } from './run/memory-budget.ts';
export { ownerOf } from './run/ownership.ts';
export { SessionLayer } from './run/session-layer.ts';
