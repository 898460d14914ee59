import { basisWithoutEval } from './basis-without-eval.mjs';
import { occtWithoutEval } from './occt-without-eval.mjs';
import { webIfcCore } from './web-ifc-core.mjs';

const FACTORIES = {
  'basis_encoder.js': 'BASIS',
  'basis_transcoder.js': 'BASIS',
  'draco_decoder_gltf_nodejs.js': 'DracoDecoderModule',
  'draco_encoder_gltf_nodejs.js': 'DracoEncoderModule',
  'occt-import-js.js': 'occtimportjs',
};

/**
 * Makes an ES module of a decoder's Emscripten script, or gives undefined for any other file. The script is
 * always handed its WebAssembly, so Node's globals are hidden from it: one file then runs everywhere, and
 * bundlers find no `require` to follow.
 */
export function emscriptenAsModule(code, path) {
  if (/node_modules.*[\\/]web-ifc-api\.js$/.test(path)) return webIfcCore(code);
  const factory = FACTORIES[path.split(/[\\/]/).pop()];
  if (!factory || !path.includes('node_modules')) return undefined;
  const hidden = code.replaceAll('globalThis.process', 'process');
  const script =
    factory === 'occtimportjs'
      ? occtWithoutEval(code)
      : factory === 'BASIS'
        ? basisWithoutEval(hidden)
        : hidden;
  return `var process, require, module, exports, define;\n${script}\nexport default ${factory};\n`;
}
