import { explain as explained } from 'rxcube';
import { UsageError } from './failures.ts';
import type { Invocation } from './main.ts';
import { plannerOf } from './query-text.ts';

export async function explain({ args, flags, stdout }: Invocation): Promise<number> {
  if (args.length > 1) throw new UsageError('explain takes one query, in quotes, and no files.');
  stdout.write(`${explained(plannerOf(args[0], flags)(flags.schema))}\n`);
  return 0;
}
