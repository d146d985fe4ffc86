import { encode } from '../values/codec.ts';

/** Names a user's function or custom aggregate. */
type Naming = (code: object, name: string | undefined) => string;

const numbers = new WeakMap<object, number>();
let nextNumber = 0;

function byInstance(code: object): string {
  if (!numbers.has(code)) numbers.set(code, nextNumber++);
  return `#${numbers.get(code)}`;
}

function bySource(code: object, name: string | undefined): string {
  const parts = typeof code === 'function' ? [code] : Object.values(code);
  return name ?? parts.join().replace(/\s+/g, '');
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

/** The same across processes: a user's code counts by its name if it has one, and by its source text if not. */
export function lastingIdentityOf(part: unknown): string {
  return JSON.stringify(describe(part, bySource));
}
