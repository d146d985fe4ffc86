/** What docs/operating.md promises, on a broker with TLS, SASL and the standard authorizer. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import kafkajs from 'kafkajs';
import { toRows } from 'rxcube';
import { runKafka } from 'rxcube/kafka';
import { serveMetrics } from 'rxcube/server';
import { sql } from 'rxcube/sql';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Command, rxcube } from '../command/rxcube.ts';
import { startLocalKafka } from '../servers/kafka.ts';
import { startRedis } from '../servers/redis.ts';
import { freePort } from '../servers/server-process.ts';
import { TokenEndpoint, tokenFor } from '../servers/token-endpoint.ts';
import { until } from '../until.ts';
import { Topics } from './topics.ts';

const total = 'SELECT count(*) AS n, sum(v) AS s FROM t';
const byKey = 'SELECT k, sum(v) AS s FROM t GROUP BY k';
const folder = mkdtempSync(join(tmpdir(), 'rxcube-tls-'));
const [key, cert, both] = ['key.pem', 'cert.pem', 'both.pem'].map((file) => join(folder, file));

let secure;
let broker;
let redis;
let topics;
beforeAll(async () => {
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  writeFileSync(both, `${readFileSync(key)}${readFileSync(cert)}`);
  secure = `127.0.0.1:${await freePort()}`;
  redis = await startRedis();
  broker = await startLocalKafka((settings) => ({
    ...settings,
    listeners: `${settings.listeners},SASL_SSL://${secure}`,
    'advertised.listeners': `${settings['advertised.listeners']},SASL_SSL://${secure}`,
    'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL',
    'ssl.keystore.type': 'PEM',
    'ssl.keystore.location': both,
    'sasl.enabled.mechanisms': 'PLAIN,OAUTHBEARER',
    'listener.name.sasl_ssl.plain.sasl.jaas.config':
      'org.apache.kafka.common.security.plain.PlainLoginModule required user_reader="right";',
    'listener.name.sasl_ssl.oauthbearer.sasl.jaas.config':
      'org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required unsecuredLoginStringClaim_sub="broker";',
    // With this, a session ends when its token expires.
    'listener.name.sasl_ssl.oauthbearer.connections.max.reauth.ms': 3_600_000,
    'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
    'super.users': 'User:ANONYMOUS;User:reader',
  }));
  topics = new Topics(broker.broker);
  await filled('sales');
}, 300_000);
afterAll(async () => {
  await Promise.all([broker?.stop(), redis?.stop()]);
  rmSync(folder, { recursive: true });
});

async function filled(topic) {
  await topics.create(topic, 2);
  await topics.writeRows(topic, [
    { k: 'a', v: 2 },
    { k: 'b', v: 3 },
  ]);
}

const jobs = [];
afterEach(() => Promise.all(jobs.splice(0).map((job) => job.stop())));

/** Runs a job until the test ends. `ended` gives its error, if it has one. */
function start(text, options) {
  const stopping = new AbortController();
  const job = { rows: [], log: [], stats: undefined, ended: undefined, stop: undefined, logged: undefined };
  job.ended = runKafka(sql(text), {
    kafka: topics.kafka,
    topics: ['sales'],
    redis: redis.url,
    signal: stopping.signal,
    onWarning: () => {},
    onLog: (entry) => job.log.push(entry),
    onStats: (stats) => {
      job.stats = stats;
    },
    ...options,
  })
    .pipe(toRows())
    .forEach((rows) => {
      job.rows = rows;
    })
    .catch((error) => error);
  job.stop = () => {
    stopping.abort();
    return job.ended;
  };
  job.logged = (event) => until(`it logs ${event}`, () => job.log.find((entry) => entry.event === event));
  jobs.push(job);
  return job;
}

function withTokens(token) {
  const sasl = { mechanism: 'oauthbearer' as const, oauthBearerProvider: async () => ({ value: token() }) };
  return { brokers: [secure], ssl: { ca: readFileSync(cert) }, sasl };
}

const counted = (job, n) => until(`it has counted ${n} rows`, () => job.rows[0]?.n === n);
const eventsOf = (job) => job.log.map(({ event }) => event);

