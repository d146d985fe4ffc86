/** Membership of the consumer group, through which processes share tasks. */
import { setTimeout as sleep } from 'node:timers/promises';
import { sharedToken } from '@rxcube/state-redis/admin';
import type { RedisTarget } from 'rxcube/redis';
import { Client, rootOf } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { placeOf } from '../log/offsets.ts';
import { logEvent } from '../log-entry.ts';
import { assign, claimsOf, differencesOf, nameInUse, seniorOf } from './assignment.ts';
import {
  decodeAssignment,
  decodeMember,
  describeInput,
  encodeAssignment,
  encodeMember,
  type JobOutline,
} from './group-protocol.ts';
import type { Job } from './job.ts';

const SESSION_TIMEOUT = 10_000;
/** The pause before joining again when a join was cut short by the next rebalance. */
const REJOIN_AFTER = 100;
/** The token must outlast the longest rebalance, which is the session timeout, and this much of retries. */
const TOKEN_MARGIN = 60_000;

/** The errors by which the coordinator asks a member to join again. */
export const REJOIN = /^(REBALANCE_IN_PROGRESS|ILLEGAL_GENERATION|UNKNOWN_MEMBER_ID)$/;

interface Joined {
  readonly memberId: string;
  readonly generationId: number;
  /** Empty for all but the leader. */
  readonly members: readonly { memberId: string; memberMetadata: Buffer }[];
}

/** The requests that kafkajs has, but does not declare. */
interface Coordinator {
  heartbeat(request: object): Promise<unknown>;
  joinGroup(request: object): Promise<Joined>;
  syncGroup(request: object): Promise<{ memberAssignment: Buffer | null }>;
  leaveGroup(request: object): Promise<unknown>;
}

/** What the group needs to know of this process. */
export interface GroupHost {
  readonly signal: AbortSignal;
  running(): readonly number[];
  /** The keys of the input's partitions, as far as they are known. Only tools look at which member has which. */
  partitions(): readonly string[];
}

