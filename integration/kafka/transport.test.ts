import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import kafkajs from 'kafkajs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Client } from '../../connectors/kafka/src/client.ts';
import { fetchFrom } from '../../connectors/kafka/src/log/fetch.ts';
import { byPartition, produce } from '../../connectors/kafka/src/output/producer.ts';
import { Transactions } from '../../connectors/kafka/src/output/transactions.ts';
import { metadataRequest } from '../../connectors/kafka/src/protocol/metadata.ts';
import { Random } from '../random.ts';
import { startLocalKafka } from '../servers/kafka.ts';
import { CuttingProxy } from '../servers/proxy.ts';
import { freePort } from '../servers/server-process.ts';
import { until } from '../until.ts';
import { Topics } from './topics.ts';

const folder = mkdtempSync(join(tmpdir(), 'rxcube-transport-'));
let server;
let topics;
let proxy;
/** A listener that clients reach only through the proxy. */
let proxied;

beforeAll(async () => {
  proxy = new CuttingProxy(await freePort());
  proxied = `127.0.0.1:${await proxy.listen()}`;
  server = await startLocalKafka((settings) => ({
    ...settings,
    listeners: `${settings.listeners},PROXIED://127.0.0.1:${proxy.target}`,
    'advertised.listeners': `${settings['advertised.listeners']},PROXIED://${proxied}`,
    'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,PROXIED:PLAINTEXT',
    'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
    'allow.everyone.if.no.acl.found': 'true',
    'log.dirs': folder,
  }));
  topics = new Topics(server.broker);
}, 300_000);

afterAll(async () => {
  proxy.close();
  await server?.stop();
  rmSync(folder, { recursive: true });
});

function connect(kafka = {}, options = {}) {
  const client = new Client({ kafka: { brokers: [proxied], ...kafka }, ...options });
  onTestFinished(() => client.close());
  return client;
}

const record = (topic, key, value = key) => ({ topic, partition: 0, key, value });

const fetchAt = (client, topic, offset) =>
  client.retrying(async () =>
    fetchFrom(await client.broker(await client.leaderOf(topic, 0)), [{ topic, partition: 0, offset }], 0),
  );

const keysIn = async (client, topic) => (await fetchAt(client, topic, 0))[0].records.slice().map(({ key }) => `${key}`);

async function fenced(client, id, checkOwner = async () => {}) {
  const transactions = new Transactions(client, id, checkOwner);
  await transactions.fence();
  return transactions;
}

describe('connecting', () => {
  async function silentServer() {
    const silent = createServer((socket) => socket.on('error', () => {}).resume()).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    onTestFinished(() => void silent.close());
    return `127.0.0.1:${silent.address().port}`;
  }

  it('goes past bootstrap brokers that are dead or silent', async () => {
    const brokers = [`127.0.0.1:${await freePort()}`, await silentServer(), proxied];
    expect(await connect({ brokers }, { retryFor: 0 }).ensureTopic('reached', 1, {})).toBe(true);
  });

  it('retries only briefly once it is in a hurry, if no broker answers', async () => {
    const client = new Client(
      { kafka: { brokers: [`127.0.0.1:${await freePort()}`] }, retryFor: 1e9 },
      AbortSignal.abort(),
    );
    onTestFinished(() => client.close());
    await expect(client.topicNames()).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  });

  it('gives up on a handshake that hangs', async () => {
    const kafka = { brokers: [await silentServer()], connectionTimeout: 500, authenticationTimeout: 500 };
    await expect(connect(kafka, { retryFor: 0 }).topicNames()).rejects.toThrow(/unavailable.*did not answer/);
  });

  it('outlasts a frozen broker, and logs that once', async () => {
    const events = [];
    const client = connect(
      { requestTimeout: 500, connectionTimeout: 500, authenticationTimeout: 500 },
      { onLog: ({ event }) => events.push(event) },
    );
    await client.topicNames();
    process.kill(server.process.pid, 'SIGSTOP');
    const names = client.topicNames();
    await until('a retry is logged', () => events.length > 0).finally(() =>
      process.kill(server.process.pid, 'SIGCONT'),
    );
    await names;
    expect([...new Set(events)]).toEqual(['retrying', 'recovered']);
  });
});

it('describes a topic to brokers with and without topic ids', async () => {
  const client = connect();
  const name = 'long'.repeat(40);
  await client.ensureTopic(name, 130, {}, 1);
  const broker = await client.broker(1);
  const [old, recent] = await Promise.all(
    [8, 12].map((version) => broker.send('metadata', () => metadataRequest([name])(() => version))),
  );
  expect(recent.topics).toMatchObject([{ name, id: await client.topicId(name), partitions: { length: 130 } }]);
  expect(recent.topics[0].id).toMatch(/^[\w-]{22}$/);
  expect(old.topics).toEqual([{ ...recent.topics[0], id: undefined }]);
  expect(await client.topicNames()).toContain(name);
  expect(await keysIn(client, name)).toEqual([]);
  const tooNew = broker.send('metadata', (versionOf) => ({ ...metadataRequest([])(versionOf), version: 999 }));
  await expect(tooNew).rejects.toMatchObject({ type: 'UNSUPPORTED_VERSION', retriable: false });
});

