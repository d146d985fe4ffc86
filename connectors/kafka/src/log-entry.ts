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

const failedHooks = new WeakSet<object>();

/** A hook that throws or rejects is reported once, as a warning of the process, and the run goes on. */
export function logEvent(
  { onLog }: LogOptions,
  level: KafkaLogEntry['level'],
  event: string,
  message: string,
  fields: Record<string, unknown> = {},
): void {
  if (onLog === undefined) return;
  const call = async (): Promise<void> => onLog({ time: new Date(), level, event, message, ...fields });
  call().catch((error) => {
    if (!failedHooks.has(onLog)) process.emitWarning(`rxcube: onLog failed: ${error?.message ?? error}`);
    failedHooks.add(onLog);
  });
}
