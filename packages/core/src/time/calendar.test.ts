import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DAY, dateText, weekdayOf } from './calendar.ts';
import { parseDay, parseInstant } from './timestamp.ts';
import { timeZoneOf } from './zone.ts';

it('agrees with Date from the year 0 to 9999', () => {
  const instants = fc.integer({ min: Date.parse('0000-01-01'), max: Date.parse('9999-12-31') });
  const agrees = (instant) => {
    const text = new Date(instant).toISOString();
    const day = Math.floor(instant / DAY);
    expect(dateText(day)).toBe(text.slice(0, 10));
    expect(parseDay(text)).toBe(day);
    expect(parseInstant(text, timeZoneOf('Asia/Tokyo'))).toBe(instant);
    expect((weekdayOf(day) + 1) % 7).toBe(new Date(instant).getUTCDay());
  };
  fc.assert(fc.property(instants, agrees), { seed: 1, numRuns: 5000 });
});
