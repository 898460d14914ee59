/** Shortens the names of private members, which a minifier cannot tell from public ones. */
import { readFile } from 'node:fs/promises';
import { transform } from 'esbuild';
import ts from 'typescript';

const tsconfig = readFile('tsconfig.json', 'utf8');

const isPrivate = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
const isThis = (node) => node?.kind === ts.SyntaxKind.ThisKeyword;

/** A class that inherits, or is inherited from, could get a name that the other has. */
const standsAlone = (node) =>
  ts.isClassDeclaration(node) &&
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract) &&
  !node.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);

/** The names that this file uses for private members, and for no other property. */
export function privateNamesIn(code) {
  const [own, others] = [new Set(), new Set()];
  const visit = (node) => {
    const { parent } = node;
    if (ts.isClassElement(node) && node.name) {
      (isPrivate(node) && standsAlone(parent) ? own : others).add(node.name.text);
    } else if (ts.isParameterPropertyDeclaration(node, parent ?? node)) {
      (isPrivate(node) && standsAlone(parent.parent) ? own : others).add(node.name.text);
    } else if (ts.isPropertyAccessExpression(node)) {
      if (!isThis(node.expression)) others.add(node.name.text);
    } else if (ts.isBindingElement(node)) {
      if (ts.isObjectBindingPattern(parent) && !isThis(parent.parent.initializer))
        others.add((node.propertyName ?? node.name).text);
    } else if (ts.isObjectLiteralElement(node)) {
      others.add(node.name?.text);
    } else if (ts.isStringLiteral(node)) {
      others.add(node.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('source.ts', code, ts.ScriptTarget.Latest, true));
  return [...own].filter((name) => /^\w+$/.test(name) && !others.has(name));
}

export const privateNames = {
  name: 'private-names',
  async transform(code, id) {
    const names = /src[\\/].*\.ts$/.test(id) && /\bprivate /.test(code) ? privateNamesIn(code) : [];
    if (!names.length) return null;
    const options = { loader: 'ts', target: 'es2022', tsconfigRaw: await tsconfig };
    return (await transform(code, { ...options, mangleProps: new RegExp(`^(${names.join('|')})$`) })).code;
  },
};
