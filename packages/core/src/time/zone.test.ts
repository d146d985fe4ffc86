import { expect, it } from 'vitest';
import { addInterval, parseInterval } from './interval.ts';
import { timeZoneOf } from './zone.ts';

const at = (text) => Date.parse(`${text}Z`);

it('changes offset at the very millisecond', () => {
  const zone = timeZoneOf('Europe/Warsaw');
  expect(zone.toLocal(at('2024-03-31T00:59:59.999'))).toBe(at('2024-03-31T01:59:59.999'));
  expect(zone.toLocal(at('2024-03-31T01:00:00'))).toBe(at('2024-03-31T03:00:00'));
});

it('moves on over a skipped day', () => {
  expect(timeZoneOf('Pacific/Apia').toInstant(at('2011-12-30T12:00:00'))).toBe(at('2011-12-30T22:00:00'));
});

it.each(['Mars/Olympus', '', '+19:00', undefined])('refuses the zone %j', (name) => {
  expect(() => timeZoneOf(name)).toThrow('There is no time zone');
});

it('adds an interval several times in one step', () => {
  const later = addInterval(at('2024-01-31T00:00:00'), parseInterval('1 month 1 hour'), 2, timeZoneOf('UTC'));
  expect(later).toBe(at('2024-03-31T02:00:00'));
});

it.each(['', 'day', '1', '1 fortnight', '1.5 days', '9999999999 years'])('refuses the interval %j', (text) => {
  expect(() => parseInterval(text)).toThrow('is not an interval');
});
