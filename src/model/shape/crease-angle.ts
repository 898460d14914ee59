import type { Model, Shape } from '../model.js';
import { weldExactly } from '../topology/half-edges.js';
import { noiseIn } from '../topology/precision.js';
import { chainFeatures } from './feature-edges.js';
import { deriveNormals, measureFaces } from './normals.js';
import { buildVertices } from './vertices.js';

/** In degrees. */
export const DEFAULT_CREASE_ANGLE = 30;

/** The model with its feature edges, and any normals that were derived, made for another angle. All else is shared. */
export function withCreaseAngle(model: Model, degrees: number): Model {
  if (degrees === model.creaseAngle) return model;
  const low = Math.min(degrees, model.creaseAngle);
  const high = Math.max(degrees, model.creaseAngle);
  const changes = ({ bends }: Shape): boolean => {
    for (let h = 0; h < bends.length; h++) if (bends[h] > low && bends[h] <= high) return true;
    return false;
  };
  const shapes = model.shapes.map((shape) => (changes(shape) ? recreased(shape, degrees) : shape));
  return { ...model, shapes, creaseAngle: degrees };
}

function recreased(shape: Shape, degrees: number): Shape {
  const { twins, bends } = shape;
  const edges = { ...weldExactly(shape.positions, shape.indices), twins, bends };
  if (shape.derivedNormals) {
    const mesh = {
      ...edges,
      faces: measureFaces(edges.xyz, edges.corners, twins, noiseIn(shape.tree.boxes)),
    };
    shape = { ...shape, ...buildVertices(mesh, deriveNormals(mesh, degrees), shape.indices, shape) };
  }
  return { ...shape, features: chainFeatures(edges, shape.indices, degrees) };
}
