import { durationOf, type Header, partsOfPlan, StateError, type Value } from '@rxcube/core';
import type { PositionKind } from '@rxcube/rx/internal';
import type { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import type { InputReader } from '../input/input-reader.ts';
import { type Slice, slicesOf } from '../input/slices.ts';
import { boundOf, covers, endsOf, limitOf, type Marks, marksIn, partitionKey, placeOf } from '../log/offsets.ts';
import type { Letter } from '../output/dead-letters.ts';
import type { Job, Position } from './job.ts';

/**
 * A rebuild's reading of what the old state had read, and no more. The new result therefore takes over at the very
 * offsets of the old one, and every record before the switch is one that the old query has already judged.
 */
export class Replay implements PositionKind {
  readonly tracksBadRows = true;
  /** The old state's offsets. */
  until: Marks;
  /** Whether the last slice has been handed on. */
  isOver = false;
  private hasSkippedLetter = false;

  constructor(
    private readonly job: Job,
    private readonly old: Header,
  ) {
    this.until = marksIn(job.input, (old.position as Position | undefined)?.marks);
  }

  /** `check` has refused any other state. */
  recognises(): boolean {
    return true;
  }

  covers(position: Value): boolean {
    return covers((position as Position).marks, this.until);
  }

  /** Where the job first started, unless that was the beginning. */
  get start(): Marks | undefined {
    return (this.old.position as Position | undefined)?.start;
  }

  /**
   * Refuses topics that can never reach the old offsets, and warns of those whose first records have gone. Gives the
   * offsets to read from: the draft's, or else those at which the job first started.
   */
  async check(client: Client, from: Marks | undefined): Promise<Marks> {
    const { name, input, warn } = this.job;
    const [topics, ends] = await input.withTopics(
      client,
      async (names) => [names, await endsOf(client, names)] as const,
    );
    const deleted = Object.keys(this.until)
      .map((key) => placeOf(key).topic)
      .filter((topic) => !topics.includes(topic));
    this.until = marksIn(topics, this.until);
    if (Object.keys(this.until).length === 0) {
      throw new StateError(
        'QUERY_MISMATCH',
        `The state of \`${name}\` was read from none of these topics, so they cannot rebuild it. It was left as it is. Use another name.`,
      );
    }
    for (const topic of new Set(deleted))
      warn(`The topic \`${topic}\` has been deleted. The rebuilt result will lack its records.`);
    const marks = { ...from };
    for (const [key, [next]] of Object.entries(this.until)) {
      const { topic, partition } = placeOf(key);
      if ((ends[key]?.[0] ?? -1) < next) {
        throw new KafkaError(
          'TOPIC_RECREATED',
          `\`${topic}\` is not the topic that was read before: partition ${partition} does not reach offset ${next}, so the rebuild cannot catch up. Use another name.`,
        );
      }
      if (from) continue;
      const start = await boundOf(client, topic, partition, 'start');
      const [first] = this.start?.[key] ?? [0];
      marks[key] = [Math.max(start, first)];
      if (start <= first) continue;
      warn(
        `Partition ${partition} of \`${topic}\` now starts at offset ${start}. The rebuilt result will lack the records before that.`,
      );
    }
    return marks;
  }

  /** The slices up to the old offsets, from a reader that stops there. */
  async *slices(reader: InputReader, from: Marks | undefined): AsyncGenerator<Slice> {
    const end = this.lastEventTime();
    for await (const slice of slicesOf(reader, { ...this.job.slicing(from), until: this.until })) {
      // A matching topic may be deleted meanwhile.
      this.until = marksIn(reader.topics, this.until);
      const isLast = covers(slice.marks, this.until);
      const { progress } = slice;
      yield { ...slice, progress: progress && { ...progress, time: isLast ? end : Math.min(progress.time, end) } };
      if (isLast) break;
    }
    this.isOver = true;
  }

  /** Leaves out the dead letters of records that are read again. The first is named in a warning. */
  withoutRepeats(letters: readonly Letter[]): Letter[] {
    const repeats = ({ place }: Letter): boolean =>
      place ? place.offset < limitOf(this.until, partitionKey(place.topic, place.partition)) : !this.isOver;
    const first = this.hasSkippedLetter ? undefined : letters.find(repeats);
    if (first) {
      const { place, reason } = first;
      const where = place ? ` is at offset ${place.offset} of ${place.topic}, partition ${place.partition}` : '';
      this.hasSkippedLetter = true;
      this.job.warn(
        `Bad records that the rebuild reads again are counted, but not sent to the dead-letter topic. The first${where}: ${reason}`,
      );
    }
    return letters.filter((letter) => !repeats(letter));
  }

  /** The event time that gives the old watermark. The replay ends there, so the same windows are closed at the switch. */
  private lastEventTime(): number {
    const clock = this.old.variables.eventTime1 as { readonly watermark: number } | undefined;
    const step = partsOfPlan(this.job.plan).find((part) => part.kind === 'watermark');
    return clock && step ? clock.watermark + durationOf(step.delay, 'A delay', 0) : Number.POSITIVE_INFINITY;
  }
}
