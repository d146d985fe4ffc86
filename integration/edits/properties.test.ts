import { memoryStore } from 'rxcube/memory';
import { describe, expect, it } from 'vitest';
import { Random } from '../random.ts';
import { INPUTS, SHAPES, ticksOf, versionsOf } from './random-edits.ts';
import { resultOf } from './runs.ts';

const SEEDS = Number(process.env.RXCUBE_EDIT_SEEDS ?? 1);
const VERSIONS = 3;
const TICKS = 3;

/** A row that had closed before the last edit may have NULL for a column; any other must be as in a fresh run. */
function expectSame(actual, expected, mayLack, message) {
  const filled = [...actual].map(([key, row]) => {
    const right = expected.get(key);
    return [
      key,
      Object.entries(row).map(([name, value]) => [name, value === null && mayLack(key) ? right?.[name] : value]),
    ];
  });
  expect(new Map(filled), message).toEqual(new Map([...expected].map(([key, row]) => [key, Object.entries(row)])));
}

describe.each(Object.keys(SHAPES))('%s', (name) => {
  it.each(Object.keys(INPUTS))('gives after each edit what a fresh run gives, with %s rows', async (input) => {
    const shape = SHAPES[name];
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = new Random(1000 * seed + 31 * name.length + input.length);
      const versions = versionsOf(random, shape, VERSIONS);
      const { retractions, primaryKey } = INPUTS[input];
      const ticks = ticksOf(random, VERSIONS * TICKS, Boolean(retractions ?? primaryKey));
      const stored = {
        store: memoryStore(),
        pageSize: 4,
        checkpointInterval: 0,
        cacheLimit: random.pick([0, undefined]),
      };
      let closed = new Set();
      for (const [i, { query, timeZone }] of versions.entries()) {
        const options = { ...INPUTS[input], ...shape.options, timeZone, codegen: i === 1, onLateRow() {} };
        const message = `seed ${seed}:\n${versions
          .slice(0, i + 1)
          .map(({ text }) => text)
          .join('\n')}\n`;
        const check = async (from, to) => {
          const actual = await resultOf(query, ticks.slice(from, to), { ...options, ...stored }).catch((error) => {
            throw Object.assign(error, { message: message + error.message });
          });
          const expected = await resultOf(query, ticks.slice(0, to), options);
          if (from === to && shape.closes) closed = closedKeys(expected, ticks.slice(0, to));
          expectSame(actual, expected, (key) => closed.has(key), message);
        };
        if (i > 0) await check(i * TICKS, i * TICKS);
        await check(i * TICKS, i * TICKS + 1);
        await check(i * TICKS + 1, (i + 1) * TICKS);
      }
    }
  });
});

/** The keys of the rows whose window, or session, has ended behind the watermark. */
function closedKeys(rows, ticks) {
  const watermark = Math.max(...ticks.flat().map(({ row }) => row.ts.getTime())) - 4 * 60_000;
  const endOf = (key, row) =>
    Number(/"end":"~d(\d+)"/.exec(key)?.[1] ?? Object.values(row).find((value) => value?.end)?.end);
  return new Set([...rows].flatMap(([key, row]) => (endOf(key, row) <= watermark ? key : [])));
}

it.each(Object.keys(INPUTS))(
  'either refuses any other query or gives its right result, with %s rows',
  async (input) => {
    const { retractions, primaryKey } = INPUTS[input];
    const outcomes = new Set();
    for (let seed = 0; seed < 12 * SEEDS; seed++) {
      const random = new Random(100 * seed + input.length);
      const shape = random.pick(Object.values(SHAPES));
      const alike = Object.values(SHAPES).filter((other) => other.pool === shape.pool && other.closes === shape.closes);
      const other = random.chance(0.4) ? shape : random.pick(alike);
      const typed = random.chance(0.5);
      const [before] = versionsOf(random, shape, 1, typed);
      const [, , after] = versionsOf(random, other, 3, typed);
      const ticks = ticksOf(random, 2 * TICKS, Boolean(retractions ?? primaryKey));
      const optionsOf = ({ options }) => ({ ...INPUTS[input], ...options, onLateRow() {} });
      const stored = { store: memoryStore(), pageSize: 4, checkpointInterval: 0 };
      await resultOf(before.query, ticks.slice(0, TICKS), { ...optionsOf(shape), ...stored });
      const actual = await resultOf(after.query, ticks.slice(TICKS), { ...optionsOf(other), ...stored }).catch(
        (error) => {
          expect(error, `${before.text}\n${after.text}`).toMatchObject({
            code: 'QUERY_MISMATCH',
            message: expect.stringContaining('\n- '),
          });
        },
      );
      outcomes.add(actual === undefined);
      // Rows that a retention has deleted do not come back when it is turned off.
      if (actual === undefined || (shape.options?.resultRetention && !other.options?.resultRetention)) continue;
      const expected = await resultOf(after.query, ticks, optionsOf(other));
      const closed = other.closes ? closedKeys(expected, ticks.slice(0, TICKS)) : new Set();
      expectSame(actual, expected, (key) => closed.has(key), `seed ${seed}:\n${before.text}\n${after.text}\n`);
    }
    expect(outcomes.size).toBe(2);
  },
);
