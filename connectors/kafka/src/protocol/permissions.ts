/** Which ACL each request needs, since a broker's refusal does not say. */
import { ProtocolError } from './failure.ts';

/** The resources that a request names, apart from its topics. */
export interface Resources {
  readonly groupId?: string;
  readonly groupIds?: readonly string[];
  readonly transactionalId?: string | null;
  readonly resources?: readonly { readonly name: string }[];
}

const ON_TOPIC: Readonly<Record<string, string>> = {
  fetch: 'Read',
  offsetCommit: 'Read',
  txnOffsetCommit: 'Read',
  produce: 'Write',
  addPartitionsToTxn: 'Write',
  createTopics: 'Create',
  deleteRecords: 'Delete',
  describeConfigs: 'DescribeConfigs',
};

const REASONS: Readonly<Record<string, string>> = {
  txnOffsetCommit: ', because each transaction commits an offset of that topic to record that it took effect',
  metadata: ', which Read or Write also gives',
};

function neededFor(request: string, { type, topic }: ProtocolError, named: Resources): string | undefined {
  // A coordinator is only looked up in order to use it.
  const lookup = request === 'findGroupCoordinator' ? 'Describe and ' : '';
  const onGroup = /^(offsetFetch|describeGroups)$/.test(request) ? 'Describe' : `${lookup}Read`;
  switch (type) {
    case 'TOPIC_AUTHORIZATION_FAILED':
      return `${ON_TOPIC[request] ?? 'Describe'} on the topic \`${topic ?? named.resources?.[0].name}\`${REASONS[request] ?? ''}`;
    case 'GROUP_AUTHORIZATION_FAILED':
      return `${onGroup} on the group \`${named.groupId ?? named.groupIds}\``;
    case 'TRANSACTIONAL_ID_AUTHORIZATION_FAILED':
      return `${lookup}Write on the transactional id \`${named.transactionalId ?? named.groupId}\``;
    case 'CLUSTER_AUTHORIZATION_FAILED':
      return `${request === 'createTopics' ? 'Create' : 'IdempotentWrite'} on the cluster`;
    default:
      return undefined;
  }
}

/** Makes an authorization failure name the operation and the resource. Other errors are left as they are. */
export function withPermission<E>(error: E, request: string, named: Resources = {}): E {
  if (!(error instanceof ProtocolError)) return error;
  const needed = neededFor(request, error, named);
  if (needed) error.message = `this user needs an ACL that allows ${needed}`;
  return error;
}
