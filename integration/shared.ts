import { describe, it } from 'vitest';
import { hasShared, missingSharedReason } from './shared-folder.ts';

export { sharedPath } from './shared-folder.ts';

/**
 * A suite that reads third-party files from the shared folder. Without the folder `body` is never called, so it may
 * read files while it collects tests; the suite is then reported as skipped, or as failed under `CI=true`.
 */
export function describeShared(name: string, body: () => void | Promise<void>): void {
  if (hasShared()) {
    describe(name, body);
    return;
  }
  describe(name, () => {
    it('needs the shared folder', ({ skip }) => {
      if (process.env.CI === 'true') throw new Error(missingSharedReason());
      console.warn(`Skipped "${name}". ${missingSharedReason()}`);
      skip(missingSharedReason());
    });
  });
}
