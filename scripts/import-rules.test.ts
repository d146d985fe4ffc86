import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { importViolations, rules } from './import-rules.ts';

const core = 'packages/core/src/plan/plan.ts';
const rx = 'packages/rx/src/query.ts';

describe('import rules', () => {
  it.each([
    [core, "import { a } from '../values/value.ts';"],
    [core, "// import 'rxjs';\nconst text = \"import 'node:fs'\";"],
    [rx, "import { a } from '@rxcube/core'; import { map } from 'rxjs';"],
    ['state/memory/src/index.ts', "import type { Store } from '@rxcube/core';"],
    ['connectors/kafka/src/protocol/kafkajs-adapter.ts', "import a from 'kafkajs/src/broker/index.js';"],
  ])('allow %s: %s', (file, source) => {
    expect(importViolations(file, source)).toEqual([]);
  });

  it.each([
    [core, "import { map } from 'rxjs/operators';", 'may not use RxJS'],
    [core, "import type { Observable } from 'rxjs';", 'may not use RxJS'],
    [core, "export * from 'rxcube';", 'may not import packages/rx'],
    [core, "import { a } from '../../../rx/src/index.ts';", 'may not leave packages/core'],
    [core, "const fs = await import('node:fs');", "may not use Node's API"],
    [core, '/// <reference types="node" />', "may not use Node's API"],
    [rx, "import { join } from 'path';", "may not use Node's API"],
    [rx, "import { memoryStore } from 'rxcube/memory';", 'may not import state/memory'],
    [rx, "import { a } from '@rxcube/core/src/errors.ts';", 'not an entry'],
    ['connectors/kafka/src/client.ts', "import a from 'kafkajs/src/broker/index.js';", 'internals of kafkajs'],
    ['packages/unlisted/src/index.ts', '', 'has no rule'],
  ])('refuse %s: %s', (file, source, reason) => {
    expect(importViolations(file, source)).toEqual([expect.stringContaining(reason)]);
  });

  it('name the file, the line and the import', () => {
    expect(importViolations(core, "\n\nimport 'rxjs';")).toEqual([`${core}:3: 'rxjs': packages/core may not use RxJS`]);
  });

  it('point one way', () => {
    const order = Object.keys(rules);
    for (const [index, name] of order.entries()) {
      expect(order.slice(0, index)).toEqual(expect.arrayContaining(rules[name].packages));
    }
  });

  it("match each package's declared dependencies, which tell turbo what to check again", () => {
    const manifest = (folder) =>
      JSON.parse(readFileSync(new URL(`../${folder}/package.json`, import.meta.url), 'utf8'));
    for (const [folder, rule] of Object.entries(rules)) {
      const declared = Object.keys(manifest(folder).dependencies ?? {}).filter((name) => name.startsWith('@rxcube/'));
      expect(declared.sort()).toEqual(rule.packages.map((other) => manifest(other).name).sort());
    }
  });
});
