export type { ServerOptions } from './guard.ts';
export type { ListenOptions, ViewServer } from './listen.ts';
export { serve, type ViewHandler, viewHandler } from './serve.ts';
export { serveMetrics } from './serve-metrics.ts';
export type { View, ViewOptions } from './view.ts';
