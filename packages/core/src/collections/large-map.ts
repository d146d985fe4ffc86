/** V8 refuses a Map of more than 2^24 entries, and may do so at half that if some have been deleted. */
const MOST_ENTRIES = 2 ** 23;

/** A Map with no limit on its size. Once it is full, further keys go to another behind it. No value may be undefined. */
export class LargeMap<K, V> {
  private readonly own = new Map<K, V>();
  private overflow: LargeMap<K, V> | undefined = undefined;

  constructor(private readonly capacity: number = MOST_ENTRIES) {}

  get size(): number {
    return this.own.size + (this.overflow?.size ?? 0);
  }

  get(key: K): V | undefined {
    return this.own.get(key) ?? this.overflow?.get(key);
  }

  /** The key must not be there yet. */
  add(key: K, value: V): void {
    if (this.own.size < this.capacity) {
      this.own.set(key, value);
    } else {
      this.overflow ??= new LargeMap(this.capacity);
      this.overflow.add(key, value);
    }
  }

  delete(key: K): void {
    if (!this.own.delete(key)) this.overflow?.delete(key);
  }

  values(): Iterable<V> {
    return this.overflow ? chained(this.own.values(), this.overflow.values()) : this.own.values();
  }
}

function* chained<V>(first: Iterable<V>, second: Iterable<V>): Iterable<V> {
  yield* first;
  yield* second;
}
