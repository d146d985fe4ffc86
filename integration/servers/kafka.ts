import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { promisify } from 'node:util';
import { jarsOf, javaProgram } from './java.ts';
import { dockerAnswers } from './programs.ts';
import { freePort, ServerProcess } from './server-process.ts';

const VERSION = '4.1.0';

export interface KafkaServer {
  readonly broker: string;
  stop(): Promise<void>;
}

export type Settings = Record<string, string | number>;

export const kafkaJars = (): string => jarsOf(new URL('kafka-pom.xml', import.meta.url));

/** One node that is both broker and controller, and that is quick to rebalance and to come back. */
function settingsOf(port: number, controller: number, host: string): Settings {
  return {
    'process.roles': 'broker,controller',
    'node.id': 1,
    listeners: `PLAINTEXT://${host}:${port},CONTROLLER://127.0.0.1:${controller}`,
    'advertised.listeners': `PLAINTEXT://127.0.0.1:${port}`,
    'controller.listener.names': 'CONTROLLER',
    'controller.quorum.voters': `1@127.0.0.1:${controller}`,
    'offsets.topic.replication.factor': 1,
    'offsets.topic.num.partitions': 2,
    'transaction.state.log.replication.factor': 1,
    'transaction.state.log.min.isr': 1,
    'transaction.state.log.num.partitions': 2,
    'group.initial.rebalance.delay.ms': 0,
    'group.min.session.timeout.ms': 500,
    'broker.session.timeout.ms': 4000,
    'broker.heartbeat.interval.ms': 500,
    'auto.create.topics.enable': 'false',
  };
}

/** A broker in a container where Docker answers, and otherwise on this machine. */
export async function startKafka(): Promise<KafkaServer> {
  if (!dockerAnswers()) return startLocalKafka();
  const { GenericContainer, Wait } = await import('testcontainers');
  const port = await freePort();
  const variables = Object.entries(settingsOf(port, 9093, '0.0.0.0')).map(([name, value]) => [
    `KAFKA_${name.toUpperCase().replaceAll('.', '_')}`,
    `${value}`,
  ]);
  const container = await new GenericContainer(`apache/kafka:${VERSION}`)
    .withEnvironment(Object.fromEntries(variables))
    .withExposedPorts({ container: port, host: port })
    .withWaitStrategy(Wait.forLogMessage(/Kafka Server started/))
    .start();
  return { broker: `127.0.0.1:${port}`, stop: async () => void (await container.stop()) };
}

export type LocalKafka = KafkaServer & { readonly process: ServerProcess };

/** A broker on loopback, from Maven Central's jars. `adjust` may change its settings. */
export async function startLocalKafka(adjust = (settings: Settings) => settings): Promise<LocalKafka> {
  const port = await freePort();
  return startNode(port, adjust(settingsOf(port, await freePort(), '127.0.0.1')), '1g');
}

/** Formats a folder for a broker or a controller, and starts it. */
export async function startNode(port: number, settings: Settings, heap: string): Promise<LocalKafka> {
  const folder = mkdtempSync(join(tmpdir(), 'rxcube-kafka-'));
  const file = join(folder, 'server.properties');
  writeFileSync(
    file,
    Object.entries({ 'log.dirs': join(folder, 'data'), ...settings })
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  const java = [`-Xmx${heap}`, '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-cp', kafkaJars()];
  await promisify(execFile)(javaProgram(), [
    ...java,
    'kafka.tools.StorageTool',
    'format',
    '--cluster-id=cnhjdWJlLXRlc3QtMDAwMQ',
    '--config',
    file,
  ]);
  const server = new ServerProcess(javaProgram(), [...java, 'kafka.Kafka', file], /Kafka Server started/);
  await server.start();
  const stop = async (): Promise<void> => {
    await server.kill();
    rmSync(folder, { recursive: true, force: true });
  };
  return { broker: `127.0.0.1:${port}`, process: server, stop };
}
