import ts from 'typescript';
import { expect, it } from 'vitest';
import tsconfig from '../tsconfig.json' with { type: 'json' };
import { programOf, root } from './program.ts';

const isPublic = (member) =>
  /^[a-z]/i.test(member.name) &&
  member.declarations?.some(
    (node) =>
      !node.getSourceFile().fileName.includes('node_modules') &&
      !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier),
  ) &&
  !member.getJsDocTags().some(({ name }) => name === 'internal');

it('exports the names, parameters and members on record', { timeout: 180_000 }, async () => {
  const entries = Object.entries(tsconfig.compilerOptions.paths).filter(([name]) => name.startsWith('rxcube'));
  const program = programOf(entries.map(([, [path]]) => root + path.slice(2)));
  const checker = program.getTypeChecker();
  const described = (symbol) => {
    const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
    return signature ? `(${signature.parameters.map(({ name }) => name).join(', ')})` : '';
  };
  const lines = entries.flatMap(([entry, [path]]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(root + path.slice(2))))
      .map((exported) => {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        const type =
          symbol.flags & ts.SymbolFlags.Type
            ? checker.getDeclaredTypeOfSymbol(symbol)
            : checker.getTypeOfSymbol(symbol);
        const members = type
          .getProperties()
          .filter(isPublic)
          .map((member) => member.name + described(member));
        return `${entry} ${exported.name}${described(symbol)}${members.length > 0 ? ` { ${members.sort().join(', ')} }` : ''}\n`;
      }),
  );
  await expect(lines.sort().join('')).toMatchFileSnapshot('interface.txt');
});