describe('signing in', { timeout: 180_000 }, () => {
  const argsFor = (mechanism, topic = 'sales') => [
    ...['run', total, '--kafka', secure, '--topic', topic],
    ...['--kafka-tls', '--kafka-sasl', mechanism],
  ];
  const once = (mechanism, env) =>
    rxcube([...argsFor(mechanism), '--until-caught-up', '--format', 'csv', '--start', '2020-01-01T09:00+01:00'], '', {
      KAFKA_CA: cert,
      ...env,
    });

  it('takes a password or a token from the environment, and never shows it', async () => {
    const file = join(folder, 'token');
    writeFileSync(file, `${tokenFor('reader', 600)}\n`);
    const [password, fromFile, wrong] = await Promise.all([
      once('plain', { KAFKA_USERNAME: 'reader', KAFKA_PASSWORD: 'right' }),
      once('oauthbearer', { KAFKA_OAUTH_TOKEN_FILE: file }),
      once('plain', { KAFKA_USERNAME: 'reader', KAFKA_PASSWORD: 'hunter2' }),
    ]);
    for (const run of [password, fromFile]) expect(run).toMatchObject({ code: 0, stdout: 'n,s\n2,5\n' });
    expect(wrong).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^(?!.*hunter2).*refused.*authentication/is),
    });
  });

  it('asks a provider again if it fails, and reports a token that the broker rejects', async () => {
    let calls = 0;
    const kafka = withTokens(() => {
      if (calls++ === 0) throw new Error('The provider is down.');
      return tokenFor('reader', -0.5);
    });
    expect(await start(total, { kafka, name: 'expired' }).ended).toMatchObject({
      code: 'REFUSED',
      message: expect.stringMatching(/OAUTHBEARER authentication failed.*invalid_token/),
    });
  });

  it('outlives its tokens and an outage of their endpoint, with JSON logs and metrics', async () => {
    const endpoint = new TokenEndpoint('reader', 'se:cr et', 6);
    onTestFinished(() => endpoint.close());
    const env = { KAFKA_CA: cert, KAFKA_OAUTH_TOKEN_URL: await endpoint.listen(), KAFKA_OAUTH_CLIENT_ID: 'reader' };
    await filled('oauth');
    const args = [...argsFor('oauthbearer', 'oauth'), '--log-format', 'json', '--metrics', '0'];
    const stored = ['--to-topic', 'oauth-out', '--redis', redis.url, '--name', 'oauth'];
    const command = new Command([...args, ...stored], { ...env, KAFKA_OAUTH_CLIENT_SECRET: 'se:cr et' });
    onTestFinished(() => void command.process.kill('SIGKILL'));
    const refused = rxcube(args, '', { ...env, KAFKA_OAUTH_CLIENT_SECRET: 'hunter2' });
    await until('it runs', () => command.stderr.includes('"running"'), 120_000);
    endpoint.outages = 1;
    const { length } = endpoint.issued;
    await until('the tokens with which it connected have expired', () => endpoint.issued.length >= length + 2);
    await topics.writeRows('oauth', [{ v: 1 }]);
    const [url] = /http:\S+metrics/.exec(command.stderr);
    const scrape = async () => (await fetch(url)).text();
    await until('it has read on', async () => (await scrape()).includes('rxcube_rows_in_total{view="oauth"} 3\n'));
    expect(await scrape()).toMatch(/^process_resident_memory_bytes \d.*^rxcube_assigned_tasks\{view="oauth"\} 1$/ms);
    command.process.kill('SIGTERM');

    const linesOf = ({ stderr }) => stderr.trimEnd().split('\n').map(JSON.parse);
    const [run, failure] = await Promise.all([command.ended, refused]);
    expect(run.code).toBe(143);
    expect(linesOf(run).map(({ event }) => event)).toEqual(
      expect.arrayContaining(['notice', 'warning', 'assigned', 'running', 'token-failed']),
    );
    expect(linesOf(failure).at(-1)).toMatchObject({
      level: 'error',
      code: 'REFUSED',
      message: expect.stringMatching(/^The token endpoint .* invalid_client/),
    });
    for (const secret of ['se:cr et', 'hunter2', ...endpoint.issued])
      expect(run.stderr + failure.stderr).not.toContain(secret);
  });
});

