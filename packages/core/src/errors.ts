/** The base of every error that rxcube raises. `code` is stable; the message is for people. */
export class RxcubeError<Code extends string = string> extends Error {
  override name = 'RxcubeError';

  constructor(
    readonly code: Code,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

/**
 * A mistake in a query or its options, raised when the query is built.
 *
 * @example
 * try { cube(thirteenColumns, { n: F.count() }); } catch (error) { error.code; } // 'LIMIT_EXCEEDED'
 */
export class QueryError extends RxcubeError<
  'INVALID_QUERY' | 'UNKNOWN_COLUMN' | 'LIMIT_EXCEEDED' | 'SYNTAX_ERROR' | 'UNSUPPORTED'
> {
  override name = 'QueryError';
  /** Where in SQL text the mistake is, from 1. */
  declare readonly line?: number;
  declare readonly column?: number;
}

export function invalidQuery(message: string): QueryError {
  return new QueryError('INVALID_QUERY', message);
}

export type BadRowCode =
  | 'NOT_A_ROW'
  | 'WRONG_TYPE'
  | 'FUNCTION_THREW'
  | 'UNDECLARED_RETRACTION'
  | 'IMPOSSIBLE_DELETE'
  | 'BAD_PRIMARY_KEY'
  | 'BAD_EVENT_TIME';

/** Where a bad row was found. */
export interface BadRowPlace {
  readonly row: unknown;
  readonly rowNumber: number | undefined;
  readonly column: string | undefined;
  readonly value: unknown;
}

/**
 * A row that the query cannot take. It fails the stream, or goes to `onBadRow`.
 *
 * @example
 * aggregate(['city'], { total: F.sum('amount') }, { onBadRow: (bad) => log(bad.rowNumber, bad.column, bad.value) });
 */
export class BadRowError extends RxcubeError<BadRowCode> implements BadRowPlace {
  override name = 'BadRowError';
  /** The row as it arrived. */
  readonly row: unknown;
  /** Its place in the input, from 1; undefined for a row that an earlier step of the query computed. */
  readonly rowNumber: number | undefined;
  /** The column or expression at fault, if one is. */
  readonly column: string | undefined;
  /** That column's value. */
  readonly value: unknown;

  constructor(code: BadRowCode, message: string, place: BadRowPlace, cause?: unknown) {
    super(code, message, cause === undefined ? undefined : { cause });
    this.row = place.row;
    this.rowNumber = place.rowNumber;
    this.column = place.column;
    this.value = place.value;
  }
}

/**
 * A store could not be opened, read or written, or could not keep up.
 *
 * @example
 * result$.subscribe({ error: (error) => error instanceof StateError && error.code === 'FENCED' && standBy() });
 */
export class StateError extends RxcubeError<
  | 'QUERY_MISMATCH'
  | 'NEWER_FORMAT'
  | 'DAMAGED'
  | 'FENCED'
  | 'WENT_BACK'
  | 'NOT_FOUND'
  | 'REPLACED'
  | 'UNAVAILABLE'
  | 'UNSTORABLE'
  | 'QUEUE_FULL'
> {
  override name = 'StateError';
}

/**
 * Thrown where a value does not fit, by code that knows neither its row nor its column.
 * The engine adds those and raises a BadRowError. `problem` completes "column x holds 5, which ...".
 */
export class BadValue {
  /** The column or expression that gave the value, once known. */
  column: string | undefined;

  constructor(
    readonly value: unknown,
    readonly problem: string,
    readonly code: BadRowCode = 'WRONG_TYPE',
    readonly cause?: unknown,
  ) {}
}
