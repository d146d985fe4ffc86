import { COUNT_BUFFER } from '../../aggregates/buffer-plan.ts';
import { Counts } from '../../aggregates/counts.ts';
import { Sums } from '../../aggregates/moments.ts';
import { addQuickly } from '../../exact/sums.ts';
import type { Bound } from '../../expressions/bind.ts';
import { literalFields, Program, quote } from '../../expressions/program.ts';
import { equalValues } from '../../values/compare.ts';
import type { Groups } from './groups.ts';
import type { Kernel } from './kernel.ts';
import type { Sink } from './sinks.ts';
import type { GroupSpec } from './spec.ts';

/**
 * Rows are read into vectors of this length, and each later step is a loop that has nothing else to do. Keys are looked
 * up in the reading loop, where that work overlaps the wait for the next rows to come from memory.
 */
const VECTOR_LENGTH = 1024;

function lines<T>(items: readonly T[], line: (item: T, i: number) => string): string {
  return items.map(line).join('\n');
}

export function generateKernel(spec: GroupSpec, groups: Groups, sink: Sink): Kernel {
  const writer = new KernelWriter(spec, groups);
  return writer.program.run(`{ ${writer.append(sink)}, ${writer.changes()}, ${writer.buildRows()} }`);
}

/** In the code it writes, `row` gives the keys `k0`…, and for buffer i the arguments `ai` and `bi` and the filter `fi`. */
class KernelWriter {
  readonly program = new Program();
  private readonly conditions: string[];
  private readonly evaluation: string;

  constructor(
    private readonly spec: GroupSpec,
    private readonly groups: Groups,
  ) {
    const code = (bound: Bound): string => this.program.expression(bound);
    this.conditions = spec.conditions.map(code);
    this.evaluation = `
      ${lines(spec.keys, (key, i) => `k${i} = ${code(key)};`)}
      ${lines(spec.buffers, ({ a, b, filter }, i) => `f${i} = ${filter ? `${code(filter)} === true; if (f${i})` : 'true;'} { a${i} = ${code(a)}; b${i} = ${code(b)}; }`)}`;
  }

  append(sink: Sink): string {
    const { keys, buffers } = this.spec;
    const ids = this.ref(new Int32Array(VECTOR_LENGTH * keys.length));
    const slots = this.ref(new Int32Array(VECTOR_LENGTH));
    const places = this.ref(new Int32Array(VECTOR_LENGTH));
    const ordered = buffers.some(({ family }) => family.ordered);
    const feeds = sink.buffers.map((_, i) => this.feed(sink, i, ordered ? `arrivals[${places}[j]]` : '0'));
    // Neighbouring rows often share a key, and comparing is cheaper than looking up.
    const identify = lines(
      this.groups.keys.dictionaries,
      (dictionary, i) => `
      if (n === 0 || k${i} !== last${i}) { last${i} = k${i}; id${i} = ${this.ref(dictionary)}.idOf(k${i}); }
      ids[n * ${keys.length} + ${i}] = id${i};`,
    );
    const direct = this.appendDirectly(sink);
    return `${direct ? `${direct},` : ''}
    appendAll({ rows, arrivals }, fail) {
      ${direct ? `if (${this.ref(sink)}.isSmall) return this.appendDirectly(rows, fail);` : ''}
      const slots = ${slots}, ids = ${ids};
      ${lines(keys, (_, i) => `let last${i}, id${i} = 0;`)}
      for (let i = 0, end = rows.length; i < end; ) {
        let n = 0;
        for (; i < end && n < ${VECTOR_LENGTH}; i++) {
          const row = rows[i];
          ${this.declare()}
          try { ${this.read('continue')} } catch (error) { if (!fail(error, i)) end = i; continue; }
          ${identify}
          ${lines(feeds, ({ gather }) => gather)}
          ${ordered ? `${places}[n] = i;` : ''}
          n++;
        }
        ${this.ref(sink)}.open(ids, n, slots);
        ${lines(feeds, ({ update }) => update)}
      }
    }`;
  }

