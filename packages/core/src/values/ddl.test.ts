import { expect, it } from 'vitest';
import { parseSchema, parseType } from './ddl.ts';

it('reads a schema', () => {
  expect(parseSchema(' id LONG NOT NULL, `a ``b` DECIMAL(9, 2), s STRUCT<tags: ARRAY<VARCHAR(5)>> ')).toEqual([
    { name: 'id', type: 'bigint' },
    { name: 'a `b', type: 'double' },
    { name: 's', type: { fields: [{ name: 'tags', type: { element: 'string' } }] } },
  ]);
});

it.each([
  ['a INT, b STRNG', 'character 10: STRNG is not among the types'],
  ['a INT b', 'character 7: expected a comma or the end'],
  ['a INT, a INT', 'character 8: `a` is declared twice'],
  ['a ARRAY<INT', 'character 12: expected ">", but found the end'],
  ['', 'character 1: expected a name'],
])('names the place of the mistake in %j', (text, message) => {
  expect(() => parseSchema(text)).toThrow(message);
});

it('refuses deep nesting before the stack runs out', () => {
  expect(() => parseType('ARRAY<'.repeat(100_000))).toThrow('nested over 64 deep');
});
