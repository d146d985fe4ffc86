/** State as each release stored it. A fixture is a file of JSON lines, each a Redis key and its hash. */
import { readFileSync } from 'node:fs';
import { keyText, type Value } from '@rxcube/core';
import type { Redis } from 'ioredis';
import { type Changes, toRows } from 'rxcube';
import { lastValueFrom, type Observable } from 'rxjs';

/** The formats that have fixtures. Record a new one with `record-format.ts`, and pin its files in `format.test.ts`. */
export const FORMATS = [1, 2];

/** `topics` is not of Redis: each line is a case's name and what it left in Kafka. */
export type FixtureKind = 'buffers' | 'large' | 'journal' | 'file' | 'kafka' | 'topics';

export function fixtureUrl(format: number, kind: FixtureKind): URL {
  return new URL(`format-${format}${kind === 'buffers' ? '' : `-${kind}`}.jsonl`, import.meta.url);
}

export function readFixture<T = Record<string, string>>(format: number, kind: FixtureKind): [string, T][] {
  const lines = readFileSync(fixtureUrl(format, kind), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}

/** Empties the database, and puts in it a fixture, or only one state of it. */
export async function restoreFixture(redis: Redis, format: number, kind: FixtureKind, name?: string): Promise<void> {
  const hashes = readFixture(format, kind).filter(([key]) => name === undefined || key.startsWith(`rxcube:{${name}}:`));
  if (hashes.length === 0) throw new Error(`The fixture has no state named ${name}.`);
  await redis.flushdb();
  await Promise.all(hashes.map(([key, hash]) => redis.hset(key, hash)));
}

export async function dumpHashes(redis: Redis): Promise<[string, Record<string, string>][]> {
  const keys = (await redis.keys('*')).sort();
  return Promise.all(keys.map(async (key) => [key, await redis.hgetall(key)]));
}

/** The final rows, as text that tells every value from every other. */
export async function tableOf(output: Observable<Changes<object>>): Promise<string[]> {
  return (await lastValueFrom(output.pipe(toRows()))).map((row) => keyText(row as Value)).sort();
}
