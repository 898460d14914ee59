import type { OcctResult } from 'occt-import-js';
import { SectionViewerError } from '../../model/errors.js';
import { loadCode, messageOf } from '../failure.js';
import type { ReadContext, Reader } from '../reader.js';
import { counted, malformed, unsupported } from '../shared/problems.js';
import { Exchange } from './exchange.js';
import { instancesOf } from './instances.js';
import { occurrencesOf, rootProducts } from './products.js';

/**
 * The angle, in radians, gives a circle at least 36 sides however small it is, which costs 0.5% of its area.
 * The deflection, a share of the model's size, gives large curves more.
 */
const MESHING = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 0.0003,
  angularDeflection: 0.35,
};
const SURFACE = /(^|_)(FACE|SHELL|BREP|SOLID|SURFACE)($|_(?!STYLE|SIDE))/;
const LINK_TO_FILE = 'APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT';

/** Each file gets its own instance of the decoder, since its memory never shrinks and a fault leaves it unsound. */
async function decode(bytes: Uint8Array, context: ReadContext, warnings: Set<string>): Promise<OcctResult> {
  const [{ default: create }, wasmBinary] = await Promise.all([
    loadCode('the STEP decoder', import('occt-import-js')),
    context.wasm('occt'),
  ]);
  function print(line: string): void {
    if (/\bERR Step/.test(line))
      warnings.add('Some of the file is damaged, so faces or parts may be missing.');
  }
  const occt = await loadCode('the STEP decoder', create({ wasmBinary, print, printErr: print }));
  context.progress(0.2);
  try {
    return occt.ReadStepFile(bytes, MESHING);
  } catch (error) {
    if (/OOM|enlarge memory|allocation/i.test(messageOf(error)))
      throw new SectionViewerError(
        'limit',
        'it needs more than the 2 GiB of memory that the STEP decoder has',
      );
    throw malformed('it is a STEP file that is damaged, or too large: the decoder failed on it');
  }
}

export const read: Reader = async (bytes, context) => {
  const exchange = new Exchange(bytes);
  const types = [...exchange.types.keys()];
  if (!types.length) throw malformed('it is a STEP file that has no entities');
  const roots = rootProducts(exchange);
  const hasLinks = exchange.types.has(LINK_TO_FILE) && exchange.types.has('NEXT_ASSEMBLY_USAGE_OCCURRENCE');
  if (!types.some((type) => SURFACE.test(type))) {
    throw hasLinks
      ? unsupported('it is a STEP assembly whose parts are in other files: export it as one file')
      : malformed('it is a STEP file that has no solids or surfaces');
  }

  const warnings = new Set(hasLinks ? ['The assembly refers to other files, whose parts are left out.'] : []);
  const result = await decode(exchange.bytes, context, warnings);
  const instances = result.success ? instancesOf(result, occurrencesOf(roots)) : [];
  if (!instances.length)
    throw malformed('it is a STEP file that is damaged: no surface could be read from it');
  const lost = result.meshes
    .flatMap((mesh) => mesh.brep_faces)
    .filter(({ first, last }) => last < first).length;
  if (lost) warnings.add(`Skipped ${counted(lost, 'face')} that could not be meshed.`);
  return {
    format: 'step',
    instances,
    splitBodies: false,
    units: 'mm',
    upAxis: 'z',
    warnings: [...warnings],
  };
};
