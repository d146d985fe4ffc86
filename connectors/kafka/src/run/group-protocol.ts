/**
 * What the members of a group tell each other. Both messages have the form of Kafka's consumer protocol, so that tools can
 * show them, with a list of tasks as user data. Anything further follows as JSON, where tools and version 0.1 ignore it.
 */
import kafkajs from 'kafkajs';
import { placeOf } from '../log/offsets.ts';

const { MemberMetadata, MemberAssignment } = kafkajs.AssignerProtocol;

/** What all processes of one job have in common. A part that is not known is left out. */
export interface JobOutline {
  readonly input?: string;
  readonly output?: string;
  /** Equal for the members that share a Redis. */
  readonly redis?: string;
}

export interface Member {
  /** The tasks that the group gave it. None if its session has expired since. */
  readonly held: readonly number[];
  /** The tasks that it runs, even if its session has expired. */
  readonly running?: readonly number[];
  readonly startedAt?: number;
  readonly job: JobOutline;
}

export interface Assignment {
  readonly tasks: readonly number[];
  /** The job that has the group. */
  readonly job?: JobOutline;
}

const json = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

export const describeInput = (topics: readonly string[], pattern?: string | RegExp): string =>
  [...[...topics].sort(), ...(pattern ? [`/${typeof pattern === 'string' ? pattern : pattern.source}/`] : [])].join(
    ', ',
  );

export function encodeMember(topics: readonly string[], { held, ...more }: Member): Buffer {
  return Buffer.concat([MemberMetadata.encode({ version: 0, topics: [...topics], userData: json(held) }), json(more)]);
}

export function decodeMember(bytes: Buffer): Member {
  const metadata = MemberMetadata.decode(bytes) as NonNullable<ReturnType<typeof MemberMetadata.decode>>;
  const more = `${bytes.subarray(MemberMetadata.encode(metadata).length)}`;
  const held = JSON.parse(`${metadata.userData}`);
  return { held, job: { input: describeInput(metadata.topics) }, ...JSON.parse(more || '{}') };
}

/** @param partitions The keys of the partitions that the tasks read. */
export function encodeAssignment({ tasks, ...more }: Assignment, partitions: readonly string[]): Buffer {
  const byTopic = new Map<string, number[]>();
  for (const { topic, partition } of partitions.map(placeOf))
    byTopic.set(topic, [...(byTopic.get(topic) ?? []), partition]);
  const assignment = Object.fromEntries(byTopic);
  return Buffer.concat([MemberAssignment.encode({ version: 0, assignment, userData: json(tasks) }), json(more)]);
}

/** Undefined if the leader left this member out. */
export function decodeAssignment(bytes: Buffer | null): Assignment | undefined {
  const decoded = bytes?.length ? MemberAssignment.decode(bytes) : null;
  if (bytes === null || decoded === null) return undefined;
  const more = `${bytes.subarray(MemberAssignment.encode(decoded).length)}`;
  return { tasks: JSON.parse(`${decoded.userData}`), ...JSON.parse(more || '{}') };
}
