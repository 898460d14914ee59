/** An ESLint rule against circles of imports. Every kind counts: static, dynamic, type-only and `export … from`. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const statOf = (path) => statSync(path, { throwIfNoEntry: false });

function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
    return node.arguments[0];
  return undefined;
}

/** The source files that a file's text imports, each with the place of its specifier. */
function importsIn(text, file) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const imports = [];
  function visit(node) {
    const specifier = specifierOf(node);
    if (specifier?.text?.startsWith('.')) {
      const target = resolve(dirname(file), specifier.text).replace(/\.js$/, '.ts');
      if (target.endsWith('.ts')) imports.push({ target, pos: specifier.getStart(source) });
    }
    ts.forEachChild(node, visit);
  }
  visit(source);
  return imports;
}

const known = new Map();

/** An editor keeps ESLint running, so what is known of a file holds only until the file changes. */
function targetsOf(file) {
  const changed = statOf(file)?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed) {
    const targets = importsIn(readFileSync(file, 'utf8'), file).map(({ target }) => target);
    known.set(file, { changed, targets });
  }
  return known.get(file).targets;
}

/** The shortest chain of imports from one file to another, with both ends, or undefined. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const target of targetsOf(file)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

export const noImportCycle = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'These files import each other: {{chain}}' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const file = resolve(cwd, filename);
      for (const { target, pos } of importsIn(sourceCode.text, file)) {
        const back = chainBetween(target, file);
        if (!back) continue;
        const chain = [file, ...back].map((path) => relative(cwd, path)).join(' → ');
        context.report({ loc: sourceCode.getLocFromIndex(pos), messageId: 'cycle', data: { chain } });
      }
    },
  }),
};
