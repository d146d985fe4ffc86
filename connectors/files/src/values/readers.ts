import { parseInstant, type TimeZone, type Value } from '@rxcube/core';
import type { DateOrder, DecimalMark } from '../options.ts';
import { quickNumber, readNumber } from './numbers.ts';
import { isBoolean, isMissing, type Kind } from './survey.ts';
import { isoTime } from './times.ts';

/** Gives a field's value, or undefined if the field is not of the column's kind. */
export type Reader = (text: string) => Value | undefined;

export interface Conventions {
  /** Those still possible. A value must read the same in all of them. */
  readonly marks: readonly DecimalMark[];
  readonly orders: readonly DateOrder[];
  readonly zone: TimeZone;
  readonly declared: boolean;
}

/** V8 keeps the whole of a string alive for any slice of it that is this long. */
const SLICE = 13;

function agreed<C, V>(conventions: readonly C[], read: (convention: C) => V | undefined): V | undefined {
  const [first, ...others] = conventions.map(read);
  return others.every((other) => Object.is(other, first)) ? first : undefined;
}

/** Neighbouring rows often have the same value, which then needs reading only once. */
function remembering(read: Reader): Reader {
  let lastText = '';
  let last = read('');
  return (text) => {
    if (text !== lastText) {
      lastText = text;
      last = read(text);
    }
    return last;
  };
}

function orMissing(read: Reader): Reader {
  return (text) => read(text) ?? (isMissing(text) ? null : undefined);
}

export function readerOf(kind: Kind | undefined, { marks, orders, zone, declared }: Conventions): Reader {
  const time = (text: string): string | undefined => agreed(orders, (order) => isoTime(text, order));
  switch (kind) {
    case undefined:
      return orMissing(() => undefined);
    case 'text':
      return remembering((text) => (text === '' ? null : text.length < SLICE ? text : ` ${text}`.slice(1)));
    case 'boolean':
      return orMissing((text) =>
        isBoolean(text) ? /t/i.test(text) : declared && /^[01]$/.test(text) ? text === '1' : undefined,
      );
    case 'date':
      return remembering(
        orMissing((text) => (time(text)?.length === 10 || declared ? time(text)?.slice(0, 10) : undefined)),
      );
    case 'timestamp':
      return remembering(
        orMissing((text) => {
          const instant =
            parseInstant(/^\d{4}-\d\d-\d\d/.test(text) ? text : (time(text) ?? ''), zone) ??
            parseInstant(time(text) ?? '', zone);
          return instant === null ? undefined : new Date(instant);
        }),
      );
    case 'number': {
      const mark = marks.length === 1 ? marks[0].charCodeAt(0) : -1;
      const general = orMissing((text) => agreed(marks, (one) => readNumber(text, one, declared)));
      return (text) => {
        if (text === '') return null;
        const quick = quickNumber(text, mark);
        return Number.isNaN(quick) ? general(text) : quick;
      };
    }
  }
}
