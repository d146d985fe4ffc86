/** Spark's names for the periods of the calendar. */
export type Period = AnyCase<'year' | 'yyyy' | 'yy' | 'quarter' | 'month' | 'mon' | 'mm' | 'week'>;

export type AnyCase<T extends string> = T | Uppercase<T>;
