import { expect, it } from 'vitest';
import { ProtocolError, worstOf } from './failure.ts';

it.each([
  [5, 'LEADER_NOT_AVAILABLE', true],
  [14, 'GROUP_LOAD_IN_PROGRESS', true],
  [16, 'NOT_COORDINATOR_FOR_GROUP', true],
  [19, 'NOT_ENOUGH_REPLICAS', true],
  [27, 'REBALANCE_IN_PROGRESS', false],
  [51, 'CONCURRENT_TRANSACTIONS', true],
  [78, 'OFFSET_NOT_AVAILABLE', true],
  [88, 'UNSTABLE_OFFSET_COMMIT', true],
  [89, 'THROTTLING_QUOTA_EXCEEDED', true],
  [90, 'PRODUCER_FENCED', false],
  [999, 'ERROR_999', false],
])('knows the code %i as %s', (code, type, retriable) => {
  expect(new ProtocolError(code)).toMatchObject({ code, type, retriable });
});

it('picks the cause out of the errors of a response', () => {
  const [skipped, moved, denied] = [55, 6, 29].map((code) => ({ code, topic: `t${code}` }));
  expect(worstOf([skipped, moved, denied])).toMatchObject(denied);
  expect(worstOf([skipped, moved])).toMatchObject(moved);
});
