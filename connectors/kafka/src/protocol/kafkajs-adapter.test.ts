import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { KNOWN_ERRORS, REQUEST_NAMES } from './kafkajs-adapter.ts';

/**
 * The files of kafkajs whose workings the adapter relies on. If one changes, read the change against the adapter, run
 * integration/kafka, and only then put its new digest here.
 */
const DIGESTS = {
  'broker/index.js': '9cbea8898528',
  'broker/saslAuthenticator/index.js': '535765470e11',
  'network/connection.js': '2a993b2e7442',
  'network/connectionPool.js': 'ecba4ba6fc4f',
  'network/requestQueue/index.js': 'b55986089c14',
  'network/socket.js': '9922c37e8a4d',
  'network/socketFactory.js': '1493fc580263',
  'protocol/encoder.js': '9977889e184a',
  'protocol/error.js': '8911e3226a8a',
  'protocol/request.js': '2270900ca647',
};

const { resolve } = createRequire(import.meta.url);

it.each(Object.entries(DIGESTS))("kafkajs's %s is as the adapter knows it", (file, digest) => {
  const source = readFileSync(resolve(`kafkajs/src/${file}`));
  expect(createHash('sha256').update(source).digest('hex').slice(0, 12)).toBe(digest);
});

it('imports no file of kafkajs that has no digest', () => {
  const source = readFileSync(new URL('kafkajs-adapter.ts', import.meta.url), 'utf8');
  const imported = [...source.matchAll(/'kafkajs\/src\/(.*)'/g)].map(([, file]) => file);
  expect(imported).not.toEqual([]);
  expect(Object.keys(DIGESTS)).toEqual(expect.arrayContaining(imported));
});

it("finds kafkajs's requests and error codes", () => {
  expect(REQUEST_NAMES).toEqual(expect.arrayContaining(['joinGroup', 'listOffsets', 'txnOffsetCommit', 'endTxn']));
  expect(KNOWN_ERRORS).toContainEqual(expect.objectContaining({ code: 6, retriable: true }));
});
