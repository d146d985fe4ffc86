import { defineConfig } from 'tsdown';
import tsconfig from './tsconfig.json' with { type: 'json' };

// The one list of entries is `paths` in tsconfig.json: `rxcube` and each `rxcube/NAME` there is published.
const entry = Object.fromEntries(
  Object.entries(tsconfig.compilerOptions.paths)
    .filter(([name]) => name.split('/')[0] === 'rxcube')
    .map(([name, [source]]) => [name.slice('rxcube/'.length) || 'index', source]),
);

export default defineConfig({
  entry,
  tsconfig: 'tsconfig.build.json',
  platform: 'neutral',
  target: 'es2022',
  inputOptions: { resolve: { mainFields: ['module', 'main'] } },
  outputOptions: { chunkFileNames: 'chunks/[name]-[hash].js' },
  deps: { neverBundle: [/^node:/] },
  sourcemap: true,
  dts: { sourcemap: false },
  exports: true,
});
