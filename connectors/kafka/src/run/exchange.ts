/** What readers send to owners, through the repartition topic. */
import { decode, encode, StateError } from '@rxcube/core';
import type { InputReader } from '../input/input-reader.ts';
import { Lanes } from '../input/lanes.ts';
import { ALL_IDLE, Contact, CUT_OFF, withSilences } from '../input/silences.ts';
import type { Slice } from '../input/slices.ts';
import { type Marks, partitionKey } from '../log/offsets.ts';

const FORMAT = 1;

/** Rows of one input partition, or partial buffers, which have no offsets. */
export type Parcel = Pick<Slice, 'rows' | 'previous' | 'offsets' | 'topic' | 'partition'>;

/** The last record of each of a reader's transactions, for every owner. */
export interface Report {
  readonly reader: number;
  readonly read: Marks;
  readonly progress: Slice['progress'];
}

export const messageOf = (content: Parcel | Report): string => encode([FORMAT, content]);

/** A slice of the repartition topic, and how much of the input the owner has then been sent. */
export interface Delivery extends Slice {
  readonly read: Marks;
}

export async function* deliveriesOf(
  reader: InputReader,
  readers: number,
  from: { marks: Marks; read: Marks } | undefined,
): AsyncGenerator<Delivery> {
  const lanes = new Lanes();
  for (let i = 0; i < readers; i++) lanes.set(`${i}`, Number.NEGATIVE_INFINITY, false);
  let read = from?.read ?? {};
  let progress: Slice['progress'];
  const nothing = {
    rows: [],
    previous: undefined,
    offsets: [],
    topic: '',
    partition: 0,
    bad: new Map(),
    endsFetch: false,
  };
  let isFirst = true;
  const contact = new Contact();
  let marks = from?.marks ?? {};
  let wasCutOff = false;
  let toldIdle = false;
  for await (const fetches of withSilences(reader.fetches())) {
    // A first tick gives an aggregate of no rows its row, and says how far the stored state had got.
    if (isFirst) yield { ...nothing, marks, read, progress };
    isFirst = false;
    for (const { topic, partition } of fetches) contact.heard(partitionKey(topic, partition));
    const records = fetches.flatMap((fetched) => fetched.records.slice());
    const isCutOff = records.length === 0 && contact.isLost;
    const hasNews = isCutOff !== wasCutOff;
    wasCutOff = isCutOff;
    if (hasNews || records.length > 0) toldIdle = false;
    if (hasNews) yield { ...nothing, marks, read, progress: isCutOff ? CUT_OFF : progress };
    for (const record of records) {
      const [format, content] = decode(record.text) as [number, Parcel | Report];
      if (format !== FORMAT)
        throw new StateError('NEWER_FORMAT', `\`${record.topic}\` holds a record in format ${format}. Upgrade rxcube.`);
      if ('reader' in content) {
        read = { ...read, ...content.read };
        if (content.progress) lanes.set(`${content.reader}`, content.progress.time, content.progress.idle);
        progress = content.progress && lanes.progress;
      }

      marks = {
        [partitionKey(record.topic, record.partition)]: [record.offset + 1, record.offset, record.timestamp],
      };
      yield { ...nothing, ...('reader' in content ? {} : content), marks, read, progress };
    }
    const isCaughtUp = !isCutOff && fetches.every(({ next, end }) => next >= end);
    if (progress?.idle && isCaughtUp && !toldIdle) yield { ...nothing, marks, read, progress: ALL_IDLE };
    toldIdle = progress?.idle === true && isCaughtUp;
  }
}
