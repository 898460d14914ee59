/** The build's half of `src/network/modules.ts`: it takes the imports out of the built files. */
import { basename, dirname, extname, resolve } from 'node:path';
import MagicString from 'magic-string';

export const LOADER = resolve('src/network/modules.ts');

/** The name that a module's file goes by, before its hash is added. */
export function plainNameOf(id) {
  const name = basename(id, extname(id));
  return `${name === 'index' ? basename(dirname(id)) : name}.js`;
}

/** What a plugin returns for its changes. */
export const edited = (text) => ({ code: text.toString(), map: text.generateMap({ hires: 'boundary' }) });

function walk(node, visit, inFunction = false) {
  if (node.type) visit(node, inFunction);
  for (const child of Object.values(node))
    if (child && typeof child === 'object') walk(child, visit, inFunction || /Function/.test(node.type));
}

/** Turns `import()` into `importFile()`, wherever `nameFor(id, importer, context)` gives a file's name. */
export const importByName = (nameFor) => ({
  name: 'import-by-name',
  async transform(code, importer) {
    if (importer.includes('node_modules') || !code.includes('import(')) return null;
    const calls = [];
    walk(
      this.parse(code),
      (node) => node.type === 'ImportExpression' && node.source.value && calls.push(node),
    );
    const text = new MagicString(code);
    for (const { start, end, source } of calls) {
      const { id } =
        (await this.resolve(source.value, importer)) ??
        this.error(`${importer} imports the missing ${source.value}`);
      const name = await nameFor(id, importer, this);
      if (name) text.update(start, end, `__importFile(${JSON.stringify(name)})`);
    }
    if (!text.hasChanged()) return null;
    return edited(text.append(`\nimport { importFile as __importFile } from ${JSON.stringify(LOADER)};`));
  },
});

/** A linked file gets each value once, so it would miss a later assignment. */
function refuseLiveBindings(program, names, context) {
  const variables = program.body
    .filter(({ type, kind }) => type === 'VariableDeclaration' && kind === 'let')
    .flatMap(({ declarations }) => declarations.map(({ id }) => id.name))
    .filter((name) => names.includes(name));
  if (!variables.length) return;
  walk(program, (node, inFunction) => {
    const target = /^(Assignment|Update)Expression$/.test(node.type) && (node.left ?? node.argument).name;
    if (inFunction && variables.includes(target))
      context.error(`${target} changes, and so cannot be shared between files. Export a function instead.`);
  });
}

const objectOf = (pairs) => `{ ${pairs.map(([key, value]) => `${key}: ${value}`).join(', ')} }`;

/** Removes a chunk's imports and exports, and gives the latter as pairs of name and value. */
function unlink(program, text) {
  const exported = [];
  for (const { type, start, end, source, specifiers } of program.body) {
    if (type === 'ImportDeclaration') {
      const names = objectOf(specifiers.map(({ imported, local }) => [imported.name, local.name]));
      text.update(start, end, specifiers.length ? `const ${names} = __given.${source.value};` : '');
    } else if (type === 'ExportNamedDeclaration') {
      const from = source ? `__given.${source.value}.` : '';
      exported.push(...specifiers.map((one) => [one.exported.name, from + one.local.name]));
      text.remove(start, end);
    }
  }
  return exported;
}

function unlinked(code, context) {
  const program = context.parse(code);
  const text = new MagicString(code);
  const exported = unlink(program, text);
  refuseLiveBindings(
    program,
    exported.map(([, value]) => value),
    context,
  );
  return { text, exported };
}

/** An export of this name stands for all that its file offers. */
export const WHOLE = '__whole';

/** Makes a `link` function of a file that imports only `entry` or `loader`. */
export const link = {
  name: 'link',
  renderChunk(code) {
    const { text, exported } = unlinked(code, this);
    const offered = new Map(exported).get(WHOLE) ?? objectOf(exported);
    return edited(text.prepend('export function link(__given) {\n').append(`\nreturn ${offered};\n}`));
  },
};

/** The entry goes on exporting only the names in `offered`, and hands all to its chunks. */
export const share = (offered) => ({
  name: 'share',
  renderChunk(code) {
    const { text, exported } = unlinked(code, this);
    const kept = exported.filter(([name]) => offered.includes(name));
    return edited(
      text.append(`
export { ${kept.map(([name, value]) => `${value} as ${name}`).join(', ')} };
function sectionViewerShared() { return ${objectOf(exported)}; }`),
    );
  },
});
