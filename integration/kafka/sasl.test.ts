import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { rxcube } from '../command/rxcube.ts';
import { startLocalKafka } from '../servers/kafka.ts';
import { freePort } from '../servers/server-process.ts';
import { Topics } from './topics.ts';

const input = 'sales';
const total = 'SELECT count(*) AS n, sum(v) AS s FROM t';

it('signs in over TLS from the command, with secrets from the environment', { timeout: 300_000 }, async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rxcube-tls-'));
  const [key, cert, both] = ['key.pem', 'cert.pem', 'both.pem'].map((file) => join(folder, file));
  execFileSync(
    'openssl',
    [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-keyout',
      key,
      '-out',
      cert,
      '-subj',
      '/CN=test',
      '-addext',
      'subjectAltName=IP:127.0.0.1',
    ],
    { stdio: 'ignore' },
  );
  writeFileSync(both, `${readFileSync(key)}${readFileSync(cert)}`);
  const secure = `127.0.0.1:${await freePort()}`;
  const server = await startLocalKafka((settings) => ({
    ...settings,
    listeners: `${settings.listeners},SASL_SSL://${secure}`,
    'advertised.listeners': `${settings['advertised.listeners']},SASL_SSL://${secure}`,
    'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL',
    'ssl.keystore.type': 'PEM',
    'ssl.keystore.location': both,
    'sasl.enabled.mechanisms': 'PLAIN',
    'listener.name.sasl_ssl.plain.sasl.jaas.config':
      'org.apache.kafka.common.security.plain.PlainLoginModule required user_reader="right";',
  }));
  onTestFinished(() => server.stop().finally(() => rmSync(folder, { recursive: true })));
  const own = new Topics(server.broker);
  await own.create(input);
  await own.writeRows(input, [{ v: 5 }]);
  const args = [
    'run',
    total,
    '--kafka',
    secure,
    '--topic',
    input,
    '--until-caught-up',
    '--kafka-tls',
    '--kafka-sasl',
    'plain',
    '--format',
    'csv',
  ];
  const signedIn = (KAFKA_PASSWORD) => rxcube(args, '', { KAFKA_CA: cert, KAFKA_USERNAME: 'reader', KAFKA_PASSWORD });
  expect(await signedIn('right')).toMatchObject({ code: 0, stdout: 'n,s\n1,5\n' });
  expect(await signedIn('hunter2')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^(?!.*hunter2).*refused.*authentication/is),
  });
});
