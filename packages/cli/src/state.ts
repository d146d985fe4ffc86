import { jsonText, manifestText, parseManifest, StateError } from '@rxcube/core';
import { formatTable } from '@rxcube/files';
import { describeState, listStates } from '@rxcube/state-redis/admin';
import { redisStore } from 'rxcube/redis';
import { UsageError } from './failures.ts';
import { FLAGS, redisUrlOf } from './flags.ts';
import type { Invocation } from './main.ts';

/** Somebody is waiting at the terminal. */
const IMPATIENT = { retryFor: 2000 };

export async function state(invocation: Invocation): Promise<number> {
  const {
    args: [action, ...names],
    flags,
    stdout,
    stderr,
  } = invocation;
  const url = redisUrlOf(flags);
  const name = names[0] ?? flags.name;
  if (action !== 'list' && action !== 'show' && action !== 'check' && action !== 'drop')
    throw new UsageError('state takes list, show, check or drop.');
  if (url === undefined) throw new UsageError('state needs --redis URL.');
  if (action === 'check') {
    const checked = flags.name ?? 'default';
    const { checkState } = await import('./state-check.ts');
    return checkState(invocation, checked, await describeState(url, checked, IMPATIENT));
  }
  const stray = Object.keys(flags).find((flag) => !(flag in FLAGS.State || flag.startsWith('log-')));
  if (stray) throw new UsageError(`state ${action} has no flag --${stray}.`);
  if (names.length > (action === 'list' ? 0 : 1)) throw new UsageError(`state ${action} has too many arguments.`);
  if (action === 'list') {
    const rows = (await listStates(url, IMPATIENT)).map(({ name, state }) =>
      state instanceof StateError
        ? { name, query: state.code }
        : { name, rows: state?.resultRows, checkpoints: state?.checkpoints ?? 0, query: state?.query.split('\n')[0] },
    );
    stdout.write(
      formatTable(
        ['name', 'rows', 'checkpoints', 'query'].map((name) => ({ name })),
        rows,
        { maxWidth: stdout.width },
      ),
    );
    return 0;
  }
  if (name === undefined) throw new UsageError(`state ${action} needs the state's name.`);
  const missing = new StateError(
    'NOT_FOUND',
    `There is no state named ${JSON.stringify(name)}. See rxcube state list.`,
  );
  if (action === 'drop') {
    if (!(await redisStore(url, name, IMPATIENT).drop())) throw missing;
    stderr.say(`Dropped ${JSON.stringify(name)}.`);
    return 0;
  }
  const found = await describeState(url, name, IMPATIENT);
  if (found === undefined) throw missing;
  const { query, manifest, ...facts } = found;
  const lines = Object.entries({ name, ...facts }).map(([label, value]) => `${label.padEnd(12)} ${jsonText(value)}\n`);
  const held = manifest === undefined ? '' : `${manifestText(parseManifest(manifest))}\n\n`;
  stdout.write(`${lines.join('')}\n${held}${query}\n`);
  return 0;
}
