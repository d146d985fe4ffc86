import { type BadRowError, partsOfPlan, QueryError, readsWholeRows, sourceColumns } from '@rxcube/core';
import { FileError, FileInput, type FileOptions, type FilePosition } from '@rxcube/files';
import { incremental, paced, resumable } from 'rxcube';
import { EMPTY } from 'rxjs';
import { UsageError, withAdvice } from '../failures.ts';
import { type Flags, numberOf, redisUrlOf } from '../flags.ts';
import type { AnyQuery, Planner } from '../query-text.ts';
import { counted } from '../stderr.ts';
import type { Job, Setting } from './job.ts';
import { SideFile } from './side-file.ts';

type Planned = Pick<Setting, 'flags' | 'planner' | 'options' | 'stderr'>;

const among = (names: readonly string[], name: string): boolean =>
  names.some((one) => one.toLowerCase() === name.toLowerCase());

function fileOptionsOf(flags: Flags): FileOptions {
  return {
    inputFormat: flags['input-format'] as FileOptions['inputFormat'],
    encoding: flags.encoding,
    delimiter: flags.delimiter,
    decimal: flags.decimal as FileOptions['decimal'],
    dateOrder: flags['date-order'] as FileOptions['dateOrder'],
    headerLine: numberOf(flags['header-line']),
    trim: flags.trim,
    literalQuotes: flags['literal-quotes'],
    totalRow: flags['total-row'] as FileOptions['totalRow'],
    maxRecordSize: numberOf(flags['max-record-size']),
    schema: flags.schema,
    timeZone: flags['time-zone'],
    follow: flags.follow,
  };
}

/** The query with no schema, or why it needs one. A mistake that no schema could mend is thrown before any input is read. */
function withoutSchema(planner: Planner): AnyQuery | QueryError {
  try {
    return planner(undefined);
  } catch (error) {
    if (error instanceof QueryError && error.code === 'INVALID_QUERY') return error;
    throw error;
  }
}

/** JSON may bring new fields at any time, so it gets a schema only if the query or the user asks for one. */
function planOverJson(input: FileInput, open: AnyQuery | QueryError, { planner, flags }: Planned): AnyQuery {
  if (!(open instanceof QueryError) && flags.schema === undefined) return open;
  const { names } = input;
  const named = open instanceof QueryError ? [] : sourceColumns(open.plan).filter((name) => !among(names, name));
  return planner(input.schemaOf([...names, ...named]) || undefined);
}

async function planOverCsv(input: FileInput, { planner, options }: Planned, thorough: boolean): Promise<AnyQuery> {
  const { names } = input;
  const { plan } = planner(input.schemaOf(names, []));
  const used = [...sourceColumns(plan), ...(options.primaryKey ?? [])];
  const chosen = readsWholeRows(plan) ? names : names.filter((name) => among(used, name));
  await input.choose(chosen, thorough);
  return planner(input.schemaOf(names, chosen));
}

/** The query as a run with a store would plan it over these files. Bad lines are left for that run to report. */
export async function fileQuery(paths: readonly string[], setting: Planned): Promise<AnyQuery> {
  const open = withoutSchema(setting.planner);
  const onWarning: FileOptions['onWarning'] = (message, option) => setting.stderr.warn(withAdvice(message, option));
  const reading = new AbortController();
  try {
    const options = { ...fileOptionsOf(setting.flags), onBadLine() {}, onWarning };
    const input = await FileInput.open(paths, options, reading.signal);
    return input.hasHeader ? await planOverCsv(input, setting, true) : planOverJson(input, open, setting);
  } finally {
    // A file that is followed, or a pipe, would keep the process alive.
    reading.abort();
  }
}

export async function fileJob(given: readonly string[], setting: Setting): Promise<Job> {
  const { flags, planner, options, stderr, signal } = setting;
  const open = withoutSchema(planner);
  if (!(open instanceof QueryError) && !partsOfPlan(open.plan).some(({ kind }) => kind === 'source')) {
    return { query: open, changes: EMPTY.pipe(incremental(open, options)), close() {} };
  }
  if (given.length === 0 && process.stdin.isTTY) throw new UsageError('Give some files, or pipe rows in.');
  const paths = given.length > 0 ? given : ['-'];
  if (paths.indexOf('-') !== paths.lastIndexOf('-')) throw new UsageError('stdin can be read only once.');
  const url = redisUrlOf(flags);
  const store = url === undefined ? undefined : (await import('rxcube/redis')).redisStore(url, flags.name ?? 'default');
  const badLines =
    flags['bad-lines'] === undefined ? undefined : new SideFile(flags['bad-lines'], paths, store !== undefined);
  const onBadLine = (error: FileError): void => {
    if (badLines === undefined) throw error;
    badLines.add({ file: error.file, line: error.line, reason: error.message, text: error.text });
  };
  const onWarning: FileOptions['onWarning'] = (message, option) => stderr.warn(withAdvice(message, option));
  const input = await FileInput.open(paths, { ...fileOptionsOf(flags), onBadLine, onWarning }, signal);
  const onBadRow = (bad: BadRowError): void => {
    const place = input.locate(bad.row);
    const problem = bad.message.replace(/^Row \d+ is bad: (.*) The row is .*$/s, '$1');
    onBadLine(new FileError('BAD_LINE', problem, place ?? {}));
  };
  async function* ticks(resume?: { position: FilePosition | undefined }): ReturnType<FileInput['read']> {
    for await (const tick of input.read(resume)) {
      yield tick;
      await setting.ready();
    }
  }
  // What has been printed, served or stored cannot be taken back, so then the types are settled before the first row.
  const isFinal = flags.changes === true || flags.serve !== undefined || store !== undefined;
  const start = async (thorough: boolean): Promise<Job> => {
    const query = input.hasHeader ? await planOverCsv(input, setting, thorough) : planOverJson(input, open, setting);
    const source = store ? resumable(store, (position?: FilePosition) => ticks({ position })) : paced(ticks());
    return {
      query,
      changes: source.pipe(incremental(query, { ...options, store, onBadRow })),
      progress: () => input.progress,
      async retry(error) {
        const mayBeType = error instanceof FileError && ['TYPE_WIDENED', 'AMBIGUOUS'].includes(error.code);
        if (thorough || !input.isRereadable || !mayBeType) return undefined;
        badLines?.empty();
        return start(true);
      },
      close() {
        badLines?.close();
        if (badLines?.count) stderr.warn(`${counted(badLines.count, 'bad line')} went to ${badLines.path}.`);
      },
    };
  };
  return start(isFinal);
}
