import { keyText } from '@rxcube/core';
import fc from 'fast-check';
import { incremental } from 'rxcube';
import { sql } from 'rxcube/sql';
import { from } from 'rxjs';
import { expect, it } from 'vitest';
import { recordKeysOf } from './record-keys.ts';

const ROW = { city: 'Łódź', zip: '90210', id: 2n ** 60n, ts: new Date(0), v: 1 };
const [START, END] = ['1970-01-01T00:00:00.000Z', '1970-01-01T01:00:00.000Z'];
const HOURS = "FROM t GROUP BY window(ts, '1 hour')";

it.each([
  ['plain', 'SELECT city, sum(v) FROM t GROUP BY city', ['Łódź']],
  ['plain', 'SELECT DISTINCT zip FROM t', ['"90210"']],
  ['plain', 'SELECT CAST(zip AS STRING) AS zip, sum(v) FROM t GROUP BY 1', ['90210']],
  ['plain', 'SELECT id, sum(v) + 1 FROM t GROUP BY id', ['1152921504606846976']],
  ['plain', `SELECT window.start AS hour, sum(v) ${HOURS}`, [START]],
  ['object', `SELECT window, sum(v) ${HOURS}`, [`{"window":{"end":"${END}","start":"${START}"}}`]],
  [
    'object',
    "SELECT city, window.end AS e FROM t GROUP BY city, window(ts, '1 hour', '1 hour')",
    [`{"city":"Łódź","e":"${END}"}`],
  ],
  ['object', 'SELECT sum(v) FROM t', ['{}']],
  ['object', 'SELECT city, sum(v) FROM t GROUP BY ROLLUP(city)', ['{"city":"Łódź"}', '{}']],
  [
    'object',
    'SELECT city AS c, rank() OVER (ORDER BY sum(v)) FROM t GROUP BY city ORDER BY 2 LIMIT 3',
    ['{"c":"Łódź"}'],
  ],
  ['object', 'SELECT c AS d FROM (SELECT city AS c, sum(v) AS s FROM t GROUP BY city) WHERE s > 0', ['{"d":"Łódź"}']],
  ['object', "SELECT * FROM (SELECT city, zip, v FROM t) PIVOT (sum(v) FOR zip IN ('90210'))", ['{"city":"Łódź"}']],
])('makes %s keys for %s', async (outputKey, text, expected) => {
  const { keyOf } = recordKeysOf(outputKey, sql(text), undefined);
  const keys = [];
  await from([ROW])
    .pipe(incremental(sql(text)))
    .forEach((tick) => void keys.push(...[...tick].map(({ key }) => keyOf(key))));
  expect([...new Set(keys)].sort()).toEqual(expected);
});

it.each([
  ['plain', 'SELECT city, zip FROM t GROUP BY city, zip', '2 key columns'],
  ['plain', 'SELECT city FROM t GROUP BY ROLLUP(city)', 'a subtotal'],
  ['object', 'SELECT city FROM t GROUP BY city, zip', 'the key zip is not a column'],
  ['object', 'SELECT upper(city) AS city FROM (SELECT DISTINCT city FROM t)', 'the key city is not a column'],
  ['object', 'SELECT city FROM t GROUP BY GROUPING SETS ((city), (city))', 'listed twice'],
  ['object', "SELECT session_window FROM t GROUP BY session_window(ts, '1 hour')", 'session'],
  ['object', 'SELECT city, rank() OVER (ORDER BY v) FROM t', 'not grouped'],
  ['object', 'SELECT DISTINCT * FROM t', 'DISTINCT *'],
  ['object', 'SELECT DISTINCT city FROM t UNION ALL SELECT DISTINCT zip FROM t', 'union'],
])('refuses %s keys for %s', (outputKey, text, problem) => {
  expect(() => recordKeysOf(outputKey, sql(text), undefined)).toThrow(problem);
});

it.each(['plain', 'object'])('never gives two groups one %s key', (outputKey) => {
  const { keyOf } = recordKeysOf(outputKey, sql('SELECT DISTINCT k FROM t'), undefined);
  const bytesOf = (value) => Buffer.from(keyOf(keyText([value]))).toString('hex');
  const values = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.double(), fc.bigInt(), fc.date({ noInvalidDate: true }));
  const owners = new Map();
  const rare = ['\ud800', '\ufffd', Uint8Array.of(1), '', 2 ** 60, 1152921504606847000n, Number.NaN];
  for (const value of [...rare, ...fc.sample(values, { seed: 1, numRuns: 500 })]) {
    // A value's key, taken as text, is the likeliest other value to get that key.
    for (let one = value, round = 0; round < 3; one = keyOf(keyText([one])), round++) {
      expect(owners.get(bytesOf(one)) ?? keyText(one)).toBe(keyText(one));
      owners.set(bytesOf(one), keyText(one));
    }
  }
});
