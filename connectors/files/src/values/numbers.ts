import type { DecimalMark } from '../options.ts';

const PLAIN = /^-?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$|^-?(?:NaN|Inf(?:inity)?)$/i;
const GROUPED = {
  '.': /^-?[1-9]\d{0,2}(?:([,'’\s])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^-?[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
const POWERS = Array.from({ length: 16 }, (_, i) => Number(`1e${i}`));

/** Most numbers are a few digits with perhaps a point, and one exact division reads those. NaN for any other text. */
export function quickNumber(text: string, mark: number): number {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  let digits = 0;
  let point = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) digits = digits * 10 + code - 48;
    else if (code === mark && point === 0 && at > start) point = at;
    else return Number.NaN;
  }
  const whole = (point || text.length) - start;
  if (whole === 0 || text.length > 15 || (whole > 1 && text.charCodeAt(start) === 48)) return Number.NaN;
  const value = point === 0 ? digits : digits / POWERS[text.length - point - 1];
  return start === 1 ? 0 - value : value;
}

/** A number in one convention. A leading zero or plus marks a code such as `007`, unless the column is `declared`. */
export function readNumber(written: string, mark: DecimalMark, declared = false): number | bigint | undefined {
  let text = written.trim().replace(/^\u2212/, '-');
  if (declared) text = text.replace(/^\+/, '').replace(/^(-?)0+(?=\d)/, '$1');
  if (GROUPED[mark].test(text)) text = text.replace(mark === '.' ? /[^\d.-]/g : /[^\d,-]/g, '');
  if (text.includes(mark === '.' ? ',' : '.')) return undefined;
  text = text.replace(',', '.');
  if (!PLAIN.test(text)) return undefined;
  const value = Number(text.replace(/inf.*/i, 'Infinity'));
  if (/\d/.test(text) && !Number.isFinite(value)) return undefined;
  return /^-?\d+$/.test(text) && !Number.isSafeInteger(value) ? BigInt(text) : value;
}
