/** `rxcube state check`: what a run would do with the stored state. It takes nothing over, and writes nothing. */
import {
  choicesOf,
  type Deployment,
  type Field,
  outcomesOf,
  parseManifest,
  parseSchema,
  printType,
  QueryError,
  sourceColumns,
  verdictOn,
} from '@rxcube/core';
import { deploymentOf } from '@rxcube/rx/internal';
import type { StateDescription } from '@rxcube/state-redis/admin';
import { incremental, type RunOptions } from 'rxcube';
import { UsageError, withAdvice } from './failures.ts';
import type { Flags } from './flags.ts';
import type { Invocation } from './main.ts';
import { type AnyQuery, type Planner, plannerOf } from './query-text.ts';
import { fileQuery } from './run/file-job.ts';

type Line = readonly [verb: string, what: string];

function optionsOf(flags: Flags): RunOptions<Record<string, unknown>> {
  return {
    timeZone: flags['time-zone'],
    primaryKey: flags['primary-key']?.split(',').map((name) => name.trim()),
    retention: flags.retention,
    resultRetention: flags['result-retention'],
    advanceWhenQuiet: flags['advance-when-quiet'],
  };
}

/** With no input to look at, the columns are taken to have the types that they had, unless --schema says otherwise. */
function planWithTypes(planner: Planner, types: Readonly<Record<string, string>>, { schema }: Flags): AnyQuery {
  if (Object.keys(types).length === 0) return planner(schema);
  const known = new Map(Object.entries(types).map(([name, type]) => [name.toLowerCase(), { name, type }]));
  const declared: readonly Field[] = schema === undefined ? [] : parseSchema(schema);
  for (const { name, type } of declared) {
    const key = name.toLowerCase();
    known.set(key, { name: known.get(key)?.name ?? name, type: printType(type).replace(/\bUNKNOWN\b/g, 'VARIANT') });
  }
  try {
    for (const name of sourceColumns(planner(undefined).plan))
      if (!known.has(name.toLowerCase())) known.set(name.toLowerCase(), { name, type: 'VARIANT' });
  } catch (error) {
    // The query may make sense only with a schema. If it has another mistake, that is thrown below.
    if (!(error instanceof QueryError)) throw error;
  }
  return planner([...known.values()].map(({ name, type }) => `\`${name.replaceAll('`', '``')}\` ${type}`).join(', '));
}

async function deploymentFor(invocation: Invocation, stored: StateDescription | undefined): Promise<Deployment> {
  const [, text, ...paths] = invocation.args;
  const { flags, stderr } = invocation;
  const [planner, options] = [plannerOf(text, flags), optionsOf(flags)];
  const input = stored?.manifest === undefined ? undefined : parseManifest(stored.manifest).tables[0];
  if (flags.kafka !== undefined && paths.length > 0) throw new UsageError('--kafka reads no files.');
  if (flags.kafka !== undefined || (paths.length === 0 && input?.options.records !== undefined)) {
    const { kafkaDeployment } = await import('./run/kafka-job.ts');
    const asStored = flags.kafka === undefined ? { kafka: 'localhost:9092', topic: 'input', ...input?.options } : {};
    return kafkaDeployment({ flags: { ...asStored, ...flags }, planner, options });
  }
  const query =
    paths.length > 0
      ? await fileQuery(paths, { flags, planner, options, stderr })
      : planWithTypes(planner, input?.types ?? {}, flags);
  // This finds the mistakes that show only with the options.
  incremental(query, options);
  return deploymentOf(query.plan, query.limits, options as RunOptions);
}

export async function checkState(
  invocation: Invocation,
  name: string,
  stored: StateDescription | undefined,
): Promise<number> {
  const { flags, args, stdout, stderr } = invocation;
  const query = await deploymentFor(invocation, stored);
  const report = (lines: readonly Line[], ...conclusion: string[]): void => {
    const listed = lines.map(([verb, what]) => `${verb.padEnd(10)} ${what}\n`).join('');
    stdout.write(`${listed}${listed && '\n'}${withAdvice(conclusion.join('\n'), undefined)}\n`);
  };
  if (stored === undefined) {
    report([], `There is no state named ${JSON.stringify(name)}, so the run would start a new one.`);
    return 0;
  }
  const verdict = verdictOn(query, { identity: stored });
  if (verdict.kind === 'resume') {
    const migration: Line[] = stored.manifest === undefined ? [['migrate', 'all of the state, from format 1']] : [];
    report([...migration, ...outcomesOf(verdict.edit)], 'The run would resume.');
    return 0;
  }
  const { differences, fromNow } = verdict;
  const choice = flags['on-mismatch'];
  if (choice === 'from-now' && typeof fromNow !== 'string') {
    report(outcomesOf(fromNow), 'The run would resume, and count the new aggregates from now.');
    return 0;
  }
  const obstacle = args.includes('-')
    ? 'stdin cannot be read again'
    : query.job && query.job.meaning.tasks !== 1 && 'it has several tasks';
  if (choice === 'rebuild' && !obstacle) {
    const lines = differences.map((difference): Line => ['rebuild', difference]);
    report(
      lines,
      'The run would read the input again from its start, and serve the old result until it has caught up.',
    );
    return 0;
  }
  const choices =
    choice === 'rebuild' ? [`It cannot be rebuilt in place: ${obstacle}.`] : choicesOf(fromNow, choice === 'from-now');
  report(
    differences.map((difference): Line => ['refuse', difference]),
    'The run would be refused.',
    ...choices,
  );
  if (args.length === 2 && flags.kafka === undefined && stored.manifest === undefined)
    stderr.say('State in format 1 can be recognised only with the files, or the Kafka flags, that the run has.');
  return 1;
}