  changes(): string {
    const { groups } = this;
    const self = this.ref(groups);
    const targets = this.ref(groups.targets);
    const setProbe = (method: 'idOf' | 'find'): string =>
      lines(
        groups.keys.dictionaries,
        (one, i) => `${this.ref(groups.keys.probe)}[${i}] = ${this.ref(one)}.${method}(k${i});`,
      );
    const call = (method: string, i: number): string =>
      `${this.ref(groups.buffers[i])}.${method}(slot, a${i}, b${i}, arrival)`;
    const inEverySet = (method: string): string => `for (let i = 0; i < ${groups.targets.length}; i++) {
      const slot = ${targets}[i];
      ${lines(groups.buffers, (_, i) => `if (f${i}) ${call(method, i)};`)}
    }`;
    return `insert(row, arrival) {
      ${this.declare()} ${this.read('return')}
      ${setProbe('idOf')}
      ${self}.openTargets();
      ${inEverySet('update')}
    },
    retract(row, arrival) {
      ${this.declare()} ${this.read('return true')}
      ${setProbe('find')}
      if (!${self}.findTargets()) return false;
      for (let i = 0; i < ${groups.witnesses.length}; i++) {
        const slot = ${targets}[${this.ref(groups.witnesses)}[i]];
        ${lines(groups.buffers, (_, i) => `if (f${i} && !${call('mayHold', i)}) return false;`)}
      }
      ${self}.touch(${targets}, ${groups.targets.length});
      ${inEverySet('retract')}
      return true;
    },
    rehearse(row) { ${this.declare()} ${this.read('return')} }`;
  }

  buildRows(): string {
    const { spec, groups } = this;
    const { members, dictionaries } = groups.keys;
    const results = spec.outputs.flatMap((output, i) => {
      if (output.kind !== 'result') return [];
      const { evaluate, evaluateAll, buffer } = output.result;
      const buffers = this.ref(groups.buffers[buffer]);
      const one = `${this.ref(evaluate)}(${buffers}, slot)`;
      const vector = evaluateAll && this.ref(new Float64Array(VECTOR_LENGTH));
      return {
        all: vector ? `${this.ref(evaluateAll)}(${buffers}, slots, from, to, ${vector});` : '',
        // V8 boxes a field that has once held a double, so whole numbers are handed over as integers.
        quick: vector
          ? `const x${i} = ${vector}[i - from], v${i} = (x${i} | 0) === x${i} ? x${i} | 0 : x${i};`
          : `const v${i} = ${one};`,
        plain: vector ? `${vector}[i - from] === ${vector}[i - from]` : 'true',
        slow: `const v${i} = ${one};`,
        same: `${this.ref(equalValues)}(v${i}, old[${quote(output.name)}])`,
        // Where rows only come, a touched group's count of them has changed.
        moves: !spec.retracts && buffer === COUNT_BUFFER,
      };
    });
    const values = spec.outputs.map((output, i) => {
      if (output.kind === 'result') return `v${i}`;
      if (output.kind === 'level') return `${this.ref(output.bySet)}[ids[at]]`;
      return `(id = ids[at + ${1 + output.column}]) < 0 ? null : values${output.column}[id]`;
    });
    const unchanged = ['old !== undefined', ...results.map(({ same }) => same)].join(' && ');
    const build = `
      ${results.some(({ moves }) => moves) ? '' : `const old = previous?.[i]; if (${unchanged}) { rows[start + i] = old; continue; }`}
      rows[start + i] = { ${literalFields(
        spec.outputs.map(({ name }) => name),
        values,
      )} };`;
    return `buildRows(slots, count, previous, rows, start) {
      const ids = ${this.ref(members)}.ids;
      ${lines(dictionaries, (dictionary, i) => `const values${i} = ${this.ref(dictionary)}.values;`)}
      // In a large table, reading results into vectors lets the cache misses overlap.
      const gathered = !${this.ref(groups)}.keepsAllRows;
      const mayBeEmpty = ${spec.global ? 'false' : spec.retracts ? 'true' : 'previous === undefined'};
      for (let from = 0; from < count; from += ${VECTOR_LENGTH}) {
        const to = Math.min(count, from + ${VECTOR_LENGTH});
        if (gathered) { ${lines(results, ({ all }) => all)} }
        for (let i = from, id = 0; i < to; i++) {
          const slot = slots[i], at = slot * ${members.stride};
          if (mayBeEmpty && ${this.ref(groups.rowCounts)}.count(slot) === 0) { rows[start + i] = undefined; continue; }
          if (${['gathered', ...results.map(({ plain }) => plain)].join(' && ')}) { ${lines(results, ({ quick }) => quick)} ${build} }
          else { ${lines(results, ({ slow }) => slow)} ${build} }
        }
      }
    }`;
  }

