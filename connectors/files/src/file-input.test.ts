import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { FileInput } from './file-input.ts';
import { csvWriter } from './output/csv.ts';

const folder = mkdtempSync(join(tmpdir(), 'rxcube-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function saved(content) {
  const path = join(folder, `${files++}`);
  writeFileSync(path, content);
  return path;
}

async function opened(paths, options = {}, thorough = false) {
  const input = await FileInput.open(paths, options, new AbortController().signal);
  await input.choose(input.hasHeader ? input.names : [], thorough);
  return input;
}

async function drained(ticks) {
  const result = { rows: [], position: undefined };
  for await (const tick of ticks) {
    for (const { row } of tick) result.rows.push(row);
    result.position = tick.position;
  }
  return result;
}

const read = async (content, options?, thorough?) =>
  (await drained((await opened([saved(content)], options, thorough)).read())).rows;
const column = async (values, options?) =>
  (await read(`a;b\n${values.map((value) => `${value};x\n`).join('')}`, options)).map(({ a }) => a);

const csv = readFileSync(new URL('../../../examples/sales.csv', import.meta.url), 'utf8');
const rows = await read(csv);
const jsonl = rows.map(({ time, ...row }) => `${JSON.stringify(row)}\n`).join('');
const objects = rows.map(({ time, ...row }) => row);

it('infers types, and keeps the zeros of a code', () => {
  expect(rows).toHaveLength(6);
  expect(rows[2]).toEqual({
    order: '009',
    day: '2025-01-14',
    time: new Date('2025-01-14T09:05Z'),
    city: 'Zürich',
    product: '27" screen',
    quantity: 12_000,
    price: 310,
    paid: true,
  });
  expect(rows[5].price).toBeNull();
});

const encodings = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  gzip: (text) => gzipSync(text),
};

describe.each(Object.entries(encodings))('saved with %s', (_, save) => {
  it('reads CSV', async () => expect(await read(save(csv))).toEqual(rows));
  it('reads JSON Lines', async () => expect(await read(save(jsonl))).toEqual(objects));
  it('reads a JSON array', async () =>
    expect(await read(save(`${JSON.stringify(objects, null, 2)}\n`))).toEqual(objects));
});

const delimited = (mark) => csv.replace(/,(?! )/g, mark);

it.each(
  Object.entries({
    tabs: delimited('\t'),
    'semicolons and decimal commas': delimited(';')
      .replace(/(\d)\.(\d)/g, '$1,$2')
      .replaceAll('1249,5', '1.249,5')
      .replace('12000', '12.000'),
    'thousands separators': csv.replaceAll('1249.5', '"1,249.5"').replace('12000', '"12,000"'),
    'a title': `Sales, first quarter\n\n${csv}`,
    'a padded title and empty rows': `Sales,,,,,,,\n,,,,,,,\n${csv},,,,,,,\n`,
    'a sep line': `sep=|\n${delimited('|')}`,
    'spaces in the header': csv.replace('order,day', ' order , day'),
    'a space after each comma': delimited(', '),
    'the header again': csv.replace('010', `${csv.split('\n')[0]}\n010`),
    'days first': csv.replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3/$2/$1'),
    'months first': csv.replace(/(\d{4})-0(\d)-(\d\d)/g, '$2/$3/$1').replace('17:30:00', '5:30 PM'),
    'dotted dates': csv.replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1'),
    'names of months': csv.replace(
      /(\d{4})-0(\d)-(\d\d)/g,
      (_, year, month, day) => `${day}-${['Jan', 'Feb', 'Mar'][month - 1]}-${year}`,
    ),
  }),
)('reads CSV with %s', async (_, text) => expect(await read(text)).toEqual(rows));

it.each([
  [
    ['1', '2.5', 'NULL', '9007199254740993', '-1e3'],
    [1, 2.5, null, 9007199254740993n, -1000],
  ],
  [
    ['536365', 'C536379'],
    ['536365', 'C536379'],
  ],
  [
    ['1', '007'],
    ['1', '007'],
  ],
  [
    ['NA', 'PL'],
    ['NA', 'PL'],
  ],
  [
    ['1.2.10', '1.2.11'],
    ['1.2.10', '1.2.11'],
  ],
  [
    ['1 234,5', '0,25'],
    [1234.5, 0.25],
  ],
])('reads the column %j', async (values, expected) => expect(await column(values)).toEqual(expected));

it.each([
  ['1.234', 'decimal', ',', 1234],
  ['1,234', 'decimal', ',', 1.234],
  ['01/02/2025', 'dateOrder', 'mdy', '2025-01-02'],
])('asks how to read %s', async (text, option, choice, expected) => {
  await expect(column([text])).rejects.toMatchObject({ code: 'AMBIGUOUS', line: 2, option });
  expect(await column([text], { [option]: choice })).toEqual([expected]);
});

it.each([
  ['v\n1\n2\n', [1, 2]],
  ['v\n1,5\n\n"2,25"\n', [1.5, 2.25]],
  ['v\na\nb c\n', ['a', 'b c']],
])('reads the lone column of %j', async (text, values) => expect(await read(text)).toEqual(values.map((v) => ({ v }))));

