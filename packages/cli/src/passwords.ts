/** Hides the password of each Redis URL in a text, whether it stands before the host or in the query string. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/+)\S*@/gi, '$1***@').replace(/([?&]password=)[^\s&]+/gi, '$1***');
}

/** Takes passwords out of the command line that `ps` shows. */
export function hideFromProcessList(args: readonly string[]): void {
  const shown = args.map(withoutPasswords);
  if (shown.some((arg, i) => arg !== args[i])) process.title = ['rxcube', ...shown].join(' ');
}
