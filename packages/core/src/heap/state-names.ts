/** What to call each kind of state when it outgrows the heap, and what bounds it. */
import { GroupOperator } from '../operators/groups/group-operator.ts';
import type { Operator } from '../operators/operator.ts';
import { PivotOperator } from '../operators/pivot.ts';
import { PaneOperator } from '../operators/time/panes.ts';
import { SessionOperator } from '../operators/time/session-operator.ts';
import { SlidingGroupOperator } from '../operators/time/sliding.ts';

export interface StateName {
  /** The subject of a sentence. */
  readonly subject: string;
  /** What would keep it smaller. */
  readonly remedies: readonly string[];
}

const MOST_COLUMNS = 5;
const BY_TIME = 'free old state with a watermark, retention or idleTimeout';

/** @param columns Those that the step gives, by which the user can find it in the query. */
export function nameOfStep(operator: Operator, columns: readonly string[]): StateName {
  const listed = columns.length > MOST_COLUMNS ? [...columns.slice(0, MOST_COLUMNS - 1), '…', columns.at(-1)] : columns;
  const named = (kind: string): string => (listed.length > 0 ? `${kind} that gives (${listed.join(', ')})` : kind);
  if (operator instanceof PivotOperator) return { subject: named('The pivot'), remedies: [BY_TIME] };
  if (operator instanceof SessionOperator) return { subject: named('The aggregation by session'), remedies: [BY_TIME] };
  if (!(operator instanceof GroupOperator)) return { subject: named('The window or limit'), remedies: [BY_TIME] };
  const { length: sets } = operator.groups.keys.sets;
  const remedies = [
    ...(sets > 1 ? [`use fewer than its ${sets.toLocaleString('en-US')} grouping sets`] : []),
    ...(operator instanceof PaneOperator ? ['use a longer slide'] : []),
    ...(operator instanceof SlidingGroupOperator ? ["use a longer slide, or a watermark with emit 'close'"] : []),
  ];
  return { subject: named('The aggregation'), remedies: remedies.length > 0 ? remedies : [BY_TIME] };
}

/** For a table that belongs to no step of the query. */
export function nameOfTable(table: string): StateName {
  if (table.startsWith('rows'))
    return {
      subject: 'The index of the input, kept for its primary key or its deletes',
      remedies: ['set a retention'],
    };
  if (table.startsWith('retained'))
    return { subject: 'The input, kept for its retention', remedies: ['shorten the retention'] };
  if (table.startsWith('results'))
    return { subject: 'The result, kept for resultRetention', remedies: ['shorten resultRetention'] };
  return { subject: "The query's state", remedies: [BY_TIME] };
}
