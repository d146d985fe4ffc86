import { invalidQuery } from '../errors.ts';
import type { CallSite, ScalarFunction } from '../scalars/scalar-function.ts';
import { eventTimeOf } from '../time/event-time.ts';
import { TimeWindows, WINDOW_TYPE } from '../time/time-windows.ts';
import { timeZoneOf } from '../time/zone.ts';

/** The lengths that follow the time in `window(time, …)` or `session_window(time, …)`. */
export function lengthsOf(name: string, literals: CallSite['literals']): [string, ...string[]] {
  if (literals.length > 0 && literals.every((text) => typeof text === 'string')) return literals as [string];
  throw invalidQuery(`After its time, ${name} takes constant text, such as '10 minutes'.`);
}

function onlyAsKey(what: string): never {
  throw invalidQuery(`${what} can be used only as a grouping key.`);
}

export const TIME_SCALARS: Record<string, ScalarFunction> = {
  window: {
    arity: [2, 4],
    bind({ literals, timeZone }) {
      const zone = timeZoneOf(timeZone);
      const windows = new TimeWindows(zone, ...lengthsOf('window', literals.slice(1)));
      if (windows.slides) onlyAsKey('A sliding window');
      return { type: WINDOW_TYPE, apply: (time) => windows.at(eventTimeOf(time, zone))[0] };
    },
  },
  session_window: { arity: [2, 2], bind: () => onlyAsKey('A session window') },
  window_time: {
    arity: [1, 1],
    bind({ timeZone }) {
      const zone = timeZoneOf(timeZone);
      return { type: 'timestamp', apply: (window) => (window === null ? null : new Date(eventTimeOf(window, zone))) };
    },
  },
};
