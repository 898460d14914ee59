/** The steps that every bundle goes through. */
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import esbuild, { minify } from 'rollup-plugin-esbuild';
import { emscriptenAsModule } from './emscripten.mjs';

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
    id.endsWith('.glsl') ? `export default ${JSON.stringify(stripGlsl(code))};` : null,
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
  transform: (code, id) =>
    /src[\\/]element[\\/].*\.ts$/.test(id)
      ? code.replace(/^ +/gm, '').replace(/(?<== css`)[^`]*/g, stripCss)
      : null,
};

const emscripten = { name: 'emscripten', transform: (code, id) => emscriptenAsModule(code, id) ?? null };

/** Lit's browser build reads two globals as it loads. With stand-ins, a server can import the same file. */
const litWithoutDom = {
  name: 'lit-without-dom',
  transform(code, id) {
    if (/[\\/]reactive-element\.js$/.test(id))
      return `const HTMLElement = globalThis.HTMLElement ?? class {};${code}`;
    if (/[\\/]lit-html\.js$/.test(id))
      return `const document = globalThis.document ?? { createTreeWalker() {} };${code}`;
    return null;
  },
};

export const compile = ({ minified = true } = {}) => [
  glsl,
  templates,
  emscripten,
  litWithoutDom,
  esbuild({ tsconfig: 'tsconfig.json', target: 'es2022', sourceMap: false }),
  nodeResolve({ browser: true }),
  commonjs({ include: /node_modules/, sourceMap: false }),
  minified &&
    minify({ target: 'es2022', format: 'esm', legalComments: 'none', sourceMap: false, banner: BANNER }),
];

export const BANNER =
  '/*! section-viewer, MIT licence. It includes other software: see THIRD-PARTY-LICENSES.txt. */';

/** A missing import must fail the build; cycles within libraries are theirs. */
export function onwarn(warning, warn) {
  if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(warning.message);
  if (!(warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'))) warn(warning);
}
