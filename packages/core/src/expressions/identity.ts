import { encode } from '../values/codec.ts';
import { tokensOf } from './source-text.ts';

/** Names a user's function or custom aggregate. */
type Naming = (code: object, name: string | undefined) => string;

const numbers = new WeakMap<object, number>();
let nextNumber = 0;

function byInstance(code: object): string {
  if (!numbers.has(code)) numbers.set(code, nextNumber++);
  return `#${numbers.get(code)}`;
}

/** The source text of a function, or of all the functions of a custom aggregate. */
export function sourceTextOf(code: object): string {
  return (typeof code === 'function' ? [code] : Object.values(code)).join();
}

/** What a user's code is known by across processes: its name if it has one, and its source text if not. */
export function lastingNameOf(code: object, name: string | undefined): string {
  return name ?? tokensOf(sourceTextOf(code)).join(' ');
}

function describe(part: unknown, naming: Naming): unknown {
  if (Array.isArray(part)) return part.map((item) => describe(item, naming));
  if (typeof part !== 'object' || part === null) return part;
  const node = part as Record<string, unknown>;
  if (node.kind === 'js') return { js: naming(node.run as object, node.name as string | undefined) };
  const described: Record<string, unknown> = {};
  for (const name of Object.keys(node).sort()) {
    const field = node[name];
    if (name === 'value') described.value = encode(field);
    else if (name === 'custom' && field) described.custom = naming(field, (field as { name?: string }).name);
    else if (field !== undefined && field !== false) described[name] = describe(field, naming);
  }
  return described;
}

/** The same text for the same expression, or any other part of a plan, within this process. */
export function identityOf(part: unknown): string {
  return JSON.stringify(describe(part, byInstance));
}

/** The same across processes. */
export function lastingIdentityOf(part: unknown): string {
  return JSON.stringify(describe(part, lastingNameOf));
}

/** What format 1 hashed, which drops the spaces inside strings too. It only recognises that format, and must not change. */
export function formatOneIdentityOf(part: unknown): string {
  return JSON.stringify(describe(part, (code, name) => name ?? sourceTextOf(code).replace(/\s+/g, '')));
}
