import { withoutPasswords } from './passwords.ts';

const ERASE_DOWN = '\x1b[J';
const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';

const LEVELS = ['info', 'warn', 'error'] as const;
export type Level = (typeof LEVELS)[number];

/** One line of the log. */
interface Entry {
  readonly time: Date;
  readonly level: Level;
  readonly event: string;
  readonly message: string;
}

/** Where all but results go: messages, and on a terminal some lines below them that are redrawn in place. */
export class Stderr {
  /** Less important lines are left out. */
  level: Level = 'info';
  private drawn = 0;

  constructor(
    private readonly stream: NodeJS.WriteStream,
    readonly isJson = false,
  ) {
    // There is nowhere left to report this.
    stream.on('error', () => {});
  }

  get canDraw(): boolean {
    return !this.isJson && this.stream.isTTY === true && process.env.TERM !== 'dumb';
  }

  get width(): number {
    return this.stream.columns || 80;
  }

  get height(): number {
    return this.stream.rows || 24;
  }

  say(message: string): void {
    this.write({ time: new Date(), level: 'info', event: 'notice', message }, 'rxcube:');
  }

  warn(message: string): void {
    this.write({ time: new Date(), level: 'warn', event: 'warning', message }, 'rxcube:');
  }

  /** Reports the error that ends the command. */
  fail(message: string, code: string | undefined): void {
    const entry = { time: new Date(), level: 'error' as const, event: 'failed', message, code };
    this.write(entry, 'rxcube:');
  }

  /** Writes an event of a running job. Only JSON has the entry's further fields. */
  log(entry: Entry): void {
    this.write(entry, `${entry.time.toISOString()} ${entry.level} ${entry.event}:`);
  }

  /** Replaces what was last drawn. Long lines are clipped, so that each takes one row of the terminal. */
  draw(lines: readonly string[]): void {
    const text = lines.map((line) => `\x1b[2K${printable(line)}\n`).join('');
    this.stream.write(`${this.toTop}${WRAP_OFF}${text}${WRAP_ON}${ERASE_DOWN}`);
    this.drawn = lines.length;
  }

  erase(): void {
    if (this.drawn > 0) this.stream.write(this.toTop + ERASE_DOWN);
    this.drawn = 0;
  }

  private write(entry: Entry, prefix: string): void {
    if (LEVELS.indexOf(entry.level) < LEVELS.indexOf(this.level)) return;
    this.erase();
    const line = this.isJson ? jsonLine(entry) : `${prefix} ${printable(withoutPasswords(entry.message))}`;
    this.stream.write(`${line}\n`);
  }

  private get toTop(): string {
    return this.drawn > 0 ? `\r\x1b[${this.drawn}A` : '\r';
  }
}

function jsonLine(entry: Entry): string {
  const json = JSON.stringify(entry, (_, value) => (typeof value === 'string' ? withoutPasswords(value) : value));
  return json.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Messages quote file names and data, which must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** As in `1 row` and `1,024 rows`. Intl is avoided because its first use is slow. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
