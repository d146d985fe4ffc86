import { codeOf, exitCodeOf, messageOf, withKafkaFlags } from './failures.ts';
import { type Flags, logsJson, parseCommandLine } from './flags.ts';
import { helpOf } from './help.ts';
import { hideFromProcessList } from './passwords.ts';
import { type Level, Stderr } from './stderr.ts';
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

/** Node writes its own warnings and uncaught errors as plain text, unless they are taken over. */
function logNodeMessages(stderr: Stderr): void {
  process.removeAllListeners('warning').on('warning', ({ name, message }) => stderr.warn(`${name}: ${message}`));
  process.on('uncaughtException', (error) => {
    stderr.fail(messageOf(error), codeOf(error));
    process.exit(1);
  });
}

/** Gives the exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  const [stdout, stderr] = [new Stdout(process.stdout), new Stderr(process.stderr, logsJson(argv))];
  if (stderr.isJson) logNodeMessages(stderr);
  let readsKafka = false;
  try {
    const { command, flags, args } = parseCommandLine(argv);
    hideFromProcessList(argv);
    stderr.level = (flags['log-level'] as Level | undefined) ?? 'info';
    readsKafka = flags.kafka !== undefined;
    let code = 0;
    if (flags.version) stdout.write(`${typeof RXCUBE_VERSION === 'string' ? RXCUBE_VERSION : 'unreleased'}\n`);
    else if (flags.help || command === undefined) stdout.write(helpOf(command));
    else code = await (await COMMANDS[command]())({ flags, args, stdout, stderr });
    await stdout.flush();
    return code;
  } catch (error) {
    const message = messageOf(error);
    stderr.fail(readsKafka ? withKafkaFlags(message) : message, codeOf(error));
    return exitCodeOf(error);
  }
}
