import type { Evaluator } from '../../expressions/closure.ts';
import { evaluatorOf } from '../../expressions/program.ts';
import { equalValues } from '../../values/compare.ts';
import type { Row, Value } from '../../values/value.ts';
import { Member } from './member.ts';
import type { WindowSpec } from './spec.ts';

/** Evaluates a window's expressions over a row. */
export class MemberReader {
  private readonly partitionBy: Evaluator[];
  private readonly first: Evaluator | undefined;
  private readonly rest: Evaluator[];
  private readonly inputs: Evaluator[];
  readonly build: (row: Row) => Row;

  constructor(
    private readonly spec: WindowSpec,
    generate: boolean,
  ) {
    this.partitionBy = spec.partitionBy.map((bound) => evaluatorOf(bound, generate));
    [this.first, ...this.rest] = spec.orderBy.map((bound) => evaluatorOf(bound, generate));
    this.inputs = spec.inputs.map((bound) => evaluatorOf(bound, generate));
    this.build = spec.builder(generate);
  }

  readPartition(row: Row, values: Value[]): void {
    for (let i = 0; i < this.partitionBy.length; i++) values[i] = this.partitionBy[i](row);
  }

  member(row: Row, key: string | undefined, arrival: number): Member {
    const rest = this.rest.length > 0 ? this.rest.map((read) => read(row)) : undefined;
    return new Member(row, key, arrival, this.readFirst(row), rest);
  }

  readFirst(row: Row): Value {
    return this.first?.(row) ?? null;
  }

  /** As `rehearse`, for a row that is not made a member. */
  rehearseRest(row: Row): void {
    for (const read of this.rest) read(row);
    this.rehearse(row);
  }

  /** Throws now whatever the functions and the result's other columns would throw later. */
  rehearse(row: Row): void {
    for (const read of this.inputs) read(row);
    if (this.spec.plain) return;
    this.spec.current.member = undefined;
    this.build(row);
  }

  sameInputs(a: Row, b: Row): boolean {
    return this.inputs.every((read) => equalValues(read(a), read(b)));
  }
}
