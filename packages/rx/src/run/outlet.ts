import { type Batch, Coalescer, type OutputTraits } from '@rxcube/core';
import { asyncScheduler, type Subscriber, type Subscription } from 'rxjs';
import { type Changes, type Origin, type Provenance, published } from '../changes.ts';
import type { RunOptions } from '../options.ts';
import type { Failure } from './run.ts';

/** Hands output to the subscriber: at once, or, after an emission, added up until `emitInterval` has passed. */
export class Outlet {
  /** Set while the run's output is that of a rebuild's draft, which the subscriber must not see. */
  muted = false;
  private readonly held = new Coalescer();
  private traits: OutputTraits | undefined;
  private pause: Subscription | undefined;

  constructor(
    private readonly subscriber: Subscriber<Changes<never>>,
    private readonly options: RunOptions,
    private readonly origin: Origin,
  ) {
    subscriber.add(() => this.pause?.unsubscribe());
  }

  get closed(): boolean {
    return this.subscriber.closed;
  }

  emit(batch: Batch, traits: OutputTraits, restored = false): void {
    if (batch.length === 0 || this.closed || this.muted) return;
    this.traits = traits;
    if (this.pause) {
      this.held.add(batch);
      return;
    }
    const { emitInterval, scheduler = asyncScheduler } = this.options;
    if (emitInterval && !restored) this.pause = scheduler.schedule(() => this.release(), emitInterval);
    this.subscriber.next(published(batch, traits, restored, this.origin));
  }

  /** Emits at once, even while muted, and even a batch with no changes. */
  emitNow(batch: Batch, traits: OutputTraits & Pick<Provenance, 'outdated'>, restored: boolean): void {
    this.subscriber.next(published(batch, traits, restored, this.origin));
  }

  /** Emits what is held back, and ends the stream. */
  end(failure: Failure): void {
    this.release();
    if (failure) this.subscriber.error(failure.error);
    else this.subscriber.complete();
  }

  private release(): void {
    this.pause?.unsubscribe();
    this.pause = undefined;
    if (this.traits) this.emit(this.held.take(), this.traits);
  }
}
