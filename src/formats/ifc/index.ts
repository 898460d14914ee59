import { SectionViewerError } from '../../model/errors.js';
import { checkLimit } from '../../model/limits.js';
import type { MeshInstance, Scene } from '../../model/scene.js';
import { loadCode, messageOf } from '../failure.js';
import type { ReadContext, Reader } from '../reader.js';
import { counted, malformed, quoted, unsupported } from '../shared/problems.js';
import { toAsciiCompatible } from '../text.js';
import { IfcFile } from './ifc-file.js';
import { Mesher } from './meshes.js';
import {
  grouping,
  hasBody,
  isMaterial,
  madeOfGlass,
  productsOf,
  storeyOf,
  wholesOf,
  type Product,
} from './products.js';
import { buildingOf, isWall, type Element } from './storeys.js';

const END_BYTES = 1 << 18;
const NAMED_IN_WARNING = 3;

function checkOutline(bytes: Uint8Array): void {
  const [head, tail] = [bytes.subarray(0, END_BYTES), bytes.subarray(-END_BYTES)].map((end) =>
    new TextDecoder().decode(end),
  );
  const schema = /FILE_SCHEMA[\s(]*'(IFC[^']*)/i.exec(head)?.[1];
  if (schema && !/^IFC(2X3|2X_FINAL|4)/i.test(schema))
    throw unsupported(`its schema is ${quoted(schema)}, which is not read: export it as IFC 2x3, 4 or 4.3`);
  if (!/END-ISO-10303-21/i.test(tail))
    throw malformed('it is an IFC file that is cut short: it has no “END-ISO-10303-21;”');
}

function listed(products: Product[]): string {
  const names = products.slice(0, NAMED_IN_WARNING).map(({ name }) => quoted(name));
  return names.join(', ') + (products.length > names.length ? ', …' : '');
}

/** Each file gets its own instance of the decoder, since its memory never shrinks and a fault leaves it unsound. */
async function decode(bytes: Uint8Array, context: ReadContext): Promise<Scene> {
  const [{ default: create, SUPERTYPES }, wasmBinary] = await Promise.all([
    loadCode('the IFC decoder', import('web-ifc')),
    context.wasm('web-ifc'),
  ]);
  let errors = 0;
  const print = (line: string): void => void (errors += +line.includes('[error]'));
  const file = new IfcFile(
    await loadCode('the IFC decoder', create({ wasmBinary, print, printErr: print })),
    bytes,
  );
  const products = productsOf(file, SUPERTYPES);
  const shaped = products.filter((product) => isMaterial(product) && product.attributes[6]);
  const glass = madeOfGlass(file);
  const mesher = new Mesher(file);
  const elements: Element[] = [];
  const [lost, flawed]: Product[][] = [[], []];
  shaped.forEach((product, i) => {
    if (i % Math.ceil(shaped.length / 50) === 0) context.progress(0.2 + (0.8 * i) / shaped.length);
    errors = 0;
    const placed = mesher.mesh(product.id, glass.has(product.id));
    if (placed) checkLimit('parts', elements.push({ ...product, ...placed }));
    if (placed && errors) flawed.push(product);
    if (!placed && hasBody(file, product)) lost.push(product);
  });
  if (!elements.length) {
    throw malformed(
      lost.length
        ? `it is an IFC file whose ${counted(lost.length, 'element')} could not be meshed`
        : 'it is an IFC file that has no elements with a shape',
    );
  }

  const building = buildingOf(file, elements);
  const ranks = new Map(building?.storeys.map(({ name }, rank) => [name, rank]));
  const rankOf = (element: Product): number => ranks.get(storeyOf(element)?.name ?? '') ?? ranks.size;
  const groupOf = grouping(products);
  const instances = elements
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map((element): MeshInstance => ({
      name: element.name,
      parent: groupOf(element),
      mesh: element.mesh,
      matrix: element.matrix,
      aliases: [element, ...wholesOf(element)]
        .flatMap(({ globalId, classes }) => [globalId, ...classes])
        .concat(storeyOf(element)?.globalId ?? [])
        .filter(Boolean),
      wall: !!building && isWall(element),
    }));
  const warnings = [];
  if (lost.length)
    warnings.push(`Skipped ${counted(lost.length, 'element')} that could not be meshed: ${listed(lost)}.`);
  if (flawed.length)
    warnings.push(`${counted(flawed.length, 'element')} could be meshed only in part: ${listed(flawed)}.`);
  return { format: 'ifc', instances, splitBodies: false, units: 'm', upAxis: 'z', warnings, building };
}

export const read: Reader = async (file, context) => {
  const bytes = toAsciiCompatible(file);
  checkOutline(bytes);
  try {
    return await decode(bytes, context);
  } catch (error) {
    if (error instanceof SectionViewerError) throw error;
    if (/OOM|enlarge memory|alloc/i.test(messageOf(error)))
      throw new SectionViewerError('limit', 'it needs more memory than the IFC decoder has');
    throw malformed('it is an IFC file that is damaged, or too large: the decoder failed on it');
  }
};
