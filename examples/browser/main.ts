// A page with no server. Each word is a row, named by its place, so that typing changes only the rows that differ.
import { changes, type InputChange, incremental, query, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { fromEvent, map, pairwise, startWith } from 'rxjs';

type Word = { place: number; word: string };

const text = document.querySelector('textarea') as HTMLTextAreaElement;
const commonest = query<Word>().groupBy('word').count().orderBy(F.desc('count'), 'word').limit(10);

function edits([before, after]: [string[], string[]]): InputChange<Word>[] {
  const added = after.flatMap((word, place) =>
    word === before[place] ? [] : [{ op: 'insert' as const, row: { place, word } }],
  );
  const removed = before.map((word, place) => ({ op: 'delete' as const, row: { place, word } })).slice(after.length);
  return [...added, ...removed];
}

fromEvent(text, 'input')
  .pipe(
    map((): string[] => text.value.toLowerCase().match(/\p{L}+/gu) ?? []),
    startWith([]),
    pairwise(),
    map((pair) => changes(edits(pair))),
    incremental(commonest, { primaryKey: ['place'] }),
    toRows(),
  )
  .subscribe((rows) => {
    const items = rows.map(({ word, count }) =>
      Object.assign(document.createElement('li'), { textContent: `${word}: ${count}` }),
    );
    document.querySelector('ol')?.replaceChildren(...items);
  });
