/**
 * Writes to `dist/types/` the declarations that the package's entries lead to. The others describe the inside of the
 * bundles, and name packages that users do not have.
 */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

const { dependencies, exports } = JSON.parse(readFileSync('package.json', 'utf8'));

function fail(message) {
  console.error(message);
  process.exit(1);
}

function check(diagnostics) {
  const host = { getCanonicalFileName: String, getCurrentDirectory: process.cwd, getNewLine: () => '\n' };
  if (diagnostics.length > 0) fail(ts.formatDiagnostics(diagnostics, host));
}

const config = ts.getParsedCommandLineOfConfigFile('tsconfig.types.json', undefined, {
  ...ts.sys,
  onUnRecoverableConfigFileDiagnostic: (diagnostic) => check([diagnostic]),
});
check(config.errors);
const declarations = new Map();
const program = ts.createProgram(config.fileNames, config.options);
check(program.emit(undefined, (path, text) => declarations.set(resolve(path), text)).diagnostics);

const entries = Object.values(exports).flatMap(({ types }) => (types ? resolve(types) : []));
const reached = new Set(entries.filter((path) => declarations.has(path)));
// The loop also reaches what it adds.
for (const path of reached) {
  for (const { fileName: specifier } of ts.preProcessFile(declarations.get(path)).importedFiles) {
    if (specifier.startsWith('.')) reached.add(resolve(dirname(path), specifier.replace(/\.js$/, '.d.ts')));
    else if (!Object.keys(dependencies).some((name) => `${specifier}/`.startsWith(`${name}/`)))
      fail(`${path} is among the public types, and imports ${specifier}, which users do not install.`);
  }
}

rmSync(config.options.outDir, { recursive: true, force: true });
for (const path of reached) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, declarations.get(path));
}
