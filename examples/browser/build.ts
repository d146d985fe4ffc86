// npx tsx examples/browser/build.ts
import { mkdirSync, writeFileSync } from 'node:fs';
import { embeddedPage } from './site.ts';

const folder = new URL('dist/', import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(await embeddedPage())) writeFileSync(new URL(name, folder), text);
console.log(`Open ${folder}index.html`);
