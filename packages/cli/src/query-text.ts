import { readFileSync } from 'node:fs';
import type { Query } from 'rxcube';
import { sql } from 'rxcube/sql';
import { UsageError } from './failures.ts';
import type { Flags } from './flags.ts';
import { parametersOf } from './parameters.ts';

export type AnyQuery = Query<Record<string, unknown>, Record<string, unknown>>;

/** Plans the command's query against a schema, or against none. */
export type Planner = (schema: string | undefined) => AnyQuery;

function read(path: string): string {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)]).decode(bytes);
  } catch (error) {
    throw new UsageError(`The query in ${path} cannot be read: ${(error as Error).message}.`);
  }
}

export function plannerOf(argument: string | undefined, flags: Flags): Planner {
  if (argument === undefined) throw new UsageError('Give a query, or @ and the name of a file that holds one.');
  const text = argument.startsWith('@') ? read(argument.slice(1)) : argument;
  const parameters = parametersOf(flags.param);
  return (schema) => sql(text, { schema, parameters });
}
