import { exitCodeOf, messageOf } from './failures.ts';
import { type Flags, parseCommandLine } from './flags.ts';
import { helpOf } from './help.ts';
import { hideFromProcessList } from './passwords.ts';
import { Stderr } from './stderr.ts';
import { Stdout } from './stdout.ts';

declare const RXCUBE_VERSION: string | undefined;

export interface Invocation {
  readonly flags: Flags;
  readonly args: readonly string[];
  readonly stdout: Stdout;
  readonly stderr: Stderr;
}

/** Each is loaded only when it is asked for, to keep start-up short. */
const COMMANDS = {
  run: async () => (await import('./run/run.ts')).run,
  explain: async () => (await import('./explain.ts')).explain,
  state: async () => (await import('./state.ts')).state,
};

/** Gives the exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  const [stdout, stderr] = [new Stdout(process.stdout), new Stderr(process.stderr)];
  try {
    const { command, flags, args } = parseCommandLine(argv);
    hideFromProcessList(argv);
    let code = 0;
    if (flags.version) stdout.write(`${typeof RXCUBE_VERSION === 'string' ? RXCUBE_VERSION : 'unreleased'}\n`);
    else if (flags.help || command === undefined) stdout.write(helpOf(command));
    else code = await (await COMMANDS[command]())({ flags, args, stdout, stderr });
    await stdout.flush();
    return code;
  } catch (error) {
    stderr.say(messageOf(error));
    return exitCodeOf(error);
  }
}
