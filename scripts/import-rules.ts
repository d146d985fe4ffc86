import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';
import tsconfig from '../tsconfig.json' with { type: 'json' };

interface Rule {
  /** The other workspace packages it may import. */
  readonly packages: readonly string[];
  readonly rxjs: boolean;
  readonly node: boolean;
}

/** A package may name only packages listed above it, so imports point toward core. */
export const rules: Readonly<Record<string, Rule>> = {
  'packages/core': { packages: [], rxjs: false, node: false },
  'packages/sql': { packages: ['packages/core'], rxjs: false, node: false },
  'packages/rx': { packages: ['packages/core', 'packages/sql'], rxjs: true, node: false },
  'state/memory': { packages: ['packages/core'], rxjs: false, node: false },
  'state/redis': { packages: ['packages/core'], rxjs: false, node: true },
  'connectors/files': { packages: ['packages/core', 'packages/rx'], rxjs: false, node: true },
  'connectors/kafka': {
    packages: ['packages/core', 'packages/rx', 'state/memory', 'state/redis'],
    rxjs: true,
    node: true,
  },
  'packages/dashboard': { packages: ['packages/core', 'packages/rx'], rxjs: true, node: false },
  'packages/server': { packages: ['packages/core', 'packages/rx', 'packages/dashboard'], rxjs: true, node: true },
  'packages/cli': {
    packages: [
      'packages/core',
      'packages/rx',
      'state/redis',
      'connectors/files',
      'connectors/kafka',
      'packages/server',
    ],
    rxjs: true,
    node: true,
  },
};

const KAFKAJS_ADAPTER = 'connectors/kafka/src/protocol/kafkajs-adapter.ts';

const entries = new Map(Object.entries(tsconfig.compilerOptions.paths));

function packageOf(path: string): string {
  return posix.normalize(path).split('/').slice(0, 2).join('/');
}

function objection(file: string, specifier: string, rule: Rule): string | undefined {
  const home = packageOf(file);
  if (specifier.startsWith('.')) {
    const target = packageOf(posix.join(posix.dirname(file), specifier));
    return target === home ? undefined : `a relative import may not leave ${home}; import the other package by name`;
  }
  if (specifier.startsWith('node:') || isBuiltin(specifier)) {
    return rule.node ? undefined : `${home} may not use Node's API`;
  }
  if (specifier.startsWith('kafkajs/') && file !== KAFKAJS_ADAPTER)
    return `only ${KAFKAJS_ADAPTER} may use the internals of kafkajs`;
  const [scope] = specifier.split('/');
  if (scope === 'rxjs') return rule.rxjs ? undefined : `${home} may not use RxJS`;
  if (scope !== 'rxcube' && scope !== '@rxcube') return undefined;
  const entry = entries.get(specifier);
  if (!entry) return 'it is not an entry in the paths of tsconfig.json';
  const target = packageOf(entry[0]);
  return rule.packages.includes(target) ? undefined : `${home} may not import ${target}`;
}

/** One message for each forbidden import in `source`. `file` is relative to the repository, with forward slashes. */
export function importViolations(file: string, source: string): string[] {
  const rule = rules[packageOf(file)];
  if (!rule) return [`${file}: ${packageOf(file)} has no rule; add one to scripts/import-rules.ts`];
  const { importedFiles, typeReferenceDirectives } = ts.preProcessFile(source, true, true);
  const nodeTypes = typeReferenceDirectives
    .filter(({ fileName }) => fileName === 'node')
    .map(({ pos }) => ({ fileName: 'node:*', pos }));
  return [...nodeTypes, ...importedFiles].flatMap(({ fileName, pos }) => {
    const reason = objection(file, fileName, rule);
    return reason ? [`${file}:${source.slice(0, pos).split('\n').length}: '${fileName}': ${reason}`] : [];
  });
}
