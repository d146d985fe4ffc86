import type { Row, Value } from '../../values/value.ts';

const REMOVED = 1;
const LISTED = 2;
const UNSURE = 4;
const SHOWN = 8;

/**
 * A row in its partition. The garbage collector's work on these is a window's largest cost, so a member is one small
 * object: its flags share a field, and the first three functions' values need no array.
 */
export class Member {
  /** While it is listed: its row in the result as it was before this tick. */
  before: Row | undefined = undefined;
  private flags = 0;
  private value0: Value | undefined = undefined;
  private value1: Value | undefined = undefined;
  private value2: Value | undefined = undefined;
  private laterValues: (Value | undefined)[] | undefined = undefined;

  constructor(
    public row: Row,
    /** Undefined where that is its arrival. */
    readonly key: string | undefined,
    readonly arrival: number,
    /** Its first sort key, and any others. */
    readonly first: Value,
    readonly rest: readonly Value[] | undefined,
  ) {}

  get removed(): boolean {
    return (this.flags & REMOVED) !== 0;
  }

  set removed(on: boolean) {
    this.mark(REMOVED, on);
  }

  /** Whether its result row is to be built again in this tick. */
  get listed(): boolean {
    return (this.flags & LISTED) !== 0;
  }

  set listed(on: boolean) {
    this.mark(LISTED, on);
  }

  /** Whether that row may turn out the same as the last. */
  get unsure(): boolean {
    return (this.flags & UNSURE) !== 0;
  }

  set unsure(on: boolean) {
    this.mark(UNSURE, on);
  }

  /** Whether it is in the result. Its row there is not kept, but built again from `row` and the values. */
  get shown(): boolean {
    return (this.flags & SHOWN) !== 0;
  }

  set shown(on: boolean) {
    this.mark(SHOWN, on);
  }

  /** A window function's value; undefined until it has been worked out. */
  valueAt(column: number): Value | undefined {
    if (column === 0) return this.value0;
    if (column === 1) return this.value1;
    return column === 2 ? this.value2 : this.laterValues?.[column - 3];
  }

  setValue(column: number, value: Value): void {
    if (column === 0) this.value0 = value;
    else if (column === 1) this.value1 = value;
    else if (column === 2) this.value2 = value;
    else {
      this.laterValues ??= [];
      this.laterValues[column - 3] = value;
    }
  }

  private mark(flag: number, on: boolean): void {
    this.flags = on ? this.flags | flag : this.flags & ~flag;
  }
}
