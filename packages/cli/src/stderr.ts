import { withoutPasswords } from './passwords.ts';

const ERASE_DOWN = '\x1b[J';
const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';

/** Where all but results go: messages, and on a terminal some lines below them that are redrawn in place. */
export class Stderr {
  private drawn = 0;

  constructor(private readonly stream: NodeJS.WriteStream) {
    // There is nowhere left to report this.
    stream.on('error', () => {});
  }

  get canDraw(): boolean {
    return this.stream.isTTY === true && process.env.TERM !== 'dumb';
  }

  get width(): number {
    return this.stream.columns || 80;
  }

  get height(): number {
    return this.stream.rows || 24;
  }

  readonly say = (message: string): void => {
    this.erase();
    this.stream.write(`rxcube: ${printable(withoutPasswords(message))}\n`);
  };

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

  private get toTop(): string {
    return this.drawn > 0 ? `\r\x1b[${this.drawn}A` : '\r';
  }
}

/** Messages quote file names and data, which must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** As in `1 row` and `1,024 rows`. Intl is avoided because its first use is slow. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
