import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { install } from '../scripts/pnpm.mjs';
import { compare } from './compare.ts';
import { profile } from './profile.ts';
import { report } from './report.ts';
import { loadSuite } from './suite.ts';

const suites = readdirSync(new URL('suites', import.meta.url))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length));

const usage = `Usage: npm run bench -- [SUITE...] [options]

  SUITE               ${suites.join(', ')}; all of them by default
  --quick             leave out the peers and the long runs
  --only TEXT         run the comparisons whose name contains TEXT
  --rounds N          timed rounds for each contender (7)
  --profile NAME      save and summarise a CPU profile of that contender, in place of timing`;

async function main(): Promise<void> {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      quick: { type: 'boolean' },
      only: { type: 'string' },
      rounds: { type: 'string', default: '7' },
      profile: { type: 'string' },
      help: { type: 'boolean' },
    },
  });
  if (options.help) return console.log(usage);
  const rounds = Number(options.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error(`--rounds takes a positive whole number.\n\n${usage}`);
  const unknown = positionals.find((name) => !suites.includes(name));
  if (unknown) throw new Error(`There is no suite named ${unknown}.\n\n${usage}`);

  console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}`);
  let ran = false;
  for (const suite of positionals.length > 0 ? positionals : suites) {
    const { description, comparisons, scenarios = [], setUp } = await loadSuite(suite);
    console.log(`\n${suite}: ${description}`);
    const tearDown = await setUp?.();
    for (const comparison of comparisons.filter(({ name }) => name.includes(options.only ?? ''))) {
      const contenders = comparison.contenders.filter(({ name, peer, thorough }) =>
        options.profile ? name === options.profile : !(options.quick && (peer || thorough)),
      );
      if (contenders.length === 0) continue;
      if (contenders.some(({ peer }) => peer)) install(fileURLToPath(new URL('peers', import.meta.url)));
      console.log(`\n${comparison.name}`);
      if (options.profile) console.log(await profile(suite, comparison.name, contenders[0]));
      else console.log(report(await compare(suite, { ...comparison, contenders }, rounds), comparison.targets));
      ran = true;
    }
    for (const { name, thorough, run } of options.profile ? [] : scenarios) {
      if (!name.includes(options.only ?? '') || (options.quick && thorough)) continue;
      console.log(`\n${name}`);
      await run();
      ran = true;
    }
    await tearDown?.();
  }
  if (!ran) throw new Error('No comparison matches --only and --profile.');
}

await main().catch((error: Error) => {
  console.error(error.message);
  // Servers that a suite left running end with this process.
  process.exit(1);
});
