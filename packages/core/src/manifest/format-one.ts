/** Format 1 has no manifest. It is recognised by a hash of the plan and the options, which must never change. */
import { sparkHash } from '../aggregates/spark-hash.ts';
import { formatOneIdentityOf } from '../expressions/identity.ts';
import type { StateIdentity } from '../state/store.ts';
import type { Deployment } from './describe-query.ts';
import type { Manifest } from './manifest.ts';
import { spellingsOf } from './zones.ts';

/** Whether state in format 1 is that of this very query, though perhaps with another name for its time zone. */
export function isFormatOneOf({ plan, settings, job }: Deployment, { fingerprint }: StateIdentity): boolean {
  const { retracts, primaryKey, verifyDeletes, retention, idleTimeout, timeZone } = settings;
  const meaning = job?.meaning ?? { retractions: retracts, primaryKey, verifyDeletes, retention, idleTimeout };
  return [timeZone, ...spellingsOf(timeZone)].some((spelling) => {
    const text = formatOneIdentityOf({ plan: job?.plan ?? plan, meaning: { ...meaning, timeZone: spelling } });
    return sparkHash(text, 'string').toString(16).padStart(16, '0') === fingerprint;
  });
}

/** The query without the options that came later and keep state. Turning those on is an edit like any other. */
export function asInFormatOne(query: Deployment): Deployment {
  return { ...query, settings: { ...query.settings, resultRetention: undefined } };
}

/** The manifest of such state. Its tasks numbered the partial buffers that they sent, in the order of the query. */
export function withFormatOneNames(manifest: Manifest): Manifest {
  const { exchange } = manifest;
  if (exchange === undefined) return manifest;
  const first = exchange.columns.filter(({ name }) => !name.startsWith('b')).length;
  const columns = exchange.columns.map((one, i) => (i < first ? one : { ...one, aliases: [`buffer${i - first}`] }));
  return { ...manifest, exchange: { ...exchange, columns } };
}
