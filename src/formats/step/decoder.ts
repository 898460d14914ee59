/** Runs Open CASCADE on a STEP or IGES file, and turns its meshes into ours. */
import type { OcctMesh, OcctResult } from 'occt-import-js';
import { GrowableArray } from '../../math/collections/growable.js';
import { SectionViewerError } from '../../model/errors.js';
import { checkLimit } from '../../model/limits.js';
import type { Mesh } from '../../model/scene.js';
import { loadCode, messageOf } from '../failure.js';
import type { ReadContext } from '../reader.js';
import { materialOf, toSrgb } from '../shared/materials.js';
import { counted, malformed } from '../shared/problems.js';

export const DAMAGED = 'Some of the file is damaged, so faces or parts may be missing.';

/** What exporters and the decoder call things that have no name. */
const PLACEHOLDER =
  /^(SOLID|SHELL|COMPOUND|COMPSOLID|FACE|ASSEMBLY|NONE|=>.*|Open CASCADE \w+ translator.*)$/;

export const nameOf = ({ name }: { name: string }): string => name.trim().replace(PLACEHOLDER, '');

/**
 * The angle, in radians, gives a circle at least 36 sides however small it is, which costs 0.5% of its area.
 * The deflection, a share of the size of each shape at the top of the file, gives large curves more.
 */
const MESHING = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  angularDeflection: 0.35,
};

/** Each file gets its own instance of the decoder, since its memory never shrinks and a fault leaves it unsound. */
export async function decode(
  format: 'STEP' | 'IGES',
  bytes: Uint8Array,
  context: ReadContext,
  warnings: Set<string>,
  linearDeflection = 0.0003,
): Promise<OcctResult | undefined> {
  const decoder = `the ${format} decoder`;
  const [{ default: create }, wasmBinary] = await Promise.all([
    loadCode(decoder, import('occt-import-js')),
    context.wasm('occt'),
  ]);
  function print(line: string): void {
    if (/\bERR Step/.test(line)) warnings.add(DAMAGED);
  }
  const occt = await loadCode(decoder, create({ wasmBinary, print, printErr: print }));
  context.progress(0.2);
  let result;
  try {
    result = occt[format === 'STEP' ? 'ReadStepFile' : 'ReadIgesFile'](bytes, {
      ...MESHING,
      linearDeflection,
    });
  } catch (error) {
    if (/OOM|enlarge memory|allocation/i.test(messageOf(error)))
      throw new SectionViewerError('limit', `it needs more than the 2 GiB of memory that ${decoder} has`);
    const kind = format === 'STEP' ? 'a STEP' : 'an IGES';
    throw malformed(`it is ${kind} file that is damaged, or too large: the decoder failed on it`);
  }
  if (!result.success) return undefined;
  checkLimit(
    'triangles',
    result.meshes.reduce((sum, { index }) => sum + index.array.length / 3, 0),
  );
  const lost = result.meshes
    .flatMap((mesh) => mesh.brep_faces)
    .filter(({ first, last }) => last < first).length;
  if (lost) warnings.add(`Skipped ${counted(lost, 'face')} that could not be meshed.`);
  return result;
}

/** One primitive for each colour of face, all on one list of vertices. The colours that the file states are sRGB. */
export function meshOf(
  { attributes, index, color, brep_faces: faces }: OcctMesh,
  bodyColor?: number[],
  stated: (number[] | undefined)[] = [],
): Mesh {
  const positions = Float64Array.from(attributes.position.array);
  const given = attributes.normal?.array;
  const normals = given?.length === positions.length ? Float32Array.from(given) : undefined;
  // Where the decoder has split or dropped faces, they can no longer be told apart by their order.
  const isAligned = stated.length === faces.length && !faces.some((face) => face.color);
  const whole = color?.map(toSrgb) ?? bodyColor ?? (stated.includes(undefined) ? undefined : stated[0]);

  const batches = new Map<string, { rgb?: number[]; indices: GrowableArray<Uint32Array> }>();
  faces.forEach(({ first, last, color }, face) => {
    if (last < first) return;
    const rgb = (isAligned ? stated[face] : color?.map(toSrgb)) ?? whole;
    const batch = batches.get(`${rgb}`) ?? { rgb, indices: new GrowableArray(Uint32Array) };
    batches.set(`${rgb}`, batch);
    for (let i = 3 * first; i < 3 * last + 3; i++) batch.indices.push(index.array[i]);
  });
  const primitives = [...batches.values()].map(({ rgb, indices }) => ({
    positions,
    normals,
    indices: indices.view(),
    material: rgb ? materialOf(rgb) : null,
  }));
  return { primitives };
}
