import { timeZoneOf } from '../time/zone.ts';

/** One spelling for each zone: `UTC`, an offset in minutes such as `UTC+60`, or the region's name in this runtime. */
function canonicalZone(name: string): string {
  let region: string | undefined;
  try {
    region = new Intl.DateTimeFormat('en-US', { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    // Spark has spellings of an offset that Intl lacks.
  }
  if (region !== undefined && !/^(UTC$|GMT$|Etc\/|[+-])/.test(region)) return region;
  const minutes = timeZoneOf(name).toLocal(0) / 60_000;
  return minutes === 0 ? 'UTC' : `UTC${minutes > 0 ? '+' : ''}${minutes}`;
}

export function isSameZone(a: string, b: string): boolean {
  return a === b || canonicalZone(a) === canonicalZone(b);
}

/** Some other ways to write a zone. */
export function spellingsOf(name: string): string[] {
  const canonical = canonicalZone(name);
  if (canonical === 'UTC') return ['UTC', 'Etc/UTC', 'GMT', 'Z', '+00:00'];
  return canonical.startsWith('UTC') ? [] : [canonical];
}
