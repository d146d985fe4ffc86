import assert from 'node:assert/strict';
import { matches } from '../naive/tables.ts';
import { identity, type Row } from '../naive/values.ts';

export interface OutputChange {
  readonly op: 'insert' | 'update' | 'delete';
  readonly key: string;
  readonly row: Row;
  readonly previous?: Row;
}

export type Output = Iterable<OutputChange> & { readonly length: number };

/** A subscriber's copy of the result, which throws at any breach of the change stream's contract. */
export class Replica {
  readonly rows = new Map<string, Row>();
  private readonly emitted: { row: Row; copy: Row }[] = [];

  /** `naming` lists the columns that say which result row a row is; a key must keep to one value of them. */
  constructor(private readonly naming: readonly string[] = []) {}

  apply(output: Output): void {
    const changes = [...output];
    assert.ok(changes.length > 0, 'an empty Changes was emitted');
    assert.equal(output.length, changes.length, 'length is not the number of changes');
    assert.equal(new Set(changes.map(({ key }) => key)).size, changes.length, 'a key changed twice in one tick');
    const gone = changes.filter(({ op }) => op === 'delete').map(({ row }) => this.nameOf(row));
    for (const change of changes) {
      if (change.op === 'insert' && this.naming.length > 0) {
        assert.ok(!gone.includes(this.nameOf(change.row)), `${identity(change.row)} moved to another key`);
      }
      this.take(change);
    }
  }

  /** The table as text, keys included, for comparing two runs. */
  snapshot(): string[] {
    return [...this.rows].map(([key, row]) => `${key} => ${Object.keys(row).sort()} ${identity(row)}`).sort();
  }

  assertNothingMutated(): void {
    for (const { row, copy } of this.emitted)
      assert.ok(matches(row, copy), `${identity(copy)} was mutated once emitted`);
  }

  private take({ op, key, row, previous }: OutputChange): void {
    assert.equal(typeof key, 'string');
    const held = this.rows.get(key);
    assert.equal(held === undefined, op === 'insert', `${op} of key ${key}, which is ${held ? 'taken' : 'unknown'}`);
    if (op === 'delete') {
      assert.deepEqual(row, held, 'a delete must carry the row last emitted');
      this.rows.delete(key);
      return;
    }
    assert.deepEqual(previous, held, '`previous` must be the row last emitted');
    if (held) {
      assert.ok(!matches(row, held), `an update left ${identity(row)} as it was`);
      assert.equal(this.nameOf(row), this.nameOf(held), `key ${key} came to name another row`);
    }
    this.rows.set(key, row);
    this.emitted.push({ row, copy: structuredClone(row) });
  }

  private nameOf(row: Row): string {
    return identity(this.naming.map((name) => row[name]));
  }
}
