import { didYouMean, HIDDEN } from '@rxcube/core';
import { Mistake } from '../mistake.ts';
import type { Token } from './tokens.ts';

/** Words that would go on with the statement, and so cannot be a name without backticks or AS. */
const RESERVED = new Set(
  `ALL AND AS BY CASE CLUSTER CROSS DISTINCT DISTRIBUTE ELSE END EXCEPT FROM FULL GROUP HAVING IN INNER INTERSECT IS JOIN
  LATERAL LEFT LIMIT MINUS NATURAL OFFSET ON OR ORDER PIVOT QUALIFY RIGHT SELECT SEMI ANTI SORT TABLESAMPLE THEN UNION UNPIVOT
  USING WHEN WHERE WINDOW WITH`.split(/\s+/),
);

/** A place in the tokens, which remembers the keywords that were tried there. */
export class Cursor {
  private index = 0;
  private depth = 0;
  private tried: string[] = [];
  /** Whether the token before was taken for an alias with no AS, and so may be a misspelt keyword. */
  private mistaken = false;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly mostDepth: number,
  ) {}

  get at(): number {
    return this.peek().at;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    this.tried = [];
    this.mistaken = false;
    return token;
  }

  /** Whether these keywords or symbols come next. */
  sees(...keys: string[]): boolean {
    this.tried.push(keys[0]);
    return keys.every((key, i) => this.peek(i).key === key);
  }

  take(...keys: string[]): boolean {
    if (!this.sees(...keys)) return false;
    for (const _ of keys) this.next();
    return true;
  }

  takeOneOf<K extends string>(...keys: K[]): K | undefined {
    return keys.find((key) => this.take(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.take(key)) throw this.expected(/\w/.test(key) ? key : `"${key}"`);
  }

  name(what: string): string {
    const { kind, text, at } = this.peek();
    if (kind !== 'word' && kind !== 'name') throw this.expected(what);
    if (text.startsWith(HIDDEN)) throw new Mistake('A name cannot start with a NUL character.', at);
    return this.next().text;
  }

  /** `AS name`, or a name that cannot be the start of the next clause. */
  alias(): string | undefined {
    if (this.take('AS')) return this.name('a name');
    const { kind, key } = this.peek();
    if (kind !== 'name' && (kind !== 'word' || RESERVED.has(key))) return undefined;
    const name = this.name('a name');
    this.mistaken = true;
    return name;
  }

  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.take(',')) items.push(item());
    return items;
  }

  parenthesised<T>(inner: () => T): T {
    this.expect('(');
    const result = this.nested(inner);
    this.expect(')');
    return result;
  }

  /** Every recursion of the parser goes through here. */
  nested<T>(inner: () => T): T {
    if (++this.depth > this.mostDepth) throw tooDeep(this.mostDepth, this.at);
    const result = inner();
    this.depth--;
    return result;
  }

  expected(what: string): Mistake {
    const { kind, text, at } = this.peek();
    const before = this.peek(-1);
    const meant = this.mistaken
      ? didYouMean(before.text, ['FROM', 'WHERE', 'GROUP', 'ORDER', 'HAVING', 'LIMIT', 'UNION'])
      : '';
    if (meant)
      return new Mistake(
        `\`${before.text}\` was read as a name, and what follows cannot follow one.${meant}`,
        before.at,
        'SYNTAX_ERROR',
      );
    const found = kind === 'end' ? 'the end of the text' : JSON.stringify(text.slice(0, 40));
    const keywords = this.tried.filter((key) => key.length > 2 && key !== text.toUpperCase());
    return new Mistake(
      `Expected ${what}, but found ${found}.${kind === 'word' ? didYouMean(text, keywords) : ''}`,
      at,
      'SYNTAX_ERROR',
    );
  }
}

export function tooDeep(limit: number, at: number): Mistake {
  return new Mistake(`This nests over ${limit} deep. Set limits.expressionDepth to allow more.`, at, 'LIMIT_EXCEEDED');
}
