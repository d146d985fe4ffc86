import { QueryError } from '@rxcube/core';

/** A QueryError that knows its offset in the text, but not yet its line. */
export class Mistake extends Error {
  constructor(
    message: string,
    readonly at: number,
    readonly code: QueryError['code'] = 'INVALID_QUERY',
  ) {
    super(message);
  }
}

export function unsupported(what: string, at: number, advice = ''): Mistake {
  return new Mistake(`rxcube does not support ${what}.${advice && ` ${advice}`}`, at, 'UNSUPPORTED');
}

/** Gives a place to any error that the core raises in `work`. */
export function placed<T>(at: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof QueryError ? new Mistake(error.message, at, error.code) : error;
  }
}

const SHOWN_AROUND = 60;

/** The error with its line and column, and a caret under that place. */
export function errorOf({ message, at, code }: Mistake, text: string): QueryError {
  const lines = text.slice(0, at).split(/\r\n|\r|\n/);
  const before = Array.from(lines[lines.length - 1]);
  const place = { line: lines.length, column: before.length + 1 };
  const lead = (before.length > SHOWN_AROUND ? ['…', ...before.slice(-SHOWN_AROUND)] : before).join('');
  const [rest] = text.slice(at, at + SHOWN_AROUND).split(/[\r\n]/);
  const excerpt = `${lead}${rest}`.replace(/\p{Cc}/gu, ' ');
  const caret = `${' '.repeat(Array.from(lead).length)}^`;
  const error = new QueryError(
    code,
    `${message}\nAt line ${place.line}, column ${place.column}:\n  ${excerpt}\n  ${caret}`,
  );
  return Object.assign(error, place);
}
