import { checkFormat, damaged, type StateIdentity } from '@rxcube/core';
import { type Connection, pairsOf } from './connection.ts';
import type { Keys } from './keys.ts';
import { explaining, placeOf } from './refusals.ts';
import { READ_META } from './scripts.ts';

/** The fields of the meta hash. */
export type Meta = ReadonlyMap<string, string>;

export async function readMeta(connection: Connection, keys: Keys): Promise<Meta> {
  return new Map(
    pairsOf(await connection.run<string[]>(READ_META, [keys.meta]).catch(explaining(placeOf(connection, keys)))),
  );
}

/** Whose state it is; undefined if no checkpoint has been written. Refuses a newer format, and a meta hash with holes. */
export function identityIn(meta: Meta, place: string): StateIdentity | undefined {
  checkFormat(Number(meta.get('format') ?? 0), place);
  const fields = ['format', 'sequence', 'fingerprint', 'query', 'header'];
  if (fields.every((field) => !meta.has(field))) return undefined;
  const isCount = (field: string): boolean => /^\d+$/.test(meta.get(field) ?? '');
  const missing = fields.filter((field) =>
    field === 'format' || field === 'sequence' ? !isCount(field) : !meta.has(field),
  );
  if (missing.length > 0) throw damaged(`its meta hash has no valid ${missing.join(' or ')}`, undefined, place);
  return {
    format: Number(meta.get('format')),
    fingerprint: meta.get('fingerprint') as string,
    query: meta.get('query') as string,
  };
}
