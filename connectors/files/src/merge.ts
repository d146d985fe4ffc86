/** The values of several iterables as they come. None is read ahead by more than one. */
export async function* merged<T>(iterables: readonly AsyncIterable<T>[]): AsyncGenerator<T> {
  const ready: (() => T | undefined)[] = [];
  let open = iterables.length;
  let wake = (): void => {};
  const ask = (iterator: AsyncIterator<T>): void => {
    const settle = (take: () => T | undefined): void => {
      ready.push(take);
      wake();
    };
    iterator.next().then(
      ({ done, value }) =>
        settle(() => {
          if (done) open--;
          else ask(iterator);
          return done ? undefined : value;
        }),
      (error) =>
        settle(() => {
          throw error;
        }),
    );
  };
  for (const iterable of iterables) ask(iterable[Symbol.asyncIterator]());
  while (open > 0) {
    if (ready.length === 0)
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    const value = ready.shift()?.();
    if (value !== undefined) yield value;
  }
}
