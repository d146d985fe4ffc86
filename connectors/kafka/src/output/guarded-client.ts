import { Client } from '../client.ts';
import type { ConnectionOptions } from '../options.ts';
import type { Broker } from '../protocol/broker.ts';

/**
 * A client for transactions that a deleted topic would spoil or hold up. The guard is called before each try of each
 * request to a coordinator, and may throw to give the transaction up. The request to the group's coordinator comes after
 * the records have been written, and before they are committed.
 */
export class GuardedClient extends Client {
  constructor(
    options: ConnectionOptions,
    hurry: AbortSignal,
    private readonly guard: (coordinator: 'group' | 'transaction') => Promise<void>,
  ) {
    super(options, hurry);
  }

  override async coordinator(id: string, kind: 'group' | 'transaction'): Promise<Broker> {
    await this.guard(kind);
    return super.coordinator(id, kind);
  }
}
