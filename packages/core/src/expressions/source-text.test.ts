import { expect, it } from 'vitest';
import { tokensOf } from './source-text.ts';

const textOf = (source) => tokensOf(source).join(' ');
/** Writes `#{` for the start of a substitution, so that these can be plain strings. */
const js = (source) => source.replaceAll('#{', '$'.concat('{'));

it.each([
  ["r => r.city === 'New York'", "r => r.city === 'NewYork'"],
  ['r => r.city === "New York"', 'r => r.city === "New  York"'],
  ["r => 'it\\'s a b'", "r => 'it\\'s ab'"],
  ['r => `New York`', 'r => `NewYork`'],
  ['r => `#{r.a} #{r.b}`', 'r => `#{r.a}#{r.b}`'],
  ['r => `#{{ a: `x y` }.a} z`', 'r => `#{{ a: `xy` }.a} z`'],
  ['r => `#{{ a: 1 }.a} z`', 'r => `#{{ a: 1 }.a}z`'],
  ['r => /New York/.test(r.city)', 'r => /NewYork/.test(r.city)'],
  ['r => { return /[/] a/.test(r.a) }', 'r => { return /[/]a/.test(r.a) }'],
  ['r => { if (r.a) /a b/.test(r.b) }', 'r => { if (r.a) /ab/.test(r.b) }'],
  ["r => /'/.test(r.a) && 'a b'", "r => /'/.test(r.a) && 'ab'"],
  ["r => { // it's\n return 'a b' }", "r => { // it's\n return 'ab' }"],
  ["r => 'http://a b'", "r => 'http://ab'"],
  ['r => typeof x', 'r => typeofx'],
  ['r => r.a + +r.b', 'r => r.a ++ r.b'],
])('tells %s from %s', (a, b) => {
  expect(textOf(js(a))).not.toBe(textOf(js(b)));
});

it.each([
  ['(r) => {\n    return r.a > 1;\n  }', '(r)=>{\n\treturn r.a>1;\n}'],
  ['r => r.a / r.b / 2', 'r => r.a/r.b/2'],
  ['r => (r.a + 1) / r.b[0] / 2 / 3', 'r => (r.a+1)/r.b[0]/2/3'],
  ['r => r.in / 2 / 3', 'r => r.in/2/3'],
  ['r => `#{ r.a + 1 } b`', 'r=>`#{r.a+1} b`'],
  ['r => /* the amount */ r.a', 'r => r.a // no more'],
])('takes %j and %j for the same', (a, b) => {
  expect(textOf(js(a))).toBe(textOf(js(b)));
});
