import { fileURLToPath } from 'node:url';
import { defineConfig } from 'tsdown';
import manifest from './package.json' with { type: 'json' };
import tsconfig from './tsconfig.json' with { type: 'json' };

// The one list of entries is `paths` in tsconfig.json: `rxcube` and each `rxcube/NAME` there is published.
const entry = Object.fromEntries(
  Object.entries(tsconfig.compilerOptions.paths)
    .filter(([name]) => name.split('/')[0] === 'rxcube')
    .map(([name, [source]]) => [name.slice('rxcube/'.length) || 'index', source]),
);

const library = defineConfig({
  name: 'library',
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

// The command is a bundle of its own, holding the little of RxJS that it uses: loading all of RxJS would double its start-up.
const command = defineConfig({
  name: 'command',
  entry: { rxcube: 'packages/cli/src/bin.ts' },
  outDir: 'dist/command',
  tsconfig: 'tsconfig.build.json',
  platform: 'node',
  target: 'node20',
  fixedExtension: false,
  alias: { rxjs: fileURLToPath(new URL('node_modules/rxjs/dist/esm/index.js', import.meta.url)) },
  deps: { alwaysBundle: ['rxjs'], onlyBundle: false },
  define: { RXCUBE_VERSION: JSON.stringify(manifest.version) },
  copy: [{ from: 'node_modules/rxjs/LICENSE.txt', rename: 'rxjs-LICENSE.txt' }],
  dts: false,
});

const page = defineConfig({
  name: 'page',
  entry: { page: 'packages/dashboard/src/page/main.ts' },
  outDir: 'dist/page',
  tsconfig: 'tsconfig.build.json',
  platform: 'browser',
  target: 'es2022',
  minify: true,
  deps: { alwaysBundle: [/./], onlyBundle: false },
  copy: [
    'packages/dashboard/src/page/index.html',
    'packages/dashboard/src/page/page.css',
    'node_modules/uplot/dist/uPlot.min.css',
    { from: 'node_modules/uplot/LICENSE', rename: 'uplot-LICENSE.txt' },
    { from: 'node_modules/eventsource-parser/LICENSE', rename: 'eventsource-parser-LICENSE.txt' },
    { from: 'node_modules/rxjs/LICENSE.txt', rename: 'rxjs-LICENSE.txt' },
  ],
  dts: false,
});

export default [library, command, page];