describe('the ACLs in the manual', () => {
  const { AclOperationTypes, AclPermissionTypes, AclResourceTypes, ResourcePatternTypes } = kafkajs;
  const manual = readFileSync(new URL('../../docs/operating.md', import.meta.url), 'utf8');
  const listed = [...manual.matchAll(/^\| (\w+) \| `(.+?)` \| (literal|prefixed) \| (.+?) \|/gm)].flatMap(
    ([, type, resource, pattern, operations]) =>
      operations.split(', ').map((operation) => ({ type, resource, pattern, operation })),
  );

  /** Runs a job as a user of the same name, who has the listed ACLs that `keep` takes. */
  async function startAs(name, keep, options) {
    const acl = listed.filter(keep).map(({ type, resource, pattern, operation }) => ({
      resourceType: AclResourceTypes[type.replace('Id', '_Id').toUpperCase()],
      resourceName: resource.replace('totals', name).replace('sales', `${name}-in`),
      resourcePatternType: ResourcePatternTypes[pattern.toUpperCase()],
      principal: `User:${name}`,
      host: '*',
      operation: AclOperationTypes[operation.toUpperCase()],
      permissionType: AclPermissionTypes.ALLOW,
    }));
    await topics.admin((admin) => admin.createAcls({ acl }));
    // The broker learns of this topic after the ACLs, so they are in force once it is there.
    await filled(`${name}-in`);
    await topics.write(`${name}-in`, [{ value: 'no JSON' }]);
    return start(byKey, {
      kafka: withTokens(() => tokenFor(name, 600)),
      topics: [`${name}-in`],
      toTopic: `${name}-out`,
      deadLetterTopic: `${name}-bad`,
      name,
      ...options,
    });
  }

  const lowOf = async (topic) =>
    (await topics.admin((admin) => admin.fetchTopicOffsets(topic))).reduce((sum, { low }) => sum + Number(low), 0);

  it('suffice for one task, and for offsets that lag tools can read', async () => {
    const job = await startAs('one', ({ resource }) => !resource.endsWith('repartition'), { untilCaughtUp: true });
    expect(await job.ended).toBeUndefined();
    expect(job.rows).toHaveLength(2);
    const [{ partitions }] = await topics.admin((admin) => admin.fetchOffsets({ groupId: 'one', topics: ['one-in'] }));
    expect(partitions.map(({ offset }) => offset).sort()).toEqual(['1', '2']);
  });

  it('suffice for several tasks, and for purging', async () => {
    const job = await startAs('two', () => true, { tasks: 2, purgeAfter: 0 });
    await until('it has both rows', () => job.rows.length === 2 && job.stats.badRows === 1);
    await until('it has purged', () => lowOf('two.repartition'));
    expect(await job.stop()).toBeUndefined();
    expect(eventsOf(job).filter((event) => /failed|not-committed/.test(event))).toEqual([]);
  });

  it('include Read on the output, which the error names', async () => {
    const job = await startAs('unread', ({ resource, operation }) => `${operation} ${resource}` !== 'Read totals-out');
    expect(await job.ended).toMatchObject({
      code: 'REFUSED',
      message: expect.stringContaining('Read on the topic `unread-out`'),
    });
  });
});

describe('a second process with the same name', () => {
  it('is refused if it is another job, and leaves the first alone', async () => {
    const options = { name: 'taken', toTopic: 'taken-out' };
    const first = start(total, options);
    await Promise.all([counted(first, 2), filled('other')]);
    const others = [
      start(total, { ...options, topics: ['other'] }),
      start(total, { ...options, toTopic: undefined }),
      start(total, { ...options, redis: `${redis.url}/1` }),
      start(byKey, options),
    ];
    const errors = await Promise.all(others.map(({ ended }) => ended));
    expect(errors.map(({ code, message }) => `${code} ${message}`)).toEqual([
      expect.stringMatching(/^NAME_IN_USE .*reads sales \(this one reads other\)/),
      expect.stringMatching(/^NAME_IN_USE .*writes taken-out/),
      expect.stringMatching(/^NAME_IN_USE .*another Redis/),
      expect.stringMatching(/^QUERY_MISMATCH .*another process is running/),
    ]);
    expect(eventsOf(first).filter((event) => /assigned|standby|fenced/.test(event))).toEqual(['assigned']);
  });

  it('stands by if it has an edited query and another address for Redis, and then takes over', async () => {
    const first = start(total, { name: 'edited' });
    await counted(first, 2);
    const second = start('SELECT count(*) AS n FROM t', { name: 'edited', redis: `${redis.url}/0` });
    await second.logged('query-differs');
    expect(eventsOf(second)).toContain('standby');
    expect(second.stats).toMatchObject({ state: 'standby', tasks: 0 });
    await first.stop();
    expect(await second.logged('running')).toMatchObject({ task: 0, rows: 1 });
    await until('it has the converted result', () => JSON.stringify(second.rows) === '[{"n":2}]');
  });
});

