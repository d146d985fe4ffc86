const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$|^$/;

export function csvQuoted(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A spreadsheet runs text that starts like a formula, even in quotes, unless an apostrophe comes first. */
export function csvInert(text: string): string {
  return csvQuoted(FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text);
}
