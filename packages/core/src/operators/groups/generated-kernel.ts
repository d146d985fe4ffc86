import { literalFields, Program, quote } from '../../expressions/program.ts';
import { equalValues } from '../../values/compare.ts';
import type { GroupingSet } from './group-table.ts';
import type { Groups, Root } from './groups.ts';
import type { Kernel } from './kernel.ts';
import type { GroupSpec } from './spec.ts';

/** Up to this many sets each get their own lines of code; more are looped over. */
const MOST_UNROLLED = 8;

/** Writes the kernel of one aggregation. Row `row` gives keys `k0…`, and for buffer i, `a_i`, `b_i` and filter `f_i`. */
export function generateKernel(spec: GroupSpec, groups: Groups): Kernel {
  const program = new Program();
  const ref = (value: unknown): string => program.ref(value);
  const self = ref(groups);
  const keys = ref(groups.keys);
  const probe = ref(groups.keys.probe);
  const targets = ref(groups.targets);
  const lines = <T>(items: readonly T[], line: (item: T, i: number) => string): string => items.map(line).join('\n');

  const variables = [
    ...spec.keys.map((_, i) => `k${i}`),
    ...spec.buffers.flatMap((_, i) => [`a${i}`, `b${i}`, `f${i}`]),
  ];
  const conditions = spec.conditions.map((condition) => program.expression(condition));
  const evaluation = `
    ${lines(spec.keys, (key, i) => `k${i} = ${program.expression(key)};`)}
    ${lines(spec.buffers, ({ a, b, filter }, i) => {
      const passes = filter ? `${program.expression(filter)} === true` : 'true';
      return `if (f${i} = ${passes}) { a${i} = ${program.expression(a)}; b${i} = ${program.expression(b)}; }`;
    })}`;
  const declare = `${program.locals()} let ${variables.join(', ')};`;
  const read = (skip: string): string =>
    `${lines(conditions, (code) => `if (${code} !== true) ${skip};`)} ${evaluation}`;
  const setProbe = (method: 'idOf' | 'find'): string =>
    lines(groups.keys.dictionaries, (dictionary, i) => `${probe}[${i}] = ${ref(dictionary)}.${method}(k${i});`);
  const each = (buffers: readonly unknown[], method: string): string =>
    lines(buffers, (one, i) => `if (f${i}) ${ref(one)}.${method}(slot, a${i}, b${i}, arrival);`);
  const merge = lines(groups.buffers, (one, i) => `${ref(one)}.merge(slot, ${ref(groups.partials[i])}, partial);`);

  /** Runs `body` with `slot` as what `method` gives for each set. */
  const overSets = (sets: readonly GroupingSet[], method: 'open' | 'openPartial', body: string): string =>
    sets.length <= MOST_UNROLLED
      ? lines(
          sets,
          (set) => `{ const slot = ${self}.${method}(${ref(set)}, ${ref(set.index)}.find(${probe})); ${body} }`,
        )
      : `for (const set of ${ref(sets)}) { const slot = ${self}.${method}(set, set.index.find(${probe})); ${body} }`;
  const setsOf = (roots: readonly Root[]): GroupingSet[] => roots.map(({ set }) => set);
  const feeding = groups.roots.filter(({ coarser }) => coarser.length > 0);
  const alone = groups.roots.filter(({ coarser }) => coarser.length === 0);
  const coarserBySet = groups.keys.sets.map((set) => feeding.find((root) => root.set === set)?.coarser);

  const names = spec.outputs.map(({ name }) => name);
  const results = spec.outputs.flatMap((output, i) => (output.kind === 'result' ? [{ ...output, i }] : []));
  const unchanged = results.map(({ name, i }) => ` && ${ref(equalValues)}(v${i}, previous[${quote(name)}])`).join('');
  const values = spec.outputs.map((output, i) => {
    if (output.kind === 'key') return `${keys}.keyValue(slot, ${output.column})`;
    return output.kind === 'level' ? `${ref(output.bySet)}[${keys}.setNumberOf(slot)]` : `v${i}`;
  });

  return program.run(`{
    appendAll({ rows, arrivals }, fail) {
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i];
        ${declare}
        try { ${read('continue')} } catch (error) { if (fail(error, i)) continue; return; }
        const arrival = ${spec.buffers.some(({ family }) => family.ordered) ? 'arrivals[i]' : '0'};
        ${setProbe('idOf')}
        ${overSets(setsOf(alone), 'open', each(groups.buffers, 'update'))}
        ${overSets(setsOf(feeding), 'openPartial', each(groups.partials, 'update'))}
      }
    },
    mergePartials() {
      const merge = this.merge;
      for (let partial = 0; partial < ${self}.partialSlots.end; partial++) {
        const owner = ${self}.partialOwners[partial];
        ${keys}.recall(owner);
        merge(owner, partial);
        ${
          feeding.length === 1
            ? overSets(feeding[0].coarser, 'open', 'merge(slot, partial);')
            : `for (const set of ${ref(coarserBySet)}[${keys}.setNumberOf(owner)]) merge(${self}.open(set, set.index.find(${probe})), partial);`
        }
      }
    },
    merge(slot, partial) { ${merge} },
    insert(row, arrival) {
      ${declare} ${read('return')}
      ${setProbe('idOf')}
      ${self}.openAll();
      for (let i = 0; i < ${spec.sets.length}; i++) { const slot = ${targets}[i]; ${each(groups.buffers, 'update')} }
    },
    retract(row, arrival) {
      ${declare} ${read('return true')}
      ${setProbe('find')}
      if (!${self}.findAll()) return false;
      for (let i = 0; i < ${groups.roots.length}; i++) {
        const slot = ${targets}[i];
        ${lines(groups.buffers, (one, i) => `if (f${i} && !${ref(one)}.mayHold(slot, a${i}, b${i}, arrival)) return false;`)}
      }
      for (let i = 0; i < ${spec.sets.length}; i++) {
        const slot = ${targets}[i];
        ${self}.touch(slot);
        ${each(groups.buffers, 'retract')}
      }
      return true;
    },
    rehearse(row) { ${declare} ${read('return')} },
    rowOf(slot, previous) {
      ${lines(results, ({ result, i }) => `const v${i} = ${ref(result.evaluate)}(${ref(groups.buffers[result.buffer])}, slot);`)}
      if (previous !== undefined${unchanged}) return previous;
      return { ${literalFields(names, values)} };
    },
  }`);
}
