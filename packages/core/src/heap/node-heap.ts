/** What Node 20.16 and later tell of V8's heap. Nothing is imported, so this is harmless in a browser. */

export interface Heap {
  /** The bytes of long-lived objects beyond which V8 aborts the process. */
  readonly limit: number;
  /** The bytes in use, garbage included. */
  used(): number;
  /** Collects all garbage, which takes about a second for each gigabyte that is not garbage. */
  collect(): void;
}

interface NodeModules {
  v8: {
    getHeapStatistics(): { used_heap_size: number; heap_size_limit: number };
    setFlagsFromString(flags: string): void;
  };
  vm: { runInNewContext(code: string): unknown };
}

interface NodeProcess {
  getBuiltinModule?<Name extends keyof NodeModules>(name: Name): NodeModules[Name];
  readonly versions?: Record<string, string | undefined>;
  readonly execArgv: readonly string[];
  readonly env: Record<string, string | undefined>;
}

export const MEGABYTE = 2 ** 20;
/** The limit that V8 reports includes at least this much for short-lived objects. */
const YOUNG_SPACE = 48 * MEGABYTE;

/** Undefined anywhere but in Node. */
export function nodeHeap(): Heap | undefined {
  const { process } = globalThis as { process?: NodeProcess };
  // Bun and Deno imitate these modules, but not their figures.
  if (!process?.getBuiltinModule || process.versions?.bun || process.versions?.deno) return undefined;
  const [v8, vm] = [process.getBuiltinModule('v8'), process.getBuiltinModule('vm')];
  const total = v8?.getHeapStatistics?.().heap_size_limit;
  if (!(total > YOUNG_SPACE)) return undefined;
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const chosen = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1]) * MEGABYTE;
  let gc: (() => void) | undefined;
  const findCollector = (): (() => void) => {
    const exposed = vm.runInNewContext('globalThis.gc');
    if (exposed) return exposed as () => void;
    v8.setFlagsFromString('--expose-gc');
    const found = vm.runInNewContext('gc') as () => void;
    v8.setFlagsFromString('--no-expose-gc');
    return found;
  };
  return {
    limit: Math.min(total - YOUNG_SPACE, chosen || 0.95 * total),
    used: () => v8.getHeapStatistics().used_heap_size,
    collect() {
      gc ??= findCollector();
      gc();
    },
  };
}
