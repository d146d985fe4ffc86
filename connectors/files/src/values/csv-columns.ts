import {
  type DataType,
  type Field,
  isNumeric,
  literalFields,
  Program,
  printValue,
  type Row,
  timeZoneOf,
} from '@rxcube/core';
import { FileError } from '../errors.ts';
import type { FileOptions } from '../options.ts';
import type { Layout } from '../records/csv-layout.ts';
import type { Block } from '../records/framer.ts';
import { type Reader, readerOf } from './readers.ts';
import { ColumnSurvey, type Kind } from './survey.ts';

function kindOf(type: DataType): Kind {
  return isNumeric(type) ? 'number' : type === 'boolean' || type === 'date' || type === 'timestamp' ? type : 'text';
}

/** The columns of one CSV file: what its values show of them, and how its records become rows. */
export class CsvColumns {
  private readonly surveys: ColumnSurvey[];
  /** The chosen columns' names in the rows, their places in a record, and their readers. */
  private chosen: { readonly name: string; readonly index: number; readonly read: Reader }[] = [];
  /** Gives undefined if a field does not fit. */
  rowOf: (fields: readonly string[]) => Row | undefined = () => undefined;

  constructor(
    private readonly file: string,
    readonly layout: Layout,
    declared: readonly Field[],
    private readonly options: FileOptions,
  ) {
    this.surveys = layout.names.map((name) => {
      const type = declared.find((field) => field.name.toLowerCase() === name.toLowerCase())?.type;
      return new ColumnSurvey(
        options.decimal,
        options.dateOrder,
        type && type !== 'unknown' ? kindOf(type) : undefined,
      );
    });
  }

  /** Looks at all columns, or only at some. */
  survey({ records, line }: Block<string[]>, names: readonly string[] = this.layout.names): void {
    for (const index of names.map((name) => this.indexOf(name))) {
      for (let i = 0; i < records.length; i++) this.surveys[index].add(records[i][index], line + i);
    }
  }

  /** For each column, what a survey of `names` need not see of it. */
  knownValues(names: readonly string[]): (string | true)[] {
    const surveyed = names.map((name) => this.indexOf(name));
    return this.surveys.map((survey, i) => !surveyed.includes(i) || survey.knownValues());
  }

  kindOf(name: string): Kind | undefined {
    return this.surveys[this.indexOf(name)].kind;
  }

  /** Prepares to read some columns as these kinds. Throws AMBIGUOUS if the values so far can be read in two ways. */
  choose(kinds: ReadonlyMap<string, Kind | undefined>): void {
    const zone = timeZoneOf(this.options.timeZone ?? 'UTC');
    this.chosen = [...kinds].map(([name, kind]) => {
      const index = this.indexOf(name);
      const survey = this.surveys[index];
      const marks = kind === 'number' ? this.marksOf(survey, name) : [];
      const orders = kind === 'date' || kind === 'timestamp' ? this.ordersOf(survey, name) : [];
      if (survey.spoiler) {
        const { text, line } = survey.spoiler;
        this.options.onWarning?.(
          `${this.file}: \`${name}\` is read as text, because line ${line} holds ${printValue(text)}.`,
          'schema',
        );
      }
      return { name, index, read: readerOf(kind, { marks, orders, zone, declared: survey.declared !== undefined }) };
    });
    const program = new Program();
    const values = this.chosen.map((_, i) => `v${i}`);
    const reads = this.chosen.map(
      ({ index, read }, i) => `const v${i} = ${program.ref(read)}(fields[${index}]); if (v${i} === undefined) return;`,
    );
    this.rowOf = program.run(
      `(fields) => { ${reads.join(' ')} return { ${literalFields([...kinds.keys()], values)} }; }`,
    );
  }

  /** Which field of a record kept it from becoming a row. */
  misfitIn(fields: readonly string[]): { name: string; text: string } {
    const { name, index } = this.chosen.find(({ index, read }) => read(fields[index]) === undefined) ?? this.chosen[0];
    return { name, text: fields[index] };
  }

  private indexOf(name: string): number {
    const index = this.layout.names.findIndex((own) => own.toLowerCase() === name.toLowerCase());
    if (index >= 0) return index;
    throw new FileError(
      'UNREADABLE',
      `It has no column \`${name}\`. Its columns are ${this.layout.names.join(', ')}.`,
      { file: this.file },
    );
  }

  /** Where a column leaves its convention open, the file's other columns may settle it. */
  private marksOf({ marks }: ColumnSurvey, name: string): ColumnSurvey['marks']['left'] {
    if (marks.left.length === 1 || marks.doubt === undefined) return marks.left;
    const shown = new Set(
      this.surveys.flatMap((other) =>
        other.kind === 'number' && other.marks.left.length === 1 ? other.marks.left : [],
      ),
    );
    if (shown.size === 1) return [...shown];
    if (this.layout.dialect.delimiter !== ';' && !marks.doubt.text.includes(',')) return ['.'];
    const { text, line } = marks.doubt;
    const problem = `\`${name}\` holds ${printValue(text)}, where the mark could set off thousands or decimals.`;
    throw new FileError('AMBIGUOUS', problem, { file: this.file, line, option: 'decimal' });
  }

  private ordersOf({ orders }: ColumnSurvey, name: string): ColumnSurvey['orders']['left'] {
    if (orders.left.length === 1 || orders.doubt === undefined) return orders.left;
    const { text, line } = orders.doubt;
    const problem = `\`${name}\` holds ${printValue(text)}, and no value shows whether the day or the month comes first.`;
    throw new FileError('AMBIGUOUS', problem, { file: this.file, line, option: 'dateOrder' });
  }
}
