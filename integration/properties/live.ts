import { changes, type Options, type Stats } from 'rxcube';
import { Subject, VirtualTimeScheduler } from 'rxjs';
import type { Row } from '../naive/values.ts';
import type { Family } from './family.ts';
import type { InputChange } from './histories.ts';
import { type OutputChange, Replica } from './replica.ts';

/** A running query with no store, on virtual time. Each action gives the changes it caused, or throws the stream's error. */
export class Live {
  stats: Stats | undefined;
  private readonly source = new Subject<unknown>();
  private readonly scheduler = new VirtualTimeScheduler();
  private readonly replica = new Replica();
  private readonly emitted: OutputChange[] = [];
  private readonly errors: unknown[] = [];

  constructor(operator: Family['operator'], options: Options = {}) {
    const onStats = (stats: Stats): void => {
      this.stats = stats;
    };
    this.source.pipe(operator({ scheduler: this.scheduler, onStats, onWarning: () => {}, ...options })).subscribe({
      next: (output) => {
        try {
          this.replica.apply(output);
          this.emitted.push(...output);
        } catch (error) {
          this.errors.push(error);
        }
      },
      error: (error) => this.errors.push(error),
    });
  }

  get rows(): Row[] {
    return [...this.replica.rows.values()];
  }

  insert(...rows: Row[]): OutputChange[] {
    return this.send(...rows.map((row): InputChange => ({ op: 'insert', row })));
  }

  send(...tick: InputChange[]): OutputChange[] {
    this.source.next(changes(tick));
    return this.drain();
  }

  advanceTo(time: number): OutputChange[] {
    this.scheduler.maxFrames = time;
    this.scheduler.flush();
    this.scheduler.frame = time;
    return this.drain();
  }

  complete(): OutputChange[] {
    this.source.complete();
    return this.drain();
  }

  private drain(): OutputChange[] {
    if (this.errors.length > 0) throw this.errors[0];
    return this.emitted.splice(0);
  }
}
