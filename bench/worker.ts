// The process that one contender runs in. It answers each request from contender-process.ts with one message.
import { Session } from 'node:inspector/promises';
import { setImmediate } from 'node:timers/promises';
import { agree } from './answers.ts';
import { liveBytes } from './figures.ts';
import { type Answer, loadSuite, type Pass } from './suite.ts';

const warmUpMs = 1000;
const roundMs = 250;
const profileMs = 3000;

const [suiteName, comparisonName, contenderName] = process.argv.slice(2);
const contender = (await loadSuite(suiteName)).comparisons
  .find(({ name }) => name === comparisonName)
  ?.contenders.find(({ name }) => name === contenderName);
if (!contender) throw new Error(`The suite ${suiteName} has no contender ${contenderName} in ${comparisonName}.`);
const run = await contender.prepare();
let checksum = Number.NaN;
let latest: Pass | undefined;

function release(): void {
  latest?.close();
  latest = undefined;
}

/** Runs whole passes until the time is up, and leaves the last one's state alive. */
async function repeatFor(ms: number): Promise<{ rows: number; passes: number; seconds: number }> {
  const start = performance.now();
  let passes = 0;
  let ownSeconds = 0;
  do {
    release();
    latest = await run();
    passes++;
    ownSeconds += latest.seconds ?? 0;
    if (!agree(latest.checksum, checksum)) throw new Error(`${contenderName} gave different output on a later pass.`);
  } while (performance.now() - start < ms);
  return { rows: latest.rows, passes, seconds: ownSeconds || (performance.now() - start) / 1000 };
}

const requests = {
  async warmUp() {
    const answer: Answer = new Map();
    const start = performance.now();
    latest = await run(answer);
    checksum = latest.checksum;
    if (performance.now() - start < 2 * warmUpMs) await repeatFor(warmUpMs);
    return answer;
  },

  async round() {
    const { rows, passes, seconds } = await repeatFor(roundMs);
    return { rows, rowsPerSecond: (rows * passes) / seconds };
  },

  // Asked once, after the rounds: forcing a collection between them slows the passes that follow.
  async stateBytes() {
    const withState = liveBytes();
    release();
    await setImmediate();
    return withState - liveBytes();
  },

  async profile() {
    const session = new Session();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.start');
    await repeatFor(profileMs);
    return (await session.post('Profiler.stop')).profile;
  },
};

export type Requests = typeof requests;

process.on('message', async (request: keyof Requests) => process.send?.(await requests[request]()));
process.send?.('ready');
