import { ACCUMULATORS, type Accumulator, keyReaders } from './by-hand.ts';
import type { Event, Library } from './workloads.ts';

/** Nested Maps and a dirty list. */
export default ((workload, read) => {
  const Kind = ACCUMULATORS[workload.kind];
  const dirty: Accumulator[] = [];
  const sets = keyReaders(workload).map(([first, second]) => {
    const flat = new Map<unknown, Accumulator>();
    const nested = new Map<unknown, typeof flat>();
    return (events: Event[], sign: number): void => {
      for (const event of events) {
        const k1 = first?.(event);
        const k2 = second?.(event);
        let groups = first && second ? nested.get(k1) : flat;
        if (groups === undefined) {
          groups = new Map();
          nested.set(k1, groups);
        }
        let group = groups.get(k2 ?? k1);
        if (group === undefined) {
          group = new Kind(k1, k2);
          groups.set(k2 ?? k1, group);
        }
        group.add(event, sign);
        if (!group.isDirty) dirty.push(group);
        group.isDirty = true;
      }
    };
  });
  return {
    tick(added, removed) {
      for (const change of sets) {
        change(added, 1);
        change(removed, -1);
      }
      for (let group = dirty.pop(); group !== undefined; group = dirty.pop()) {
        group.isDirty = false;
        group.emit(read);
      }
    },
  };
}) satisfies Library;
