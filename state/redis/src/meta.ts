import { checkFormat, damaged, type StateIdentity } from '@rxcube/core';
import { type Connection, pairsOf } from './connection.ts';
import type { Keys } from './keys.ts';
import { READ_META } from './read-scripts.ts';
import { explaining, placeOf } from './refusals.ts';

/** The fields of the meta hash. */
export type Meta = ReadonlyMap<string, string>;

export async function readMeta(connection: Connection, keys: Keys): Promise<Meta> {
  return new Map(
    pairsOf(await connection.run<string[]>(READ_META, [keys.meta]).catch(explaining(placeOf(connection, keys)))),
  );
}

/** Whose state it is; undefined if no checkpoint has had a header. Refuses a newer format, and a meta hash with holes. */
export function identityIn(meta: Meta, place: string): StateIdentity | undefined {
  checkFormat(Number(meta.get('format') ?? 0), place);
  const fields = ['format', 'sequence', 'fingerprint', 'query', 'header'];
  const isCount = (field: string): boolean => /^\d+$/.test(meta.get(field) ?? '');
  const unnamed = fields.every((field) => !meta.has(field) || (field === 'sequence' && isCount(field)));
  if (unnamed) return undefined;
  const missing = fields.filter((field) =>
    field === 'format' || field === 'sequence' ? !isCount(field) : !meta.has(field),
  );
  if (missing.length > 0) throw damaged(`its meta hash has no valid ${missing.join(' or ')}`, undefined, place);
  return {
    format: Number(meta.get('format')),
    fingerprint: meta.get('fingerprint') as string,
    query: meta.get('query') as string,
    ...(meta.has('manifest') && { manifest: meta.get('manifest') }),
  };
}

/** The number of records on record for each table. */
export function sizesIn(meta: Meta): [table: string, size: number][] {
  return [...meta].flatMap(([field, size]) => (field.startsWith('size:') ? [[field.slice(5), Number(size)]] : []));
}
