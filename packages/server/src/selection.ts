import { didYouMean, getField, jsonText, type Row } from '@rxcube/core';
import { type Description, leftOutOf } from '@rxcube/dashboard/wire';
import { Refusal } from './refusal.ts';

/** The rows that a request asks for. */
export interface Selection {
  /** The same for two requests that select alike. */
  readonly id: string;
  has(key: string, row: Row): boolean;
}

export function wholeNumberIn(parameters: URLSearchParams, name: string): number | undefined {
  const text = parameters.get(name);
  if (text === null || /^\d{1,15}$/.test(text)) return text === null ? undefined : Number(text);
  throw new Refusal(400, `${name} must be a whole number, 0 or more.`);
}

/** Reads `where.COLUMN=VALUE` and `level=GROUPING_ID`. Any parameter but these and `others` is refused. */
export function selectionOf(
  parameters: URLSearchParams,
  describe: () => Description,
  others: readonly string[],
): Selection {
  const { columns } = describe();
  const wanted = new Map<string, string[]>();
  for (const name of new Set(parameters.keys())) {
    const column = /^where\.(.*)$/s.exec(name)?.[1];
    if (column !== undefined && columns?.includes(column) === false)
      throw new Refusal(400, `There is no column \`${column}\`.${didYouMean(column, columns)}`);
    if (column !== undefined) wanted.set(column, parameters.getAll(name));
    else if (!['level', 'token', ...others].includes(name))
      throw new Refusal(400, `There is no parameter \`${name}\`. To filter by a column, write where.${name}.`);
  }
  const level = wholeNumberIn(parameters, 'level');
  const has = (key: string, row: Row): boolean => {
    const leftOut = leftOutOf(key);
    if (level !== undefined && leftOut.reduce((id, bit) => 2 * id + Number(bit), 0) !== level) return false;
    for (const [column, texts] of wanted) {
      const value = getField(row, column);
      if (leftOut[describe().shape.keys.indexOf(column)]) return false;
      if (!texts.includes(typeof value === 'string' ? value : jsonText(value).replace(/^"|"$/g, ''))) return false;
    }
    return true;
  };
  return { id: JSON.stringify([level, [...wanted]]), has: level === undefined && wanted.size === 0 ? () => true : has };
}