it('goes on without its coordinator until another process takes over, and does not take the task back', async () => {
  const [OFFSET_COMMIT, JOIN_GROUP, HEARTBEAT] = [8, 11, 12];
  let cut = [];
  const socketFactory = ({ host, port, onConnect }) => {
    const socket = connect({ host, port }, onConnect);
    const write = socket.write.bind(socket);
    socket.write = (request) => (cut.includes(request.readInt16BE(4)) ? !socket.destroy() : write(request));
    return socket;
  };
  await filled('away');
  const options = { name: 'away', topics: ['away'] };
  const first = start(total, {
    ...options,
    kafka: { ...topics.kafka, socketFactory },
    retryFor: 2000,
    sessionTimeout: 3000,
  });
  await counted(first, 2);
  cut = [OFFSET_COMMIT, JOIN_GROUP, HEARTBEAT];
  await topics.writeRows('away', [{ v: 1 }]);
  await Promise.all([first.logged('coordinator-away'), first.logged('offsets-not-committed')]);
  await topics.writeRows('away', [{ v: 1 }]);
  await counted(first, 4);

  const second = start(total, options);
  await counted(second, 4);
  await topics.writeRows('away', [{ v: 1 }]);
  await first.logged('fenced');
  cut = [];
  await Promise.all([first.logged('session-expired'), first.logged('standby'), counted(second, 5)]);
  expect(eventsOf(second)).not.toContain('fenced');
});

describe('health', () => {
  async function healthOf(job) {
    const server = await serveMetrics({ job: () => job.stats });
    onTestFinished(() => server.close());
    return (status) =>
      until(`/healthz gives ${status}`, async () => {
        const response = await fetch(`${server.url}healthz`);
        return response.status === status && (await response.json()).views.job;
      });
  }

  it('fails while a reader is stuck, even if the log hook throws', async () => {
    await filled('stuck');
    let held = Promise.resolve();
    let release = () => {};
    const decode = (value) => held.then(() => JSON.parse(Buffer.from(value).toString()));
    const onLog = () => {
      throw new Error('This hook is meant to fail.');
    };
    const job = start(total, { name: 'stuck', topics: ['stuck'], stalledAfter: 1000, decode, onLog });
    const health = await healthOf(job);
    await counted(job, 2);
    held = new Promise((resolve) => {
      release = resolve;
    });
    try {
      await topics.writeRows('stuck', [{ v: 1 }], 1);
      await until('it sees the lag', async () => (await health(503)).problem.includes('`stuck`, partition 1'));
      await topics.writeRows('stuck', [{ v: 1 }, { v: 1 }, { v: 1 }], 1);
      await until('the lag includes what was never fetched', () => job.stats.lag >= 4);
    } finally {
      release();
    }
    await counted(job, 6);
    await health(200);
  });

  it('fails while the broker is frozen, but not for a standby, and no task is stopped', async () => {
    await filled('frozen');
    const options = { name: 'frozen', topics: ['frozen'], stalledAfter: 1000, sessionTimeout: 30_000 };
    const job = start(total, options);
    await counted(job, 2);
    const standby = start(total, options);
    await standby.logged('standby');
    const health = await healthOf(job);
    process.kill(broker.process.pid, 'SIGSTOP');
    try {
      expect(await health(503)).toMatchObject({ state: 'stalled', problem: expect.stringContaining('lag is unknown') });
      expect(standby.stats.state).toBe('standby');
    } finally {
      process.kill(broker.process.pid, 'SIGCONT');
    }
    await health(200);
    await topics.writeRows('frozen', [{ v: 1 }]);
    await counted(job, 3);
    expect(eventsOf(job).filter((event) => /assigned|running|fenced/.test(event))).toEqual(['assigned', 'running']);
  });
});
