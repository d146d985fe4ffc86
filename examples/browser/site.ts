import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Rolldown } from 'tsdown';

/** The page's two files, by name. */
export async function embeddedPage(): Promise<Record<'index.html' | 'main.js', string>> {
  const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
  const { output } = await Rolldown.build({
    input: beside('main.ts'),
    tsconfig: beside('../../tsconfig.json'),
    platform: 'browser',
    write: false,
    output: { format: 'iife', minify: true },
  });
  return { 'index.html': readFileSync(beside('index.html'), 'utf8'), 'main.js': output[0].code };
}
