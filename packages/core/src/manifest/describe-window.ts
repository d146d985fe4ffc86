import type { Expr } from '../expressions/expr.ts';
import type { Top } from '../operators/frames/top.ts';
import type { WindowMeaning } from '../planner/meaning.ts';
import type { Step } from '../planner/step.ts';
import {
  type Described,
  fact,
  factsOfRows,
  identified,
  idOfRows,
  type Lineage,
  lengthText,
  listText,
  projected,
} from './lineage.ts';
import { hashOf } from './manifest.ts';
import { idsOf, labelOf, type Term, type TermMaker } from './terms.ts';

function topText({ rank, count, skip }: Top): string {
  return `${count === Number.POSITIVE_INFINITY ? 'all' : `the top ${count}`} by ${rank}${skip > 0 ? `, less the first ${skip}` : ''}`;
}

/** Window functions, a top-N or a limit. */
export function describeWindow(meaning: WindowMeaning, step: Step, input: Lineage, maker: TermMaker): Described {
  const { window, spec } = meaning;
  const { top, horizon, lifetime } = spec;
  const keys = window.partitionBy.map((expr) => maker.of(expr, input));
  const order = window.orderBy.map(({ expr }) => maker.of(expr, input));
  const directions = window.orderBy.map(({ descending, nullsFirst }) => [descending, nullsFirst]);
  const orderText = window.orderBy
    .map(({ descending, nullsFirst }, i) => {
      const nulls = nullsFirst === descending ? ` NULLS ${nullsFirst ? 'FIRST' : 'LAST'}` : '';
      return `${order[i].text}${descending ? ' DESC' : ''}${nulls}`;
    })
    .join(', ');
  const closes = lifetime.closing !== undefined || horizon !== undefined;
  const identity = identified('window', {
    ...factsOfRows(input),
    partitioning: fact(listText(keys), idsOf(keys)),
    order: fact(orderText, idsOf(order), directions),
    watermark: closes && input.watermark ? [input.watermark] : [],
    'row key': fact(spec.keyedByTime && 'with its time'),
    idleTimeout: fact(lifetime.idleTimeout !== undefined && lengthText(lifetime.idleTimeout)),
  });
  const forgets = closes || lifetime.idleTimeout !== undefined;
  const termOf = (expr: Expr): Term => maker.of(expr, input, forgets ? identity.id : idOfRows(input));
  const results = meaning.calls.map(termOf);
  const output = projected(input, step, meaning.outputs, meaning.keepExcept, termOf);
  const by = `${keys.length > 0 ? ` by ${listText(keys)}` : ''}${orderText && ` in order of ${orderText}`}`;
  const text = `the ${results.length > 0 ? 'partitions' : 'limit'}${by}`;
  const cut = top && topText(top);
  const origin = { id: hashOf(identity.id, cut), text: cut ? `${cut} of ${text}` : text };
  const strategy = [cut, horizon && 'drops history', meaning.measure && `orders by ${meaning.measure}`];
  return {
    lineage: top || forgets ? { ...output, origin, filters: [] } : output,
    reads: [...keys, ...order, ...results],
    entry: {
      ...identity,
      text,
      strategy: strategy.filter((choice) => choice !== undefined),
      results: results.map(labelOf),
      top: top?.prunes && Number.isFinite(top.count) ? { rank: top.rank, count: top.count } : undefined,
    },
  };
}
