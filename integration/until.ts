import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for something to become true, and gives it. `what` completes "Gave up waiting until …". */
export async function until<T>(what: string, test: () => T | Promise<T>, patience = 45_000): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(20)) {
    const result = await test();
    if (result) return result;
  }
  throw new Error(`Gave up waiting until ${what}.`);
}
