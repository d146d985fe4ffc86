import {
  Batch,
  Coalescer,
  completeWrites,
  damaged,
  decodeHeader,
  decodeViewRow,
  type Engine,
  encode,
  fulfil,
  type Header,
  type Load,
  type Row,
  type StoreSession,
  type Value,
  VIEW,
} from '@rxcube/core';

/** Refuses a store that has lost or gained records. */
export async function verifySizes(session: StoreSession, header: Header | undefined): Promise<void> {
  const sizes = Object.entries(header?.sizes ?? {});
  const found = sizes.length > 0 ? await session.count(sizes.map(([name]) => name)) : [];
  sizes.forEach(([name, size], i) => {
    if (found[i] !== size) throw damaged(`the table ${name} has ${found[i]} records, not ${size}`);
  });
}

/** Moves one engine's state to and from an open store. */
export class Checkpointer {
  /** The header of the last checkpoint sent. */
  header: Header | undefined;
  private sequence: number;
  private position: Value | undefined;
  /** The output of the ticks since the last checkpoint. */
  private output = new Coalescer();
  /** How many changes the checkpoint in flight has. */
  private inFlight = 0;

  constructor(private readonly session: StoreSession) {
    this.sequence = session.sequence;
    this.header = session.header === undefined ? undefined : decodeHeader(session.header);
    this.position = this.header?.position;
  }

  verify(): Promise<void> {
    return verifySizes(this.session, this.header);
  }

  /** The stored result as inserts: all at once if there are at most `most` rows, and otherwise in parts. */
  async *restoredRows(most: number): AsyncIterable<Batch> {
    let rows: Row[] = [];
    let keys: string[] = [];
    for await (const page of this.session.scan(VIEW)) {
      for (const { key, head } of page) {
        rows.push(decodeViewRow(key, head));
        keys.push(key);
      }
      if (rows.length <= most) continue;
      yield new Batch(rows, undefined, keys);
      [rows, keys] = [[], []];
    }
    yield new Batch(rows, undefined, keys);
  }

  load(load: Load): Promise<void> {
    return fulfil(load, this.session);
  }

  /** Notes a finished tick, for the next checkpoint. */
  add(output: Batch, position: Value | undefined): void {
    this.output.add(output);
    if (position !== undefined) this.position = position;
  }

  /** Forgets the ticks since the last checkpoint. */
  rewind(): void {
    this.output = new Coalescer();
    this.position = this.header?.position;
  }

  /** Writes what has changed, as it stands now, and resolves to the output that may then be emitted. */
  async commit(engine: Engine): Promise<Batch> {
    const output = this.output.take();
    const { rows, previous, keys = [] } = output;
    this.inFlight = output.length;
    let viewSize = this.header?.sizes[VIEW.name] ?? 0;
    const records = rows.map((row, i) => {
      viewSize += Number(row !== undefined) - Number(previous?.[i] !== undefined);
      return { key: keys[i], head: row && encode(row) };
    });
    const changes = [...engine.state.flush(), { table: VIEW.name, records }];
    const { sizes, variables } = engine.state.save();
    const { retracts } = engine.settings;
    const header = encode({ retracts, position: this.position, sizes: { ...sizes, [VIEW.name]: viewSize }, variables });
    this.header = decodeHeader(header);
    const writes = await completeWrites(changes, this.session);
    await this.session.commit({ sequence: ++this.sequence, header, writes });
    engine.state.committed();
    this.inFlight = 0;
    return output;
  }

  /** How many changes of the result wait for the next checkpoint. */
  get waiting(): number {
    return this.output.size;
  }

  /** How many changes of the result the store has yet to acknowledge. */
  get unacknowledged(): number {
    return this.output.size + this.inFlight;
  }

  close(): Promise<void> {
    return this.session.close();
  }
}
