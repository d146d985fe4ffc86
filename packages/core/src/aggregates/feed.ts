import type { Evaluator } from '../expressions/closure.ts';
import { evaluatorOf } from '../expressions/program.ts';
import type { Row, Value } from '../values/value.ts';
import type { Buffers, RetractableBuffers } from './aggregate-function.ts';
import type { BufferSpec } from './buffer-plan.ts';

/** Reads one buffer's arguments from a row. */
export class Feed {
  private readonly a: Evaluator;
  private readonly b: Evaluator | undefined;
  private readonly filter: Evaluator | undefined;

  constructor(
    readonly spec: BufferSpec,
    generate: boolean,
  ) {
    this.a = evaluatorOf(spec.a, generate);
    this.b = spec.b.kind === 'constant' && spec.b.value === null ? undefined : evaluatorOf(spec.b, generate);
    this.filter = spec.filter && evaluatorOf(spec.filter, generate);
  }

  passes(row: Row): boolean {
    return this.filter === undefined || this.filter(row) === true;
  }

  /** The arguments, or null if the row is filtered out. */
  read(row: Row): [Value, Value] | null {
    return this.passes(row) ? [this.a(row), this.b?.(row) ?? null] : null;
  }

  /** Whether the row has a first argument for the buffer. */
  hasValue(row: Row): boolean {
    return this.passes(row) && this.a(row) !== null;
  }

  update(buffers: Buffers, slot: number, row: Row, arrival: number): void {
    if (this.passes(row)) buffers.update(slot, this.a(row), this.b?.(row) ?? null, arrival);
  }

  retract(buffers: Buffers, slot: number, row: Row, arrival: number): void {
    if (this.passes(row)) (buffers as RetractableBuffers).retract(slot, this.a(row), this.b?.(row) ?? null, arrival);
  }
}
