/** Membership of the consumer group, through which processes share tasks. */
import kafkajs from 'kafkajs';
import { Client, rootOf } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { groupOffsetsOf, type Marks, partitionKeysOf, placeOf } from '../log/offsets.ts';
import type { Job } from './job.ts';

const SESSION_TIMEOUT = 10_000;
const { MemberMetadata, MemberAssignment } = kafkajs.AssignerProtocol;

/** The requests that kafkajs has, but does not declare. */
interface Coordinator {
  heartbeat(request: object): Promise<unknown>;
  joinGroup(
    request: object,
  ): Promise<{ memberId: string; generationId: number; members: { memberId: string; memberMetadata: Buffer }[] }>;
  syncGroup(request: object): Promise<{ memberAssignment: Buffer }>;
  leaveGroup(request: object): Promise<unknown>;
}

/** Shares tasks evenly, and moves as few as it can. `held` is what each member has now. */
export function assign(tasks: number, held: readonly (readonly number[])[]): number[][] {
  const free = new Set(Array.from({ length: tasks }, (_, task) => task));
  const busiestFirst = [...held.keys()].sort((a, b) => held[b].length - held[a].length);
  const shareOf = (member: number): number =>
    Math.floor(tasks / held.length) + Number(busiestFirst.indexOf(member) < tasks % held.length);
  const shares = held.map((): number[] => []);
  for (const member of busiestFirst) {
    for (const task of held[member])
      if (shares[member].length < shareOf(member) && free.delete(task)) shares[member].push(task);
  }
  for (const task of free) shares[shares.findIndex((share, member) => share.length < shareOf(member))].push(task);
  return shares;
}

/** It only decides who should run what. Redis fences a process that acts on an old decision. */
export class Group {
  readonly heartbeatInterval: number;
  private readonly client: Client;
  private readonly sessionTimeout: number;
  private memberId = '';
  private generation = -1;
  private assigned: readonly number[] | undefined;
  private mirrored = '';

  constructor(
    private readonly job: Job,
    signal: AbortSignal,
  ) {
    this.sessionTimeout = job.options.sessionTimeout ?? SESSION_TIMEOUT;
    this.heartbeatInterval = Math.min(1000, this.sessionTimeout / 4);
    this.client = new Client(job.options, signal);
  }

  /** The tasks that this process should run, as the coordinator has just confirmed. */
  tasks(held: readonly number[]): Promise<readonly number[]> {
    const groupId = this.job.name;
    return this.client.retrying(async () => {
      for (let claimed = held; ; ) {
        try {
          const broker = await this.coordinator();
          if (this.assigned)
            await broker.heartbeat({ groupId, groupGenerationId: this.generation, memberId: this.memberId });
          this.assigned ??= await this.join(claimed);
          return this.assigned;
        } catch (error) {
          const { type = '' } = rootOf(error);
          if (type === 'INCONSISTENT_GROUP_PROTOCOL') {
            throw new KafkaError(
              'TASKS_CHANGED',
              `The consumer group \`${groupId}\` has members that are not rxcube with ${this.job.tasks} tasks. Use their count, or another name.`,
            );
          }
          if (!/^(REBALANCE_IN_PROGRESS|ILLEGAL_GENERATION|UNKNOWN_MEMBER_ID)$/.test(type)) throw error;
          if (type === 'UNKNOWN_MEMBER_ID') [this.memberId, claimed] = ['', []];
          this.assigned = undefined;
        }
      }
    });
  }

  /** Commits offsets for tools that show lag. Nothing reads them back, so a failure only waits for the next time. */
  async mirror(marks: Marks): Promise<void> {
    const { name: groupId } = this.job;
    const topics = groupOffsetsOf(marks);
    if (topics.length === 0 || JSON.stringify(marks) === this.mirrored) return;
    try {
      await (await this.client.coordinator(groupId, 'group')).offsetCommit({
        groupId,
        groupGenerationId: this.generation,
        memberId: this.memberId,
        topics,
      });
      this.mirrored = JSON.stringify(marks);
    } catch {}
  }

  /** Lets the others take over at once, and not only after the timeout. */
  async leave(): Promise<void> {
    const { memberId } = this;
    const groupId = this.job.name;
    if (memberId)
      await this.coordinator()
        .then((broker) => broker.leaveGroup({ groupId, memberId }))
        .catch(() => {});
    this.client.close();
  }

  private async coordinator(): Promise<Coordinator> {
    return (await this.client.coordinator(this.job.name, 'group')) as unknown as Coordinator;
  }

  private async join(held: readonly number[]): Promise<number[]> {
    const { job, sessionTimeout } = this;
    const groupId = job.name;
    const topics = [...job.options.topics];
    const broker = await this.coordinator();
    const metadata = MemberMetadata.encode({ version: 0, topics, userData: Buffer.from(JSON.stringify(held)) });
    const groupProtocols = [{ name: `rxcube-${job.tasks}`, metadata }];
    const joined = await broker.joinGroup({
      groupId,
      sessionTimeout,
      rebalanceTimeout: sessionTimeout,
      memberId: this.memberId,
      protocolType: 'consumer',
      groupProtocols,
    });
    const { memberId, generationId, members } = joined;
    [this.memberId, this.generation] = [memberId, generationId];
    const shares =
      members.length > 0
        ? assign(
            job.tasks,
            members.map(({ memberMetadata }) => JSON.parse(`${MemberMetadata.decode(memberMetadata)?.userData}`)),
          )
        : [];
    const places = members.length > 0 ? (await partitionKeysOf(this.client, topics)).map(placeOf) : [];
    const groupAssignment = shares.map((share, i) => {
      const own = places.filter(({ partition }) => share.includes(partition % job.tasks));
      const assignment = Object.fromEntries(
        topics.map((topic) => [topic, own.flatMap((place) => (place.topic === topic ? place.partition : []))]),
      );
      return {
        memberId: members[i].memberId,
        memberAssignment: MemberAssignment.encode({
          version: 0,
          assignment,
          userData: Buffer.from(JSON.stringify(share)),
        }),
      };
    });
    const { memberAssignment } = (await broker.syncGroup({
      groupId,
      generationId,
      memberId,
      groupAssignment,
    })) as unknown as { memberAssignment: Buffer };
    return JSON.parse(`${MemberAssignment.decode(memberAssignment)?.userData}`);
  }
}
