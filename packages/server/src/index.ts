export type { ServerOptions } from './guard.ts';
export { type ListenOptions, serve, type ViewHandler, type ViewServer, viewHandler } from './serve.ts';
export type { View, ViewOptions } from './view.ts';