it('looks beyond its sample for a type, or for the order of a date', async () => {
  const long = (early, late) => `a,b\n${`${early},x\n`.repeat(80_000)}${late},x\n`;
  expect((await read(long('1', '2.5'))).at(-1).a).toBe(2.5);
  await expect(read(long('1', 'C1'))).rejects.toMatchObject({ code: 'TYPE_WIDENED', line: 80_002 });
  expect((await read(long('1', 'C1'), {}, true))[0].a).toBe('1');
  expect((await read(long('1/2/2025', '1/13/2025')))[0].a).toBe('2025-01-02');
});

it.each([
  ['1', '007'],
  ['1.5', '1,5,5'],
  ['-3', '1-'],
  ['2025-01-31', '2025-02-30'],
  ['2025-01-31 23:59:59', '2025-04-31 10:00:00'],
  ['2025-01-31 23:59:59', '2025-01-31 24:00:00'],
])('finds, among many lines of %s, the one %s that makes a column text', async (usual, odd) => {
  const lines = `${usual};x\n`.repeat(80_000);
  const warnings = [];
  const rows = await read(`a;b\n${lines}${odd};x\n${lines}`, { onWarning: (text) => warnings.push(text) }, true);
  expect([rows[0].a, rows[80_000].a]).toEqual([usual, odd]);
  expect(warnings).toEqual([expect.stringContaining('line 80002')]);
});

it('sets bad lines aside with their numbers, and reads the lines around them', async () => {
  const bad = [];
  const text = 'a,b\n1,"two\nlines"\n2\n3,x\n4,x,y\n5,"x"y\noops,x\n6,x,\n7,"open\n8,x\n';
  const good = await read(text, { schema: 'a INT', onBadLine: ({ line, text }) => bad.push([line, text]) });
  expect(good.map(({ a }) => a)).toEqual([1, 3, 6, 8]);
  expect(bad).toEqual([
    [4, '2'],
    [6, '4,x,y'],
    [7, '5,"x"y'],
    [8, 'oops,x'],
    [10, '7,"open'],
  ]);
});

it.each([
  ['a total', 'a,b\nx,1\nTotal,1\n', { code: 'BAD_LINE', line: 3, option: 'totalRow' }],
  ['a cut-off array', '[{"a":1},\n{"a":2}\n', { code: 'BAD_LINE', message: expect.stringContaining('never closed') }],
  ['broken JSON', '{"a":1}\n{"a":\n', { code: 'BAD_LINE', line: 2 }],
  ['cut-off gzip', gzipSync(csv).subarray(0, 90), { code: 'UNREADABLE' }],
  ['a stray byte in UTF-8', Buffer.concat([Buffer.from('a,b\né,'), Buffer.from([0xff, 10])]), { option: 'encoding' }],
  ['a workbook', 'PK\x03\x04....', { message: expect.stringContaining('Excel') }],
  ['an endless record', `a,b\n1,2\n3,"${'x\n'.repeat(4000)}`, { code: 'RECORD_TOO_LARGE', line: 3 }],
])('refuses %s', async (_, content, error) =>
  expect(read(content, { maxRecordSize: 1000 })).rejects.toMatchObject(error),
);

it('keeps the digits of a long number in JSON', async () => {
  expect(await read('{"id":9007199254740993,"text":"9007199254740993","x":NaN}\n')).toEqual([
    { id: 9007199254740993n, text: '9007199254740993', x: Number.NaN },
  ]);
});

it('matches the columns of several files by name', async () => {
  const input = await opened([saved('a,b\n1,x\n'), saved(''), saved('B;A\ny;C2\n')]);
  expect((await drained(input.read())).rows).toEqual([
    { a: '1', b: 'x' },
    { a: 'C2', b: 'y' },
  ]);
});

it.each([
  ['CSV', 'a,b\n1,é\n', '2,y\n'],
  ['JSON Lines', '{"a":1,"b":"é"}\n', '{"a":2,"b":"y"}\n'],
])('resumes %s that has grown, and notices any other change', async (_, start, more) => {
  const path = saved(start);
  const from = async (position) => drained((await opened([path])).read({ position }));
  const { position } = await from(undefined);
  appendFileSync(path, more);
  expect((await from(position)).rows).toEqual([{ a: 2, b: 'y' }]);
  writeFileSync(path, start.replace('1', '3') + more);
  await expect(from(position)).rejects.toMatchObject({ code: 'FILE_CHANGED' });
});

it('reads back any text that it wrote', async () => {
  const cell = fc
    .string({ unit: fc.constantFrom('x', '"', ',', '\n', ' ', ';', '😀', '\ufeff'), maxLength: 5 })
    .map((text) => text || null);
  const table = fc.array(fc.record({ a: cell, b: cell, c: fc.constantFrom('z', '"') }, { noNullPrototype: true }), {
    maxLength: 8,
  });
  const writer = csvWriter([{ name: 'a' }, { name: 'b' }, { name: 'c' }]);
  const options = { delimiter: ',', headerLine: 1, schema: 'a STRING, b STRING' };
  await fc.assert(
    fc.asyncProperty(table, async (written) => {
      expect(await read(writer.header + writer.rows(written), options)).toEqual(written);
    }),
    { seed: 1, numRuns: 200 },
  );
});

it('writes text that starts like a formula as text', () => {
  expect(csvWriter([{ name: '=a' }]).header).toBe("'=a\n");
  expect(csvWriter([{ name: 'a' }]).rows([{ a: '=1+1' }, { a: '@x' }, { a: -2 }])).toBe("'=1+1\n'@x\n-2\n");
});
