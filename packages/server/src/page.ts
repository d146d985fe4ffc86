import { existsSync, readFileSync } from 'node:fs';

/** The bundled page, as seen from the package's entry, from one of its chunks, and from this source file. */
const FOLDERS = ['page/', '../page/', '../../dashboard/dist/'];

export const PAGE_FILES: Readonly<Record<string, string>> = {
  'index.html': 'text/html',
  'page.js': 'text/javascript',
  'page.css': 'text/css',
  'uPlot.min.css': 'text/css',
};

export const PAGE_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'";

export function pageFile(name: string): string {
  const url = FOLDERS.map((folder) => new URL(folder + name, import.meta.url)).find(existsSync);
  if (url === undefined)
    throw new Error("The page is missing. If you bundle rxcube/server, copy rxcube's dist/page beside the bundle.");
  return readFileSync(url, 'utf8');
}
