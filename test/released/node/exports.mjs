import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { includesAll } from '../support/compare.js';
import { ELEMENTS, FILES, MODULES, WORDS } from '../surface.js';
import { inPackage, packageJson } from './files.mjs';

const require = createRequire(import.meta.url);
const ts = require('typescript');

const typesOf = (name) => inPackage(packageJson.exports[name.replace('section-viewer', '.')].types);

describe('released: exports', () => {
  const program = ts.createProgram(Object.keys(MODULES).map(typesOf), {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();

  for (const [name, { values, types }] of Object.entries(MODULES)) {
    it(`${name} has its values and types`, async () => {
      includesAll(Object.keys(await import(name)), values, name);
      const file = program.getSourceFile(typesOf(name));
      assert.ok(file, `${typesOf(name)} is not built`);
      const declared = checker
        .getExportsOfModule(checker.getSymbolAtLocation(file))
        // A name that is passed on from a missing file has no declaration.
        .filter(
          (symbol) => !(symbol.flags & ts.SymbolFlags.Alias) || checker.getAliasedSymbol(symbol).declarations,
        )
        .map((symbol) => symbol.name);
      includesAll(declared, [...values, ...types], `the types of ${name}`);
    });
  }

  it('the main entry, React and Vue have typings for the tags', () => {
    for (const name of ['section-viewer', 'section-viewer/react', 'section-viewer/vue']) {
      const text = readFileSync(typesOf(name), 'utf8');
      for (const tag of Object.keys(ELEMENTS)) assert.match(text, new RegExp(`['"]${tag}['"]:`));
    }
  });

  for (const name of FILES) it(`${name} resolves`, () => void require.resolve(name));

  // No export lists the words, and some show only in rare states. A minifier leaves an object's keys alone.
  it('the bundle has each word with its English', () => {
    const code = readdirSync(inPackage('dist'), { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .map((name) => readFileSync(inPackage(`dist/${name}`), 'utf8'))
      .join('');
    const pairs = [...code.matchAll(/[{,](\w+):("[^"\\]*(?:\\.[^"\\]*)*")/g)].map(
      ([, key, text]) =>
        `${key}: ${text.replace(/\\x(\w\w)|\\u(\w{4})/g, (_, short, long) => String.fromCharCode(parseInt(short ?? long, 16)))}`,
    );
    includesAll(
      pairs,
      Object.entries(WORDS).map(([key, text]) => `${key}: "${text}"`),
      'the bundle',
    );
  });
});