it('compresses in framings that Java reads, and keeps to the size limit', async () => {
  const client = connect();
  const random = new Random(1);
  const noise = (length) => Array.from({ length }, () => String.fromCharCode(33 + random.below(90))).join('');
  const values = [...Array.from({ length: 3000 }, (_, i) => `${noise(i % 20)}${'ab'.repeat(i % 90)}`), noise(150_000)];
  const written = [];
  await client.ensureTopic('packed', 1, { 'max.message.bytes': '200000' });
  for (const codec of ['gzip', 'snappy', 'lz4']) {
    const records = values.map((value, i) => record('packed', `${codec}${i}`, value));
    const before = proxy.sent;
    await produce(client, byPartition(records), undefined, codec);
    expect(proxy.sent - before).toBeLessThan(values.join('').length);
    written.push(...records.map(({ key, value }) => [key, value]));
    const large = produce(client, [[record('packed', 'large', noise(300_000))]], undefined, codec);
    await expect(large).rejects.toMatchObject({ code: 'ROW_TOO_LARGE' });
  }
  expect(await topics.read('packed')).toEqual(written);
});

it('names the place of a batch that is damaged on disk, after giving those before it', async () => {
  const client = connect();
  await client.ensureTopic('damaged', 1, {});
  for (const key of ['sound', 'flawed']) await produce(client, [[record('damaged', key)]]);
  const file = join(folder, 'damaged-0', `${'0'.repeat(20)}.log`);
  writeFileSync(file, readFileSync(file, 'latin1').replace('flawed', 'flowed'), { encoding: 'latin1', flag: 'r+' });
  expect(await keysIn(client, 'damaged')).toEqual(['sound']);
  await expect(fetchAt(client, 'damaged', 1)).rejects.toMatchObject({
    code: 'CORRUPT_BATCH',
    record: { topic: 'damaged', partition: 0, offset: 1 },
  });
});

describe('a transaction', () => {
  const REQUESTS = { Produce: 0, AddPartitionsToTxn: 24, AddOffsetsToTxn: 25, TxnOffsetCommit: 28, EndTxn: 26 };
  const requestWith = (key) => new RegExp(`^.{4}\\0\\x${key.toString(16).padStart(2, '0')}`, 's');

  it.each(Object.entries(REQUESTS))('takes effect once if %s or its answer is lost', async (name, key) => {
    const client = connect();
    await client.ensureTopic(name, 1, {});
    const transactions = await fenced(client, name);
    const cuts = ['before', 'during', 'after'];
    const before = proxy.cuts;
    for (const [i, when] of cuts.entries()) {
      proxy.cutNext(requestWith(key), when);
      await transactions.commit([record(name, when)], { [`${name}:0`]: [i + 1] });
    }
    expect(proxy.cuts - before).toBe(3);
    expect(await transactions.fence()).toEqual({ [`${name}:0`]: [3] });
    expect(await keysIn(client, name)).toEqual(cuts);
  });

  it('starts again under a new epoch, unless the task has another owner', async () => {
    const client = connect();
    await client.ensureTopic('epochs', 1, {});
    let isOwner = true;
    const transactions = await fenced(client, 'epochs', async () => isOwner || Promise.reject(new Error('Replaced.')));
    await fenced(client, 'epochs');
    await transactions.commit([record('epochs', 'a')], { 'epochs:0': [1] });
    const successor = await fenced(client, 'epochs');
    isOwner = false;
    await expect(transactions.commit([record('epochs', 'b')], { 'epochs:0': [2] })).rejects.toThrow('Replaced.');
    expect(await successor.fence()).toEqual({ 'epochs:0': [1] });
    expect(await keysIn(client, 'epochs')).toEqual(['a']);
  });
});

describe('a refusal names the ACL', () => {
  const { AclResourceTypes: TYPES, AclOperationTypes: OPERATIONS, AclPermissionTypes: PERMISSIONS } = kafkajs;
  const commit = async (client, name) =>
    (await fenced(client, name)).commit([record(name, 'a')], { [`${name}:0`]: [++count] });
  const fetch = (client, name) => fetchAt(client, name, 0);
  let count = 0;

  it.each([
    ['Describe', 'topic', fetch],
    ['Read', 'topic', fetch],
    ['Read', 'topic', commit],
    ['Write', 'topic', commit],
    ['Write', 'topic', (client, name) => produce(client, [[record(name, 'a')]])],
    ['Delete', 'topic', (client, name) => client.deleteRecords(name, 0, 0)],
    ['Read', 'group', commit],
    ['Describe', 'group', commit],
    ['Write', 'transactional id', commit],
  ])('%s on a %s (%#)', async (operation, kind, work) => {
    const name = `denied-${count++}`;
    await connect().ensureTopic(name, 1, {});
    const resource = {
      resourceType: TYPES[kind.toUpperCase().replace(' ', '_')],
      resourceName: name,
      resourcePatternType: kafkajs.ResourcePatternTypes.LITERAL,
      principal: 'User:*',
      host: '*',
    };
    const acl = [
      { ...resource, operation: OPERATIONS.ALL, permissionType: PERMISSIONS.ALLOW },
      { ...resource, operation: OPERATIONS[operation.toUpperCase()], permissionType: PERMISSIONS.DENY },
    ];
    await topics.admin((admin) => admin.createAcls({ acl }));
    const error = await until('it is refused', () =>
      work(connect(), name).then(
        () => undefined,
        (error) => error,
      ),
    );
    expect(error).toMatchObject({
      code: 'REFUSED',
      message: expect.stringMatching(new RegExp(`allows ${operation}( and \\w+)? on the ${kind} \`${name}\``)),
    });
  });
});
