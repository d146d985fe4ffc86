import type { Value } from '@rxcube/core';

/** What a connector knows about its positions. To the engine they are opaque. */
export interface PositionKind {
  /** Whether a stored position says how far this same input was read. If not, a rebuild goes by the count of rows. */
  recognises(other: Value | undefined): boolean;
  /** Whether a reading that stands at `position` has taken in all that one at `other` had. */
  covers(position: Value, other: Value | undefined): boolean;
  /** Set if the run's `onBadRow` is the connector's own, and itself skips what it has reported before. */
  readonly tracksBadRows?: boolean;
}

const kinds = new WeakMap<object, PositionKind>();

/** Marks a position as being of a kind, so that a rebuild can tell exactly when it has caught up. */
export function ofKind<Position extends object>(kind: PositionKind, position: Position): Position {
  kinds.set(position, kind);
  return position;
}

export function kindOf(position: Value | undefined): PositionKind | undefined {
  return typeof position === 'object' && position !== null ? kinds.get(position) : undefined;
}
