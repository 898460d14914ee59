/** The steps that every bundle goes through. */
import { dirname, relative, resolve } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { minify as swcMinify } from '@swc/core';
import MagicString from 'magic-string';
import esbuild from 'rollup-plugin-esbuild';
import { emscriptenAsModule } from './emscripten.mjs';
import { edited } from './link.mjs';

/** For code that is made anew, and has no places in a source. */
const unmapped = (code) => (code ? { code, map: { mappings: '' } } : null);

/** Line breaks stay, for preprocessor lines and for the line numbers in a compiler's messages. */
const stripGlsl = (source) =>
  source
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, (comment) => comment.replace(/[^\n]+/g, ' '))
    .replace(/^[ \t]+|[ \t\r]+$/gm, '')
    .replace(/^[^#\n].*/gm, (line) =>
      line.replace(/ ?([=,;{}?:<>*/|&]) ?/g, '$1').replace(/(?<=[\w)\]]) ([+-]) (?=[\w(])/g, '$1'),
    );

const glsl = {
  name: 'glsl',
  transform: (code, id) =>
    unmapped(id.endsWith('.glsl') && `export default ${JSON.stringify(stripGlsl(code))};`),
};

/** For the tables of a library, such as those of text encodings. */
const json = {
  name: 'json',
  transform: (code, id) =>
    unmapped(/^[^\0]*\.json$/.test(id) && `export default ${JSON.stringify(JSON.parse(code))};`),
};

const stripCss = (source) =>
  source
    .replace(/\/\*[^]*?\*\//g, '')
    .replace(/\s+/g, ' ')
    .replace(/(?<=[;:,{]) | (?=[{}])/g, '')
    .replaceAll(';}', '}');

/** A minifier leaves template literals alone. In the element's, which are HTML and CSS, no indentation counts. */
const templates = {
  name: 'templates',
  transform(code, id) {
    if (!/src[\\/]element[\\/].*\.ts$/.test(id)) return null;
    const text = new MagicString(code);
    for (const { 0: found, 1: css, index } of code.matchAll(/(?<== css`)([^`]+)|^ +/gm))
      text.update(index, index + found.length, css ? stripCss(css) : '');
    return edited(text);
  },
};

const emscripten = { name: 'emscripten', transform: (code, id) => unmapped(emscriptenAsModule(code, id)) };

/** Lit's browser build reads two globals as it loads. With stand-ins, a server can import the same file. */
const litWithoutDom = {
  name: 'lit-without-dom',
  transform(code, id) {
    if (/[\\/]reactive-element\.js$/.test(id))
      return edited(new MagicString(code).prepend('const HTMLElement = globalThis.HTMLElement ?? class {};'));
    if (/[\\/]lit-html\.js$/.test(id))
      return edited(
        new MagicString(code).prepend('const document = globalThis.document ?? { createTreeWalker() {} };'),
      );
    return null;
  },
};

export const compile = () => [
  glsl,
  json,
  templates,
  emscripten,
  litWithoutDom,
  esbuild({ tsconfig: 'tsconfig.json', target: 'es2022' }),
  nodeResolve({ browser: true }),
  commonjs({ include: /node_modules/ }),
];

/** Puts back what the minifier drops: the word to a user's bundler that it should leave the loader's `import()` alone. */
const bundlerHints = {
  name: 'bundler-hints',
  renderChunk(code) {
    const found = /(?<=\bawait import\()[\w$]+\)/.exec(code);
    return (
      found &&
      edited(new MagicString(code).appendLeft(found.index, '/* @vite-ignore *//* webpackIgnore: true */'))
    );
  },
};

/**
 * Vite 5, which VitePress 1 has, ends a regular expression at a slash within brackets. It then takes code for text,
 * and misses the files that `new URL()` names.
 */
const escapedSlashes = {
  name: 'escaped-slashes',
  renderChunk(code, { isEntry }) {
    // The entry gets its table of addresses only later.
    if (!isEntry && !code.includes('import.meta.url')) return null;
    const text = new MagicString(code);
    const visit = (node) => {
      if (!node.regex)
        return Object.values(node).forEach((child) => child && typeof child === 'object' && visit(child));
      for (const { 0: found, index } of node.regex.pattern.matchAll(/\\.|\//g))
        if (found === '/') text.appendLeft(node.start + 1 + index, '\\');
    };
    visit(this.parse(code));
    return edited(text);
  },
};

/** SWC's output gzips 5% smaller than esbuild's. No function is inlined, as that can put a closure in a hot loop. */
const minifier = {
  name: 'minifier',
  renderChunk: (code) =>
    swcMinify(code, {
      module: true,
      ecma: 2022,
      sourceMap: true,
      // Without `keep_fnames`, a function that is called once still moves to its call. Names are shortened anyway.
      compress: { inline: 0, reduce_funcs: false, keep_fnames: true },
      format: { comments: false, asciiOnly: true },
    }),
};

const banner = {
  name: 'banner',
  renderChunk: (code) => edited(new MagicString(code).prepend(`${BANNER}\n`)),
};

export const minify = () => [minifier, banner, bundlerHints, escapedSlashes];

/** Replaces the addresses of the unbuilt sources with the expression `table`. */
export const shipping = (table) => ({
  name: 'shipping',
  load: (id) =>
    id === resolve('src/network/file-urls.ts') ? `export const shippedFiles = () => (${table});` : null,
});

/** A map holds its sources, under names that are the same wherever the package is built or served. */
export const OUTPUT = {
  dir: process.env.OUT ?? 'dist',
  sourcemap: 'hidden',
  sourcemapPathTransform: (path, map) =>
    `section-viewer:///${relative('.', resolve(dirname(map), path)).replaceAll('\\', '/')}`,
};

export const BANNER =
  '/*! section-viewer, MIT licence. It includes other software: see THIRD-PARTY-LICENSES.txt. */';

/** A missing import must fail the build; cycles within libraries are theirs. */
export function onwarn(warning, warn) {
  if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(warning.message);
  if (!(warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'))) warn(warning);
}
