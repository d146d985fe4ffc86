import { printValue, type Value } from '@rxcube/core';
import { UsageError } from './failures.ts';

const WORDS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** Reads each `--param NAME=VALUE`. */
export function parametersOf(settings: readonly string[] = []): Record<string, Value> {
  const parameters = new Map<string, Value>();
  for (const setting of settings) {
    const [, name, text] = /^:?([\p{L}\p{N}_]+)=(.*)$/su.exec(setting) ?? [];
    if (name === undefined) throw new UsageError(`--param takes NAME=VALUE, but got ${printValue(setting)}.`);
    if (parameters.has(name)) throw new UsageError(`--param gives \`${name}\` twice.`);
    parameters.set(name, valueIn(text));
  }
  return Object.fromEntries(parameters);
}

/** Only a plainly written number is one, so `007` and `1e5` stay text. Single quotes make text of anything. */
function valueIn(text: string): Value {
  if (/^'.*'$/s.test(text)) return text.slice(1, -1);
  if (/^-?(0|[1-9]\d*)$/.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  if (/^-?(0|[1-9]\d*)\.\d+$/.test(text)) return Number(text);
  const word = WORDS.get(text.toLowerCase());
  return word === undefined ? text : word;
}
