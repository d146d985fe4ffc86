import { invalidQuery, printValue } from '@rxcube/core';

/** The Redis keys of one name. The braces make a hash tag, which keeps them all on one node of a cluster. */
export class Keys {
  readonly prefix: string;
  /** A hash of the identity, the owner, the last checkpoint's sequence and header, and each table's size. */
  readonly meta: string;
  /** A hash of the parts of a large checkpoint that are yet to be applied. */
  readonly journal: string;
  /** A key that is never created. */
  readonly absent: string;

  constructor(readonly name: string) {
    if (typeof name !== 'string' || name === '' || /\p{Surrogate}/u.test(name)) {
      throw invalidQuery(`The name of stored state must be text, and not empty, but is ${printValue(name)}.`);
    }
    // Escaped, so that no name can end the tag, or match another in a pattern.
    this.prefix = `rxcube:{${encodeURIComponent(name).replaceAll('*', '%2A')}}:`;
    this.meta = `${this.prefix}meta`;
    this.journal = `${this.prefix}journal`;
    this.absent = `${this.prefix}absent`;
  }

  /** A hash from each record's key to its head. */
  table(table: string): string {
    return `${this.prefix}t:${table}`;
  }

  /** In format 1, a hash of one record's entries. */
  entries(table: string, key: string): string {
    return `${this.prefix}e:${table}:${key}`;
  }
}
