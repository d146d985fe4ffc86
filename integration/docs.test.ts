import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sql } from 'rxcube/sql';
import ts from 'typescript';
import { afterAll, expect, it, vi } from 'vitest';
import { programOf, root } from './program.ts';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const textOf = (page) => readFileSync(join(root, page), 'utf8');
const blocksOf = (language) =>
  pages.flatMap((page) =>
    [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code], i) => ({
      name: `${page.replace(/\W/g, '-')}-${i}`,
      code,
    })),
  );

/** What the examples take for granted. */
const PRELUDE = `
import { aggregate, cube, groupingSets, incremental, inserts, over, pivot, query, resumable, rollup, toRows, Window } from 'rxcube';
import * as F from 'rxcube/functions';
import { memoryStore } from 'rxcube/memory';
import { redisView } from 'rxcube/redis';
import { from, retry } from 'rxjs';
type Sale = { country: string; city: string; shop: string; customer: string; year: number; day: string; time: Date; amount: number };
type Click = { user: string; page: string; time: Date };
const sale: Sale = { country: 'NO', city: 'Oslo', shop: 'a', customer: 'b', year: 2025, day: '2025-01-01', time: new Date(0), amount: 20 };
const sales$ = from([sale]);
const clicks$ = from<Click[]>([{ user: 'a', page: '/', time: new Date(0) }]);
const orders$ = from([{ customer: 'a', paid: true }]);
const totals = query<Sale>().rollup('city', 'year').agg({ amount: F.sum('amount') });
const [store, redis, archive] = [memoryStore(), 'redis://localhost', (_: Click) => {}];
async function* readPagesFrom(offset: number) { yield { rows: [sale], nextOffset: offset + 1 }; }
`;

const folder = join(root, 'integration/.examples');
const examples = blocksOf('ts').map(({ name, code }) => {
  const imports = code.match(/^import .*\n/gm) ?? [];
  const own = imports.join('').match(/\w+(?=,| }| from)/g) ?? [];
  const prelude = PRELUDE.replace(/^import .*\n/gm, (line) =>
    line.includes('* as F') && own.includes('F')
      ? ''
      : line.replace(/(\w+),? (?=.*} from)/g, (all, word) => (own.includes(word) ? '' : all)),
  );
  const file = join(folder, `${name}.ts`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    file,
    `${imports.join('')}${name.startsWith('README') ? '' : prelude}{\n${code.replace(/^import .*\n/gm, '')}}\n`,
  );
  return { name, file, needsServer: /redisStore|redisView|runKafka|serve|watchView/.test(code) };
});
afterAll(() => rmSync(folder, { recursive: true }));

it('compiles every example', { timeout: 180_000 }, () => {
  const program = programOf(examples.map(({ file }) => file));
  const errors = examples.flatMap(({ name, file }) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(file))
      .map(({ messageText }) => `${name}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
  );
  expect(errors).toEqual([]);
});

it.each(examples.filter(({ needsServer }) => !needsServer))('runs $name', async ({ name, file }) => {
  const table = vi.spyOn(console, 'table').mockImplementation(() => {});
  await expect(import(file)).resolves.toBeDefined();
  if (name.startsWith('README')) expect(table.mock.lastCall[0]).toContainEqual({ city: null, year: null, amount: 7 });
});

it('plans every statement', () => {
  const statements = blocksOf('sql').flatMap(({ code }) => code.split(/;\n/).filter((text) => text.trim()));
  expect(statements.map((text) => sql(text).text)).toEqual(statements);
});

it.each(pages)('has no broken link in %s', (page) => {
  const isBroken = ([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    const anchors = () =>
      textOf(target)
        .match(/^#+ .*/gm)
        .map((line) =>
          line
            .replace(/^#+ |[^\w -]/g, '')
            .replaceAll(' ', '-')
            .toLowerCase(),
        );
    return !existsSync(join(root, target)) || (anchor !== undefined && !anchors().includes(anchor));
  };
  expect([...textOf(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].filter(isBroken).map(([link]) => link)).toEqual(
    [],
  );
});
