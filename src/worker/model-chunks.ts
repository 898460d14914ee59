/**
 * A model cut into messages that each take a few milliseconds to copy. In one message, thousands of shapes or
 * parts would hold up the page for as long as it takes to rebuild them all.
 */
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

/**
 * Gives each chunk with the buffers to transfer with it. These are the model's own, unless `replace` gives
 * others to take the place of its shapes' arrays.
 */
export function* packModel(
  model: Model,
  replace = (array: Uint8Array): Uint8Array => array,
): Generator<[ModelChunk, ArrayBuffer[]]> {
  const uses = new Map<ArrayBufferLike, number>();
  const numbers = new Map<Material | null, number>([[null, -1]]);
  for (const shape of model.shapes) {
    mapArrays(shape, (array) => (uses.set(array.buffer, (uses.get(array.buffer) ?? 0) + 1), array));
    for (const { material } of shape.surfaces)
      if (!numbers.has(material)) numbers.set(material, numbers.size - 1);
  }
  const materials = [...numbers.keys()].slice(1) as Material[];
  const images = materials.flatMap(({ finish }) =>
    Object.values(finish?.maps ?? {}).map(({ texture }) => texture.bytes.buffer),
  );
  yield [{ head: { ...model, shapes: [], parts: [] }, materials }, [...new Set(images)].filter(isLarge)];

  for (let next = 0; next < model.shapes.length;) {
    const shapes: Shape[] = [];
    const materialNumbers: number[] = [];
    const transfer: ArrayBuffer[] = [];
    let bytes = 0;
    while (next < model.shapes.length && shapes.length < SHAPES_A_CHUNK && bytes < BYTES_A_CHUNK) {
      const shape = mapArrays(model.shapes[next++], (array) => {
        if (isLarge(array)) array = replace(array);
        const usesLeft = (uses.get(array.buffer) ?? 1) - 1;
        uses.set(array.buffer, usesLeft);
        // A view would bring its whole buffer along, and a buffer can be handed over only once.
        if (array.byteLength < array.buffer.byteLength || (usesLeft > 0 && isLarge(array)))
          array = array.slice();
        if (isLarge(array)) transfer.push(array.buffer as ArrayBuffer);
        bytes += array.byteLength;
        return array;
      });
      shape.surfaces = shape.surfaces.map((surface) => {
        materialNumbers.push(numbers.get(surface.material)!);
        return { ...surface, material: null };
      });
      shapes.push(shape);
    }
    yield [{ shapes, materialNumbers }, transfer];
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
