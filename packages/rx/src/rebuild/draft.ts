import {
  type Checkpoint,
  decodeHeader,
  type Header,
  type StateIdentity,
  type StoredRecord,
  type StoreSession,
  type TableName,
  VIEW,
} from '@rxcube/core';
import { SessionLayer } from '../run/session-layer.ts';

const PREFIX = 'next.';
/** Has one record, with the draft's header and identity. */
const META: TableName = { name: `${PREFIX}meta`, hasEntries: false };
const META_KEY = 'draft';
/** The old result, from the switch until the subscriber has been told how the new one differs. */
export const OLD_VIEW: TableName = { name: `${PREFIX}old-view`, hasEntries: false };

export const isDraftTable = (table: string): boolean => table.startsWith(PREFIX);

interface Meta {
  readonly header: string;
  readonly identity: StateIdentity;
}

/** What a draft asks of the rebuild, and tells it. */
export interface DraftEvents {
  /** Whether a checkpoint with this header may replace the old state. */
  isComplete(header: Header): boolean;
  /** The draft has become the state, and the old result is in `OLD_VIEW` until this resolves. */
  switched(): Promise<void>;
  /** A checkpoint after the switch is about to be stored. */
  goesOn(): void;
}

/**
 * The state of a new query, kept beside the old state in tables with a prefix. To the run it is a store like any other.
 * The stored header, identity and result stay the old query's until one checkpoint puts the draft in their place.
 */
export class Draft extends SessionLayer {
  hasSwitched = false;
  /** The draft's tables that may have records, without the prefix. */
  private readonly written = new Set<string>();
  private readonly oldTables: readonly string[];
  /** The reads that are in flight. */
  private readonly reads = new Set<Promise<void>>();
  private switching: Promise<void> | undefined;

  constructor(
    inner: StoreSession,
    private wanted: StateIdentity,
    private readonly events: DraftEvents,
  ) {
    super(inner);
    this.oldTables = inner.tables.filter((table) => !isDraftTable(table) && table !== VIEW.name);
  }

  /** Takes up the draft that an earlier run left, if it `fits` this query, or else drops it and starts empty. */
  async open(fits: (stored: StateIdentity, header: string) => boolean): Promise<void> {
    const [record] = await this.inner.load(META, [META_KEY]);
    const found = record && metaOf(record.head);
    const meta =
      found?.identity.format === this.wanted.format && fits(found.identity, found.header) ? found : undefined;
    if (meta === undefined) await this.dropTables(isDraftTable);
    this.header = meta?.header;
    this.identity = meta?.identity;
    this.tables = this.tables.flatMap((table) =>
      isDraftTable(table) && table !== META.name ? table.slice(PREFIX.length) : [],
    );
    for (const table of this.tables) this.written.add(table);
  }

  override load(table: TableName, keys: readonly string[]): Promise<StoredRecord[]> {
    return this.reading(() => this.inner.load({ ...table, name: this.nameOf(table.name) }, keys));
  }

  override async *scan(table: TableName): AsyncIterable<StoredRecord[]> {
    const end = await this.startReading();
    try {
      yield* this.inner.scan({ ...table, name: this.nameOf(table.name) });
    } finally {
      end();
    }
  }

  override count(tables: readonly string[]): Promise<number[]> {
    return this.reading(() => this.inner.count(tables.map(this.nameOf)));
  }

  override async commit(checkpoint: Checkpoint): Promise<void> {
    if (this.hasSwitched) {
      this.events.goesOn();
      return this.send(checkpoint);
    }
    const { header, drops = [], renames = [], writes } = checkpoint;
    this.wanted = checkpoint.identity ?? this.wanted;
    if (header !== undefined && this.events.isComplete(decodeHeader(header))) return this.switchOver(checkpoint);
    for (const [, to] of renames) this.written.add(to);
    for (const { table } of writes) this.written.add(table);
    const head = header && JSON.stringify({ header, identity: this.wanted } satisfies Meta);
    await this.send({
      header: undefined,
      drops: drops.map(this.nameOf),
      renames: renames.map(([from, to]) => [this.nameOf(from), this.nameOf(to)]),
      writes: [
        ...writes.map(({ table, records }) => ({ table: this.nameOf(table), records })),
        ...(head ? [{ table: META.name, records: [{ key: META_KEY, head }] }] : []),
      ],
    });
  }

  /** Stores a checkpoint and the switch as one, so that rows which the old state never saw are never in a draft. */
  private async switchOver({ header, drops = [], renames = [], writes }: Checkpoint): Promise<void> {
    const promoted = [...this.written.add(VIEW.name)].map((table) => [PREFIX + table, table] as const);
    const checkpoint = {
      header,
      identity: this.wanted,
      drops: [...this.oldTables, META.name, ...drops.map(this.nameOf)],
      renames: [[VIEW.name, OLD_VIEW.name] as const, ...promoted, ...renames],
      writes,
    };
    // The run computes its next ticks during a checkpoint, and must not read a table while it changes its name.
    this.switching = Promise.all(this.reads).then(async () => {
      await this.send(checkpoint);
      this.hasSwitched = true;
    });
    await this.switching;
    await this.events.switched();
    await this.send({ header: undefined, drops: [OLD_VIEW.name], writes: [] });
  }

  private readonly nameOf = (table: string): string => (this.hasSwitched ? table : PREFIX + table);

  private async reading<T>(read: () => Promise<T>): Promise<T> {
    const end = await this.startReading();
    return read().finally(end);
  }

  /** Waits for a switch that is under way, and otherwise holds off the next until the returned function is called. */
  private async startReading(): Promise<() => void> {
    if (this.switching) await this.switching;
    let end = (): void => {};
    const read = new Promise<void>((resolve) => {
      end = resolve;
    });
    this.reads.add(read);
    return () => {
      this.reads.delete(read);
      end();
    };
  }
}

/** Undefined if the record cannot be read or has no position to go on from. The draft is then only built again. */
function metaOf(text: string): Meta | undefined {
  try {
    const meta = JSON.parse(text) as Meta;
    return meta.identity.format && decodeHeader(meta.header).position !== undefined ? meta : undefined;
  } catch {
    return undefined;
  }
}