/** It only decides who should run what. Redis fences a process that acts on an old decision. */
export class Group {
  readonly heartbeatInterval: number;
  memberId = '';
  generation = -1;
  /** Whether the last leader compared the members' jobs, which one of version 0.1 does not. */
  isVetted = false;
  private readonly client: Client;
  private readonly sessionTimeout: number;
  private readonly startedAt = Date.now();
  private assigned: readonly number[] | undefined;
  /** Whether the coordinator has dropped this member since it was last given tasks. */
  private hasExpired = false;
  private asking: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly job: Job,
    private readonly host: GroupHost,
  ) {
    this.sessionTimeout = job.options.sessionTimeout ?? SESSION_TIMEOUT;
    this.heartbeatInterval = Math.min(1000, this.sessionTimeout / 4);
    this.client = new Client(job.options, host.signal);
  }

  /** The tasks that this process should run, as the coordinator has just confirmed. Each rebalance gives a new array. */
  tasks(): Promise<readonly number[]> {
    const tasks = this.confirm();
    this.asking = tasks.catch(() => {});
    return tasks;
  }

  /** Lets the others take over at once, and not only after the timeout. */
  async leave(): Promise<void> {
    // A first join that is still under way has yet to give the id with which to leave.
    await this.asking;
    const request = { groupId: this.job.name, memberId: this.memberId };
    if (request.memberId)
      await this.client.retrying(async () => (await this.coordinator()).leaveGroup(request)).catch(() => {});
  }

  close(): void {
    this.client.close();
  }

  /** Each attempt has a retry budget of its own, since a rebalance that takes long is no outage. */
  private async confirm(): Promise<readonly number[]> {
    for (let attempts = 0; ; attempts++) {
      this.host.signal.throwIfAborted();
      await this.client.retrying(() => this.attempt());
      if (this.assigned) return this.assigned;
      if (attempts > 0) await sleep(REJOIN_AFTER);
    }
  }

  /** A coordinator that has moved, is loading or is silent makes this throw, for the client to find it and try again. */
  private async attempt(): Promise<void> {
    const { memberId, generation: groupGenerationId } = this;
    const groupId = this.job.name;
    try {
      const broker = await this.coordinator();
      if (this.assigned) await broker.heartbeat({ groupId, groupGenerationId, memberId });
      else this.assigned = await this.join(broker);
    } catch (error) {
      const { type = '' } = rootOf(error);
      if (!REJOIN.test(type)) throw this.refusal(type) ?? error;
      this.assigned = undefined;
      if (type !== 'UNKNOWN_MEMBER_ID') return;
      [this.memberId, this.generation, this.hasExpired] = ['', -1, true];
      const message = `The group \`${groupId}\` heard nothing from this process for ${this.sessionTimeout} ms, and dropped it. Joining again.`;
      if (memberId) logEvent(this.job.options, 'warn', 'session-expired', message);
    }
  }

  private async coordinator(): Promise<Coordinator> {
    return (await this.client.coordinator(this.job.name, 'group')) as unknown as Coordinator;
  }

  private async join(broker: Coordinator): Promise<readonly number[] | undefined> {
    const { job, host, sessionTimeout, startedAt } = this;
    const groupId = job.name;
    const own = await this.outline();
    const running = host.running();
    const topics = new Set([...job.options.topics, ...host.partitions().map((key) => placeOf(key).topic)]);
    const metadata = encodeMember([...topics], { held: this.hasExpired ? [] : running, running, startedAt, job: own });
    const { memberId, generationId, members } = await broker.joinGroup({
      groupId,
      sessionTimeout,
      rebalanceTimeout: sessionTimeout,
      memberId: this.memberId,
      protocolType: 'consumer',
      groupProtocols: [{ name: `rxcube-${job.tasks}`, metadata }],
    });
    [this.memberId, this.generation] = [memberId, generationId];
    const groupAssignment = members.length > 0 ? this.lead(members) : [];
    const { memberAssignment } = await broker.syncGroup({ groupId, generationId, memberId, groupAssignment });
    const assignment = decodeAssignment(memberAssignment);
    if (assignment === undefined) return undefined;
    const differences = differencesOf(own, assignment.job ?? {});
    if (differences.length > 0) throw nameInUse(groupId, differences);
    this.isVetted = assignment.job !== undefined;
    this.hasExpired = false;
    return assignment.tasks;
  }

  /** Shares the tasks among the members of the senior's job. It sends no request, since the whole group is waiting. */
  private lead(joined: Joined['members']): { memberId: string; memberAssignment: Buffer }[] {
    const count = this.job.tasks;
    const members = joined.map(({ memberMetadata }) => decodeMember(memberMetadata));
    const { job } = seniorOf(members);
    const admitted = members.filter((member) => differencesOf(member.job, job).length === 0);
    const shares = assign(count, claimsOf(admitted));
    return members.map((member, i) => {
      const tasks = shares[admitted.indexOf(member)] ?? [];
      const partitions = this.host.partitions().filter((key) => tasks.includes(placeOf(key).partition % count));
      return { memberId: joined[i].memberId, memberAssignment: encodeAssignment({ tasks, job }, partitions) };
    });
  }

  private async outline(): Promise<JobOutline> {
    const { name, options } = this.job;
    const lifetime = Math.ceil(this.sessionTimeout + TOKEN_MARGIN);
    // A rebalance cannot wait for Redis, and the tasks will report it if it stays away.
    const token = sharedToken(options.redis as RedisTarget, name, lifetime, { retryFor: 0 }).catch(() => undefined);
    return {
      input: describeInput(options.topics, options.topicPattern),
      output: options.toTopic ?? 'no topic',
      redis: await Promise.race([token, sleep(this.sessionTimeout / 4, undefined, { ref: false })]),
    };
  }

  /** Explains the refusals that a setting causes. */
  private refusal(type: string): KafkaError | undefined {
    const { name, tasks } = this.job;
    switch (type) {
      case 'INCONSISTENT_GROUP_PROTOCOL':
        return new KafkaError(
          'TASKS_CHANGED',
          `The consumer group \`${name}\` has members that are not rxcube with ${tasks} task${tasks === 1 ? '' : 's'}. Use their count, or another name.`,
        );
      case 'INVALID_SESSION_TIMEOUT':
        return new KafkaError(
          'REFUSED',
          `sessionTimeout must be between the broker's group.min.session.timeout.ms and group.max.session.timeout.ms, but is ${this.sessionTimeout}.`,
        );
      case 'GROUP_MAX_SIZE_REACHED':
        return new KafkaError(
          'REFUSED',
          `The consumer group \`${name}\` is full. Run fewer processes, or raise the broker's group.max.size.`,
        );
      default:
        return undefined;
    }
  }
}