  /**
   * A method that adds each row as it is read, if the buffers are all counts and sums: for so little work, filling
   * vectors costs more than it saves. A row with the keys of the one before needs no lookup.
   */
  private appendDirectly(sink: Sink): string | undefined {
    const { block } = (sink.buffers[COUNT_BUFFER] as Counts).counts;
    const adds = sink.buffers.map((buffers, i) => {
      if (buffers instanceof Counts) return `if (f${i} && a${i} !== null) numbers[at + ${buffers.counts.offset}]++;`;
      // A subclass keeps more than the sum.
      if (buffers.constructor !== Sums) return undefined;
      const { counts, sums } = buffers as Sums;
      return `if (f${i} && a${i} !== null) {
        if (typeof a${i} === 'number' && add(numbers, at + ${sums.offset}, a${i})) numbers[at + ${counts.offset}]++;
        else ${this.ref(buffers)}.update(slot, a${i});
      }`;
    });
    if (adds.includes(undefined)) return undefined;
    const { dictionaries } = this.groups.keys;
    const identify = lines(
      dictionaries,
      (dictionary, i) =>
        `if (slot < 0 || k${i} !== last${i}) { last${i} = k${i}; ids[${i}] = ${this.ref(dictionary)}.idOf(k${i}); moved = true; }`,
    );
    return `appendDirectly(rows, fail) {
      const ids = ${this.ref(new Int32Array(dictionaries.length))}, block = ${this.ref(block)}, add = ${this.ref(addQuickly)};
      ${lines(dictionaries, (_, i) => `let last${i};`)}
      for (let i = 0, slot = -1; i < rows.length; i++) {
        const row = rows[i];
        ${this.declare()}
        try { ${this.read('continue')} } catch (error) { if (fail(error, i)) continue; return; }
        let moved = slot < 0;
        ${identify}
        if (moved) slot = ${this.ref(sink)}.openOne(ids);
        const numbers = block.numbers, at = slot * ${block.stride};
        ${adds.join('\n')}
      }
    }`;
  }

  /** The code that puts row `n`'s arguments for a buffer in vectors, and the code that adds all `n` to it. */
  private feed(sink: Sink, i: number, arrival: string): { gather: string; update: string } {
    const buffers = this.ref(sink.buffers[i]);
    if (i === COUNT_BUFFER) return { gather: '', update: `${buffers}.countAll(slots, n);` };
    if (sink.buffers[i].updateAll) {
      const numbers = this.ref(new Float64Array(VECTOR_LENGTH));
      const others = this.ref([]);
      return {
        gather: `if (f${i} && typeof a${i} === 'number' && a${i} === a${i}) ${numbers}[n] = a${i};
          else { ${numbers}[n] = NaN; if (f${i} && a${i} !== null) ${others}.push([n, a${i}]); }`,
        update: `${buffers}.updateAll(slots, ${numbers}, n);
          if (${others}.length > 0) for (const [j, a] of ${others}.splice(0)) ${buffers}.update(slots[j], a, null, 0);`,
      };
    }
    const { a, b, filter } = this.spec.buffers[i];
    const [passes, first, second] = [filter, a, b].map((bound, k) => {
      if (bound === undefined) return { put: '', get: 'true' };
      if (k > 0 && bound.kind === 'constant') return { put: '', get: this.program.expression(bound) };
      const vector = this.ref(Array.from({ length: VECTOR_LENGTH }));
      return { put: `${vector}[n] = ${'fab'[k]}${i};`, get: `${vector}[j]` };
    });
    return {
      gather: passes.put + first.put + second.put,
      update: `for (let j = 0; j < n; j++) if (${passes.get}) ${buffers}.update(slots[j], ${first.get}, ${second.get}, ${arrival});`,
    };
  }

  private ref(value: unknown): string {
    return this.program.ref(value);
  }

  private declare(): string {
    const { keys, buffers } = this.spec;
    const names = [...keys.map((_, i) => `k${i}`), ...buffers.map((_, i) => `a${i}, b${i}, f${i}`)];
    return `${this.program.locals()} let ${names.join(', ')};`;
  }

  /** Evaluates `row`, doing `skip` if it does not count. */
  private read(skip: string): string {
    return `${lines(this.conditions, (code) => `if (${code} !== true) ${skip};`)} ${this.evaluation}`;
  }
}
