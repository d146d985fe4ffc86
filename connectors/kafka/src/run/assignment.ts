/** What the leader of a group decides: which members belong to the job, and which tasks each of them runs. */
import { KafkaError } from '../errors.ts';
import type { JobOutline, Member } from './group-protocol.ts';

/** Shares tasks evenly, and moves as few as it can. `held` is what each member has now. */
export function assign(tasks: number, held: readonly (readonly number[])[]): number[][] {
  const free = new Set(Array.from({ length: tasks }, (_, task) => task));
  const busiestFirst = [...held.keys()].sort((a, b) => held[b].length - held[a].length);
  const shareOf = (member: number): number =>
    Math.floor(tasks / held.length) + Number(busiestFirst.indexOf(member) < tasks % held.length);
  const shares = held.map((): number[] => []);
  for (const member of busiestFirst) {
    for (const task of held[member])
      if (shares[member].length < shareOf(member) && free.delete(task)) shares[member].push(task);
  }
  for (const task of free) shares[shares.findIndex((share, member) => share.length < shareOf(member))].push(task);
  return shares;
}

/** The member that says what the job is: one that runs tasks if any does, and of those the first to have started. */
export function seniorOf(members: readonly Member[]): Member {
  const isBusy = ({ held, running = [] }: Member): number => Number(held.length + running.length > 0);
  return [...members].sort((a, b) => isBusy(b) - isBusy(a) || (a.startedAt ?? 0) - (b.startedAt ?? 0))[0];
}

/** The tasks that each member has a claim to. One whose session expired keeps those that nobody has been given since. */
export function claimsOf(members: readonly Member[]): number[][] {
  const given = new Set(members.flatMap(({ held }) => held));
  return members.map(({ held, running = [] }) => [...held, ...running.filter((task) => !given.has(task))]);
}

/** How the job `theirs` differs from `own`, in words. The query is not compared, since it may have been edited. */
export function differencesOf(own: JobOutline, theirs: JobOutline): string[] {
  const differs = (part: keyof JobOutline): boolean =>
    own[part] !== undefined && theirs[part] !== undefined && own[part] !== theirs[part];
  return [
    ...(differs('input') ? [`reads ${theirs.input} (this one reads ${own.input})`] : []),
    ...(differs('output') ? [`writes ${theirs.output} (this one writes ${own.output})`] : []),
    ...(differs('redis') ? ['keeps its state in another Redis'] : []),
  ];
}

export function nameInUse(name: string, differences: readonly string[]): KafkaError {
  const problem = `Another job with the name \`${name}\` is running on this Kafka cluster: it ${differences.join(', and ')}.`;
  const remedy = 'Give this job another name. If it is meant to replace that one, stop that one first.';
  return new KafkaError('NAME_IN_USE', `${problem} ${remedy}`);
}
