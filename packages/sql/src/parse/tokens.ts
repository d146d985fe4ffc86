import { Mistake } from '../mistake.ts';

export interface Token {
  /** A `word` may be a keyword; a `name` was in backticks. */
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'symbol' | 'end';
  /** Without quotes and escapes. */
  readonly text: string;
  /** What the grammar matches: a word in capitals, a symbol, or else nothing. */
  readonly key: string;
  readonly at: number;
}

const BLANK = /\s+|--[^\r\n]*/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?(?:BD|[LSYDF])?(?![\p{L}\p{N}_])/iuy;
const WORD = /[\p{L}\p{N}_]+/uy;
const SYMBOL = /<=>|<>|<=|>=|!=|==|=>|->|\|\||\|>|::|[-+*/%=<>!~&|^(),.;:?[\]]/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([01][0-7]{2})|(.))/gs;
/** `\%` and `\_` keep their backslash, for LIKE. */
const ESCAPED: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, short, long, octal, other) =>
    other === undefined
      ? String.fromCodePoint(Number.parseInt(short ?? long ?? octal, octal ? 8 : 16))
      : (ESCAPED[other] ?? other),
  );
}

/** Comments nest, as in Spark. */
function endOfComment(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  throw new Mistake('This comment is never closed.', start, 'SYNTAX_ERROR');
}

function endOfQuotes(text: string, start: number, hasEscapes: boolean): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (hasEscapes ? text[at] === '\\' : quote === '`' && text.startsWith('``', at)) at++;
    else if (text[at] === quote) return at + 1;
  }
  throw new Mistake(`This ${quote} is never closed.`, start, 'SYNTAX_ERROR');
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  };
  const add = (kind: Token['kind'], value: string, end: number): void => {
    tokens.push({ kind, text: value, key: kind === 'word' || kind === 'symbol' ? value.toUpperCase() : '', at });
    at = end;
  };
  while (at < text.length) {
    const blank = match(BLANK);
    const opening = match(/[Rr]?['"]|`/y);
    if (blank) {
      at += blank.length;
    } else if (text.startsWith('/*', at)) {
      at = endOfComment(text, at);
    } else if (opening) {
      const hasEscapes = opening === "'" || opening === '"';
      const end = endOfQuotes(text, at + opening.length - 1, hasEscapes);
      const body = text.slice(at + opening.length, end - 1);
      if (opening === '`') add('name', body.replaceAll('``', '`'), end);
      else add('string', hasEscapes ? unescaped(body) : body, end);
    } else {
      const number = match(NUMBER);
      const word = number ?? match(WORD);
      const found = word ?? match(SYMBOL);
      if (!found)
        throw new Mistake(`The character ${JSON.stringify(match(/./suy))} has no meaning here.`, at, 'SYNTAX_ERROR');
      add(number ? 'number' : word ? 'word' : 'symbol', found, at + found.length);
    }
  }
  add('end', '', at);
  return tokens;
}
