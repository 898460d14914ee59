/**
 * A model cut into messages that each take a few milliseconds to copy. In one message, thousands of shapes or
 * parts would hold up the page for as long as it takes to rebuild them all.
 */
import { cached } from '../math/collections/maps.js';
import type { Model, Part, Shape } from '../model/model.js';
import type { Material } from '../model/scene.js';

/** Copies keep identity only within a message, so materials travel once and surfaces refer to them by number. */
export type ModelChunk =
  { head: Model; materials: Material[] } | { shapes: Shape[]; materialNumbers: number[] } | { parts: Part[] };

const SHAPES_A_CHUNK = 50;
const PARTS_A_CHUNK = 500;
const BYTES_A_CHUNK = 2 ** 23;
/** Smaller buffers are quicker to copy than to hand over. */
const LEAST_TRANSFER_BYTES = 2 ** 16;

const isLarge = ({ byteLength }: { byteLength: number }): boolean => byteLength >= LEAST_TRANSFER_BYTES;

/** Calls `visit` on the typed arrays in `value`'s plain objects, and gives a copy that holds the results. */
function mapArrays<T extends object>(value: T, visit: (array: Uint8Array) => Uint8Array): T {
  const copy = { ...value } as Record<string, unknown>;
  for (const [key, field] of Object.entries(copy)) {
    if (ArrayBuffer.isView(field)) copy[key] = visit(field as Uint8Array);
    else if (field && typeof field === 'object' && !Array.isArray(field)) copy[key] = mapArrays(field, visit);
  }
  return copy as T;
}

/** The shapes of each chunk. Large arrays are handed over, so only small ones count toward its bytes. */
function runsOf(shapes: Shape[]): Shape[][] {
  const runs: Shape[][] = [];
  let bytes = Infinity;
  for (const shape of shapes) {
    if (bytes >= BYTES_A_CHUNK || runs.at(-1)!.length >= SHAPES_A_CHUNK) {
      runs.push([]);
      bytes = 0;
    }
    runs.at(-1)!.push(shape);
    mapArrays(shape, (array) => ((bytes += isLarge(array) ? 0 : array.byteLength), array));
  }
  return runs;
}

/**
 * Gives each chunk with the buffers to transfer with it. These are the model's own, unless `replace` gives
 * others to take the place of its shapes' arrays.
 */
export function* packModel(
  model: Model,
  replace = (array: Uint8Array): Uint8Array => array,
): Generator<[ModelChunk, ArrayBuffer[]]> {
  const runs = runsOf(model.shapes);
  const lastRuns = new Map<ArrayBufferLike, Shape[]>();
  for (const run of runs)
    for (const shape of run) mapArrays(shape, (array) => (lastRuns.set(array.buffer, run), array));
  const numbers = new Map<Material | null, number>([[null, -1]]);
  for (const shape of model.shapes) {
    for (const { material } of shape.surfaces)
      if (!numbers.has(material)) numbers.set(material, numbers.size - 1);
  }
  const materials = [...numbers.keys()].slice(1) as Material[];
  const images = materials.flatMap(({ finish }) =>
    Object.values(finish?.maps ?? {}).map(({ texture }) => texture.bytes.buffer),
  );
  yield [{ head: { ...model, shapes: [], parts: [] }, materials }, [...new Set(images)].filter(isLarge)];

  for (const run of runs) {
    const materialNumbers: number[] = [];
    const transfer = new Set<ArrayBuffer>();
    const sendable = (array: Uint8Array): Uint8Array => {
      if (isLarge(array)) array = replace(array);
      // A view would bring its whole buffer along, and a buffer can be handed over only once.
      const neededLater = (lastRuns.get(array.buffer) ?? run) !== run;
      if (array.byteLength < array.buffer.byteLength || (neededLater && isLarge(array)))
        array = array.slice();
      if (isLarge(array)) transfer.add(array.buffer as ArrayBuffer);
      return array;
    };
    // Shapes that differ only in colour go on sharing their arrays.
    const sent = new Map<Uint8Array, Uint8Array>();
    const shapes = run.map((original) => {
      const shape = mapArrays(original, (array) => cached(sent, array, () => sendable(array)));
      shape.surfaces = shape.surfaces.map((surface) => {
        materialNumbers.push(numbers.get(surface.material)!);
        return { ...surface, material: null };
      });
      return shape;
    });
    yield [{ shapes, materialNumbers }, [...transfer]];
  }
  for (let next = 0; next < model.parts.length; next += PARTS_A_CHUNK) {
    yield [{ parts: model.parts.slice(next, next + PARTS_A_CHUNK) }, []];
  }
}

export function unpackModel([first, ...rest]: ModelChunk[]): Model {
  const { head, materials } = first as Extract<ModelChunk, { head: Model }>;
  for (const chunk of rest) {
    if ('parts' in chunk) head.parts.push(...chunk.parts);
    if (!('shapes' in chunk)) continue;
    head.shapes.push(...chunk.shapes);
    chunk.shapes
      .flatMap((shape) => shape.surfaces)
      .forEach((surface, i) => (surface.material = materials[chunk.materialNumbers[i]] ?? null));
  }
  return head;
}
