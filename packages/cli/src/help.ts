import { type Command, FLAGS, GROUPS } from './flags.ts';

const USAGE: Readonly<Record<Command, readonly string[]>> = {
  run: ['rxcube run <SQL | @FILE.sql> [FILE... | -]   keep a Spark SQL query up to date over CSV or JSON'],
  explain: ['rxcube explain <SQL | @FILE.sql>             print its plan'],
  state: [
    'rxcube state list|show|drop [NAME]           look at or delete what is stored in Redis',
    'rxcube state check <SQL | @FILE.sql> ...     say what run, with the same files and flags, would do with it',
  ],
};

const EXAMPLES: Readonly<Record<Command, readonly string[]>> = {
  run: [
    "rxcube run 'SELECT city, sum(amount) FROM sales GROUP BY ROLLUP(city)' sales.csv",
    "tail -f access.jsonl | rxcube run 'SELECT path, count(*) n FROM log GROUP BY 1 ORDER BY n DESC LIMIT 10'",
    'rxcube run @totals.sql 2025/*.csv.gz --redis redis://localhost --name totals --format csv',
    'rxcube run @totals.sql --kafka localhost:9092 --topic sales --to-topic totals --redis redis://localhost --serve 8080',
  ],
  explain: ["rxcube explain 'SELECT city, max(amount) FROM sales GROUP BY city' --schema 'city STRING, amount DOUBLE'"],
  state: [
    'rxcube state show totals --redis redis://localhost',
    'rxcube state check @totals.sql sales.csv --redis redis://localhost --name totals',
  ],
};

const block = (title: string, lines: readonly string[]): string =>
  `${title}:\n${lines.map((line) => `  ${line}\n`).join('')}`;

export function helpOf(command: Command | undefined): string {
  const commands = command ? [command] : (Object.keys(USAGE) as Command[]);
  // `state check` takes every flag of `run`, and those are listed there.
  const groups = command === 'state' ? (['State'] as const) : GROUPS[command ?? 'run'];
  const flags = groups.map((group) =>
    block(
      group,
      Object.entries<readonly string[]>(FLAGS[group]).map(
        ([name, [value, text]]) => `${`--${name} ${value}`.padEnd(34)} ${text}`,
      ),
    ),
  );
  return [
    block(
      'Usage',
      commands.flatMap((name) => USAGE[name]),
    ),
    block(
      'Examples',
      commands.flatMap((name) => EXAMPLES[name]),
    ),
    ...flags,
    'Results go to stdout, and all else to stderr. The exit code is 1 for a failure, and 2 for a mistake in the query or the flags.\n',
  ].join('\n');
}
