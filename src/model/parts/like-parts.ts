/** Which parts are the same item, as a parts list counts them. */
import { cached } from '../../math/collections/maps.js';
import { columnsOf } from '../../math/matrix.js';
import { finished, resume, type Steps } from '../../math/steps.js';
import { length } from '../../math/vector.js';
import type { Model, Part, Shape } from '../model.js';
import { measureTriangle } from '../topology/triangle-normal.js';

export interface Item {
  /** From 1, in the order of the parts. It is the balloon's number. */
  number: number;
  /** What its parts' names have in common. */
  name: string;
  parts: number[];
}

/** Sizes that differ by less than this share are the same, allowing for a compressor's rounding. */
const SAME_SIZE = 2e-3;

/** "Bolt 2", "Bolt_2", "Bolt.002", "Bolt:2", "Bolt (2)" and "Bolt<2>" are each a "Bolt". */
export const stemOf = (name: string): string =>
  name.replace(/(?:[\s_.:#-]+\d+|\s*[(<[]\d+[)>\]])$/, '') || name;

/** Two lengths that no turn or move changes: from the surface's area, and from its spread about its middle. */
function sizesOf({ positions, indices }: Shape): number[] {
  const normal = new Float64Array(4);
  const sums = [0, 0, 0, 0];
  let total = 0;
  for (let t = 0; t < indices.length / 3; t++) {
    measureTriangle(positions, indices, t, 0, normal);
    const area = Math.sqrt(normal[3]);
    total += area;
    for (let k = 0; k < 3; k++) {
      const a = positions[3 * indices[3 * t] + k] - positions[k];
      const b = positions[3 * indices[3 * t + 1] + k] - positions[k];
      const c = positions[3 * indices[3 * t + 2] + k] - positions[k];
      sums[k] += (area * (a + b + c)) / 3;
      sums[3] += (area * (a * a + b * b + c * c + a * b + b * c + c * a)) / 6;
    }
  }
  return [Math.sqrt(total), Math.sqrt(Math.max(sums[3] / total - (length(sums) / total) ** 2, 0))];
}

const areClose = (a: number[], b: number[]): boolean =>
  a.every((value, i) => Math.abs(value - b[i]) <= SAME_SIZE * value);

/** Parts are alike that are instances of one shape at one scale, or that have the same size and the same name but for a number. */
function* gather({ parts, shapes }: Model, items: Item[]): Steps {
  const sizes = new Map<Shape, number[]>();
  const instances = new Map<string, Item>();
  // Sorted into bins of size, so that thousands of parts of one name are not all compared.
  const bins = new Map<string, { item: Item; sizes: number[] }[]>();
  for (const { id, name, shape, matrix } of parts) {
    const scales = columnsOf(matrix).map(length);
    const item = cached(instances, `${shape} ${scales.map((scale) => scale.toPrecision(4))}`, () => {
      const own = [
        ...cached(sizes, shapes[shape], () => sizesOf(shapes[shape])).map((size) => size * scales[0]),
        scales[1] / scales[0],
        scales[2] / scales[0],
      ];
      const bin = Math.round(Math.log(own[0]) / SAME_SIZE);
      const binOf = (step: number): { item: Item; sizes: number[] }[] =>
        cached(bins, `${bin + step} ${stemOf(name).toLowerCase()}`, () => []);
      const twin = [0, -1, 1].flatMap(binOf).find((other) => areClose(own, other.sizes));
      if (twin) return twin.item;
      items.push({ number: items.length + 1, name, parts: [] });
      binOf(0).push({ item: items.at(-1)!, sizes: own });
      return items.at(-1)!;
    });
    item.parts.push(id);
    if (name !== item.name && stemOf(name) === stemOf(item.name) && stemOf(name) !== 'Part')
      item.name = stemOf(name);
    yield;
  }
}

const known = new WeakMap<Part[], { items: Item[]; steps: Steps }>();

function workOn(model: Model): { items: Item[]; steps: Steps } {
  return cached(known, model.parts, () => {
    const items: Item[] = [];
    return { items, steps: gather(model, items) };
  });
}

/** Does the work of `itemsOf` ahead of it, since that reads every triangle. */
export const findItems = (model: Model): Steps => resume(workOn(model).steps);

export function itemsOf(model: Model): Item[] {
  const { items, steps } = workOn(model);
  finished(steps);
  return items;
}
