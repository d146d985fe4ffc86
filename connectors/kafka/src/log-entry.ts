/** Something that an operator would want to know of a running job. Further fields, such as `task` or `broker`, depend on the event. */
export interface KafkaLogEntry {
  readonly time: Date;
  readonly level: 'info' | 'warn';
  /** A stable name for the kind of event, such as `assigned` or `retrying`. */
  readonly event: string;
  readonly message: string;
  readonly [field: string]: unknown;
}

export interface LogOptions {
  /** Takes a line for each assignment, retry, takeover and so on. Without it, nothing is logged. */
  readonly onLog?: (entry: KafkaLogEntry) => void;
}

export function logEvent(
  { onLog }: LogOptions,
  level: KafkaLogEntry['level'],
  event: string,
  message: string,
  fields: Record<string, unknown> = {},
): void {
  onLog?.({ time: new Date(), level, event, message, ...fields });
}
