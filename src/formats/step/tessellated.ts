/** AP242's tessellated geometry (ISO 10303-42), which the decoder passes over. */
import { cached } from '../../math/collections/maps.js';
import { product } from '../../math/matrix.js';
import { identity, pointAt, scaled, transformPoint, type Matrix } from '../../math/vector.js';
import { checkLimit } from '../../model/limits.js';
import type { Mesh } from '../../model/scene.js';
import { materialOf } from '../shared/materials.js';
import { malformed } from '../shared/problems.js';
import { TESSELLATED_BODY, TRIANGLES, type Body } from './bodies.js';
import type { Exchange } from './exchange.js';
import type { Placements } from './placements.js';
import { idOf, idsIn, isA, listOf, numberOf, type Value } from './record.js';
import type { Styles } from './styles.js';

export interface Tessellation {
  mesh: Mesh;
  /** Every entity that it is made of. */
  items: Set<number>;
  /** The exact solids, shells, faces and surfaces that it stands for. */
  links: number[];
  /** Faces of a kind that is not read. */
  skipped: number;
}

/** Corners in threes, counted from 1. */
function cornersOf(isComplex: boolean, [first, fans]: Value[]): number[] {
  if (!isComplex) return listOf(first).flatMap((triangle) => [0, 1, 2].map((k) => idOf(listOf(triangle)[k])));
  const corners: number[] = [];
  function add(a: number, b: number, c: number): void {
    // Strips repeat a corner to turn or to jump.
    if (a !== b && b !== c && c !== a) corners.push(a, b, c);
  }
  for (const strip of listOf(first).map(idsIn))
    for (let i = 2; i < strip.length; i++) add(strip[i - 2 + (i % 2)], strip[i - 1 - (i % 2)], strip[i]);
  for (const fan of listOf(fans).map(idsIn))
    for (let i = 2; i < fan.length; i++) add(fan[0], fan[i - 1], fan[i]);
  return corners;
}

export function tessellationReader(
  exchange: Exchange,
  placements: Placements,
  { colors, hidden }: Styles,
): (body: Body) => Tessellation {
  const lists = new Map<number, Float64Array>();
  const pointsOf = (id: number): Float64Array =>
    cached(lists, id, () => {
      const points = listOf(exchange.record(id).values[2]);
      return new Float64Array(3 * points.length).map((_, i) =>
        numberOf(listOf(points[Math.floor(i / 3)])[i % 3]),
      );
    });
  let triangles = 0;

  return (body) => {
    const unit = placements.unitOf(body.shape);
    const batches = new Map<string, { rgb?: number[]; positions: number[]; indices: number[] }>();
    const result: Tessellation = { mesh: { primitives: [] }, items: new Set(), links: [], skipped: 0 };

    function visit(id: number, outer: Matrix, inherited: number[] | undefined, depth: number): void {
      if (result.items.has(id)) return;
      result.items.add(id);
      checkLimit('levels of nesting', depth);
      const record = exchange.record(id);
      const { values } = record;
      const matrix = isA(record, /^REPOSITIONED/)
        ? product(outer, placements.frameOf(idOf(values.pop()), unit))
        : outer;
      const isSet = !isA(record, TRIANGLES);
      const isFace = isA(record, /TRIANGULATED_FACE$/);
      const link = idOf(isFace ? values[4] : isA(record, TESSELLATED_BODY) ? values[2] : null);
      if (link >= 0) result.links.push(link);
      const rgb = colors.get(id) ?? colors.get(link) ?? inherited;
      if (isSet) {
        if (!isA(record, /^TESSELLATED_(SOLID|SHELL|GEOMETRIC_SET)$/)) return;
        // A solid keeps its hidden faces, or it would not be closed.
        const keepsAll = isA(record, /^TESSELLATED_SOLID$/);
        for (const item of idsIn(values[1]))
          if (keepsAll || !hidden.has(item)) visit(item, matrix, rgb, depth + 1);
        return;
      }
      if (isA(record, /BEZIER/)) return void result.skipped++;

      const points = pointsOf(idOf(values[1]));
      const [pnindex, ...rest] = values.slice(isFace ? 5 : 4);
      const lookup = idsIn(pnindex);
      const corners = cornersOf(isA(record, /^COMPLEX/), rest);
      checkLimit('triangles', (triangles += corners.length / 3));
      const { positions, indices } = cached(batches, `${rgb}`, () => ({ rgb, positions: [], indices: [] }));
      const vertices = new Map<number, number>();
      for (const corner of corners) {
        const point = (lookup.length ? lookup[corner - 1] : corner) - 1;
        if (!(Number.isInteger(point) && point >= 0 && 3 * point < points.length))
          throw malformed(`#${id} refers to a point that is not in its list of coordinates`);
        const place = (): number =>
          positions.push(...transformPoint(matrix, scaled(pointAt(points, point), unit))) / 3 - 1;
        indices.push(cached(vertices, corner, place));
      }
    }
    visit(body.id, identity(), undefined, 0);

    for (const { rgb, positions, indices } of batches.values()) {
      if (!indices.length) continue;
      result.mesh.primitives.push({
        positions: Float64Array.from(positions),
        indices: Uint32Array.from(indices),
        material: rgb ? materialOf(rgb) : null,
      });
    }
    return result;
  };
}
