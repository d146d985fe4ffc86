import type { Value } from '../values/value.ts';
import type { Bound } from './bind.ts';
import { closureOf, type Evaluator } from './closure.ts';

/** Calls with more arguments than this are left to closures, so that generated code stays small and shallow. */
const MOST_ARGUMENTS = 32;

let generationAllowed: boolean | undefined;

/** False under a content security policy that forbids `new Function`. */
export function canGenerateCode(): boolean {
  try {
    generationAllowed ??= new Function('return true')() as boolean;
  } catch {
    generationAllowed = false;
  }
  return generationAllowed;
}

/**
 * Builds one piece of generated code. All it does is glue: every function it calls is passed in by reference,
 * which gives each call a site of its own that the JavaScript engine can inline.
 * A user's names enter the text only through `quote`, and a user's values only through `ref`.
 */
export class Program {
  private readonly refs = new Map<unknown, string>();
  private temporaries = 0;

  /** An identifier that holds `value`. */
  ref(value: unknown): string {
    // A Map takes -0 for 0.
    if (Object.is(value, -0)) return '(-0)';
    if (!this.refs.has(value)) this.refs.set(value, `$${this.refs.size}`);
    return this.refs.get(value) as string;
  }

  /** Code that evaluates `bound` over the variable `row`. */
  expression(bound: Bound): string {
    if (bound.kind === 'row') return 'row';
    if (bound.kind === 'column')
      return `(row[${quote(bound.name)}] ?? ${bound.otherwise ? `${this.ref(bound.otherwise)}(row)` : 'null'})`;
    if (bound.kind === 'constant') return this.constant(bound.value);
    if (bound.args.length > MOST_ARGUMENTS) return `${this.ref(closureOf(bound))}(row)`;
    const args = bound.args.map((arg) => this.expression(arg));
    switch (bound.kind) {
      case 'apply':
        return `${this.ref(bound.apply)}(${args.join(', ')})`;
      case 'coalesce':
        return `(${args.join(' ?? ')})`;
      case 'case':
        return `(${args.map((arg, i) => (i % 2 === 1 ? `${arg} :` : i === args.length - 1 ? arg : `${arg} === true ?`)).join(' ')}${args.length % 2 === 0 ? ' null' : ''})`;
      default: {
        const decisive = bound.kind === 'or';
        const names = args.map(() => `t${this.temporaries++}`);
        const settled = args.map((arg, i) => `(${names[i]} = ${arg}) === ${decisive}`).join(' || ');
        return `(${settled} ? ${decisive} : ${names.map((name) => `${name} === null`).join(' || ')} ? null : ${!decisive})`;
      }
    }
  }

  /** Declares the variables that the expressions so far need. It belongs at the top of a function that uses them. */
  locals(): string {
    return Array.from({ length: this.temporaries }, (_, i) => `let t${i};`).join(' ');
  }

  /** Evaluates `code`, an expression. */
  run<T>(code: string): T {
    const refs = [...this.refs.values()].map((name, i) => `const ${name} = refs[${i}];`).join(' ');
    return new Function('refs', `'use strict'; ${refs}\nreturn ${code};`)([...this.refs.keys()]) as T;
  }

  private constant(value: Value): string {
    const plain =
      value === null || typeof value === 'boolean' || (Number.isSafeInteger(value) && (value as number) > 0);
    return plain ? `${value}` : this.ref(value);
  }
}

export function quote(name: string): string {
  return JSON.stringify(name);
}

/** The fields of an object literal. Written plainly, `__proto__` would set the prototype. */
export function literalFields(names: readonly string[], codes: readonly string[]): string {
  return names.map((name, i) => `${name === '__proto__' ? `[${quote(name)}]` : quote(name)}: ${codes[i]}`).join(', ');
}

export function evaluatorOf(bound: Bound, generate: boolean): Evaluator {
  if (!generate) return closureOf(bound);
  const program = new Program();
  const code = program.expression(bound);
  return program.run(`(row) => { ${program.locals()} return ${code}; }`);
}
