import kafkajs from 'kafkajs';
import { expect, it } from 'vitest';
import { decodeAssignment, decodeMember, encodeAssignment, encodeMember } from './group-protocol.ts';

const { MemberMetadata, MemberAssignment } = kafkajs.AssignerProtocol;
const job = { input: 'a, b', output: 'out', redis: 'token' };

it('writes what a process of version 0.1 reads', () => {
  const member = { held: [1], running: [1], startedAt: 5, job };
  const [joining, assigning] = [
    encodeMember(['a', 'b'], member),
    encodeAssignment({ tasks: [1], job }, ['a:1', 'a:3']),
  ];
  expect(MemberMetadata.decode(joining)).toEqual({ version: 0, topics: ['a', 'b'], userData: Buffer.from('[1]') });
  expect(MemberAssignment.decode(assigning)).toMatchObject({ assignment: { a: [1, 3] }, userData: Buffer.from('[1]') });
  expect([decodeMember(joining), decodeAssignment(assigning)]).toEqual([member, { tasks: [1], job }]);
});

it('reads what a process of version 0.1 writes', () => {
  const userData = Buffer.from('[0]');
  expect(decodeMember(MemberMetadata.encode({ version: 0, topics: ['b', 'a'], userData }))).toEqual({
    held: [0],
    job: { input: 'a, b' },
  });
  expect(decodeAssignment(MemberAssignment.encode({ version: 0, assignment: { a: [0], b: [] }, userData }))).toEqual({
    tasks: [0],
  });
  expect(decodeAssignment(Buffer.alloc(0))).toBeUndefined();
});
