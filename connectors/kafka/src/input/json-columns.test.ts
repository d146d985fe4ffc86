import { isUtf8 } from 'node:buffer';
import { isStruct, parseJson } from '@rxcube/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { JsonColumns } from './json-columns.ts';

const WANTED = ['a', 'price', 'żółć'];

/** Reads a text from the middle of a buffer, between bytes that could pass for more of it. */
function read(reader, text, after = '1"}') {
  const bytes = Buffer.from(text);
  return reader.read(Buffer.concat([Buffer.from('{"'), bytes, Buffer.from(after)]), 2, 2 + bytes.length);
}

function parsedInFull(bytes) {
  try {
    const value = isUtf8(bytes) ? parseJson(bytes.toString()) : undefined;
    if (!isStruct(value)) return 'refused';
    return Object.fromEntries(Object.entries(value).filter(([name]) => WANTED.includes(name.toLowerCase())));
  } catch {
    return 'refused';
  }
}

const scalar = fc.oneof(
  fc.stringMatching(/^-?(0|[1-9]\d{0,18})(\.\d{1,12})?([eE][+-]?\d{1,2})?$/),
  fc.stringMatching(/^-?(0|[1-9]\d{0,6})(\.\d{1,8})?$/),
  fc
    .string({ unit: fc.constantFrom(...'ab "\\/\n\u0001\u007fé€😀'), maxLength: 50 })
    .map((text) => JSON.stringify(text)),
  fc.stringMatching(/^"[ab]{0,3}"$/),
  fc.jsonValue({ maxDepth: 3 }).map((value) => JSON.stringify(value, null, 1)),
);
const space = fc.constantFrom('', '', '', ' ', '\r\n\t');
const name = fc.constantFrom('a', 'A', '\\u0061', 'b', 'price', 'prices', 'Price', 'żółć', 'a long unwanted name');
const object = fc
  .array(fc.tuple(space, name, space, scalar), { minLength: 1, maxLength: 5 })
  .map((fields) => `{${fields.map(([s, key, t, value]) => `${s}"${key}"${t}:${s}${value}${t}`)}}`);

it('reads what a full parser reads, in the columns that are wanted', () => {
  const reader = new JsonColumns(WANTED);
  fc.assert(
    fc.property(object, (text) => {
      expect(read(reader, text)).toEqual(parsedInFull(Buffer.from(text)));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

it('takes no damaged text that a full parser refuses, and misreads none', () => {
  const reader = new JsonColumns(WANTED);
  const byte = fc.oneof(fc.constantFrom(...Buffer.from('"\\{}[],:-+.eE0 nu')), fc.integer({ min: 0, max: 255 }));
  let taken = 0;
  fc.assert(
    fc.property(
      object,
      fc.nat(),
      fc.constantFrom(0, 1, 1000),
      fc.array(byte, { maxLength: 1 }),
      (text, at, cut, added) => {
        const whole = [...Buffer.from(text)];
        const damaged = Buffer.from(whole.toSpliced(at % (whole.length + 1), cut, ...added));
        for (const after of ['', '}', '"}', '1}', 'l}', ':1}', ']}']) {
          const row = read(reader, damaged, after);
          taken += Number(row !== undefined);
          expect(row ?? parsedInFull(damaged)).toEqual(parsedInFull(damaged));
        }
      },
    ),
    { seed: 2, numRuns: 6000 },
  );
  expect(taken).toBeGreaterThan(1000);
});

it.each(['{}', '{"a":NaN}', '{"__proto__":{"a":1}}', '[1]', '', `{"b":${'['.repeat(50)}${']'.repeat(50)}}`])(
  'leaves %s to a full parser',
  (text) => {
    expect(read(new JsonColumns(WANTED), text)).toBeUndefined();
  },
);
