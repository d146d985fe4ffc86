import type { ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { compiled, javaProgram } from '../servers/java.ts';
import { kafkaJars } from '../servers/kafka.ts';
import { killed, spawnOwned } from '../servers/server-process.ts';

/** Java's producer and admin client, kept running. JavaClient.java lists the commands, under `serve`. */
export class JavaSession {
  private readonly process: ChildProcess;
  private readonly answers: AsyncIterator<string>;
  private stderr = '';

  constructor(brokers: string) {
    const path = compiled(new URL('JavaClient.java', import.meta.url), kafkaJars());
    const options = [
      '-Xmx256m',
      '-XX:+UseSerialGC',
      '-XX:TieredStopAtLevel=1',
      '-Dorg.slf4j.simpleLogger.defaultLogLevel=error',
    ];
    this.process = spawnOwned(javaProgram(), [...options, '-cp', path, 'JavaClient', 'serve', brokers]);
    this.process.stdin?.on('error', () => {});
    this.process.stderr?.on('data', (text) => {
      this.stderr += text;
    });
    this.answers = createInterface(this.process.stdout as Readable)[Symbol.asyncIterator]();
  }

  /** Each row is written exactly once, whatever happens to the brokers. */
  send(topic: string, partition: number, row: object): void {
    this.process.stdin?.write(`send ${topic} ${partition} ${JSON.stringify(row)}\n`);
  }

  async ask(command: string): Promise<string> {
    this.process.stdin?.write(`${command}\n`);
    const { value = `failed: Java ended. ${this.stderr}` } = await this.answers.next();
    if (value.startsWith('failed')) throw new Error(`\`${command}\` ${value}`);
    return value;
  }

  stop(): Promise<void> {
    return killed(this.process);
  }
}
