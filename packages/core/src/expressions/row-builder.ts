import { type Row, setField, type Value } from '../values/value.ts';
import type { Bound } from './bind.ts';
import { closureOf } from './closure.ts';
import { literalFields, Program, quote } from './program.ts';

export type RowBuilder = (row: Row) => Row;

/** The columns to compute, in order. */
export type Computed = ReadonlyMap<string, Bound>;

type Dropped = (name: string) => boolean;

const MOST_SHAPES = 16;
const MOST_COPIED = 256;

/** Makes rows of the computed columns. With `keepExcept`, they come on top of the input's other columns. */
export function rowBuilderOf(computed: Computed, keepExcept: Dropped | undefined, generate: boolean): RowBuilder {
  if (!generate) return closureBuilder(computed, keepExcept);
  return keepExcept
    ? extendingBuilder(computed, keepExcept)
    : (generateBuilder(computed, undefined, () => false) as RowBuilder);
}

function closureBuilder(computed: Computed, keepExcept: Dropped | undefined): RowBuilder {
  const evaluators = [...computed].map(([name, bound]) => [name, closureOf(bound)] as const);
  return (row) => {
    const result: Record<string, Value | undefined> = {};
    if (keepExcept) for (const name of Object.keys(row)) if (!keepExcept(name)) setField(result, name, row[name]);
    for (const [name, evaluate] of evaluators) setField(result, name, evaluate(row));
    return result;
  };
}

/** In V8, `{ ...row, more }` is some fifty times slower than a literal, so each shape of row gets a literal of its own. */
function extendingBuilder(computed: Computed, keepExcept: Dropped): RowBuilder {
  const builders: ((row: Row) => Row | undefined)[] = [];
  const general = closureBuilder(computed, keepExcept);
  return (row) => {
    for (const build of builders) {
      const result = build(row);
      if (result !== undefined) return result;
    }
    const shape = Object.keys(row);
    if (builders.length < MOST_SHAPES && shape.length <= MOST_COPIED)
      builders.push(generateBuilder(computed, shape, keepExcept));
    return general(row);
  };
}

/** With a `shape`, the builder copies those columns, and gives undefined for a row that has any others. */
function generateBuilder(
  computed: Computed,
  shape: string[] | undefined,
  dropped: Dropped,
): (row: Row) => Row | undefined {
  const program = new Program();
  const codes = new Map(shape?.filter((name) => !dropped(name)).map((name) => [name, `row[${quote(name)}]`]));
  for (const [name, bound] of computed) codes.set(name, program.expression(bound));
  const guard = shape
    ? `let n = 0; for (const name in row) if (name !== ${program.ref(shape)}[n++]) return; if (n !== ${shape.length}) return;`
    : '';
  return program.run(
    `(row) => { ${program.locals()} ${guard} return { ${literalFields([...codes.keys()], [...codes.values()])} }; }`,
  );
}
