/** A function's source text without its layout, so that formatting does not change what the function is known by. */

const WORD = /[\p{ID_Continue}$]+/uy;
const SPACE = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
const STRING = /'(?:\\[\s\S]|[^'\\])*'|"(?:\\[\s\S]|[^"\\])*"/y;
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
/** From a backtick, or the brace that ends a substitution, to the next substitution or the end. */
const TEMPLATE = /[`}](?:\\[\s\S]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;
const OTHER = /\+\+|--|[\s\S]/y;

/** After these, as after an operator, a slash starts a regular expression. */
const KEYWORDS = new Set('return typeof case in of void delete else do yield await throw instanceof'.split(' '));
/** The parenthesis after one of these is followed by a statement, and not by an operator. */
const CONDITIONS = new Set(['if', 'while', 'for']);

/** The tokens of some JavaScript. Strings, templates and regular expressions stay as written; comments and spaces go. */
export function tokensOf(source: string): string[] {
  const tokens: string[] = [];
  /** For each open brace, whether it starts a substitution; for each open parenthesis, whether it holds a condition. */
  const braces: boolean[] = [];
  const parentheses: boolean[] = [];
  let expectsValue = true;
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0];
    at += text?.length ?? 0;
    return text;
  };
  while (at < source.length) {
    if (take(SPACE)) continue;
    const inTemplate = source[at] === '`' || (source[at] === '}' && braces.pop());
    const value: string | undefined = inTemplate
      ? take(TEMPLATE)
      : (take(WORD) ?? take(STRING) ?? (expectsValue ? take(REGEXP) : undefined));
    const token: string = value ?? (take(OTHER) as string);
    const substitutes: boolean = inTemplate === true && token.endsWith('${');
    if (token === '{' || substitutes) braces.push(substitutes);
    if (token === '(') parentheses.push(CONDITIONS.has(tokens[tokens.length - 1]));
    if (token === ')') expectsValue = parentheses.pop() === true;
    else if (value === undefined) expectsValue = ![']', '++', '--'].includes(token);
    else expectsValue = substitutes || (KEYWORDS.has(token) && tokens[tokens.length - 1] !== '.');
    tokens.push(token);
  }
  return tokens;
}
