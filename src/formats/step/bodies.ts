/** Tells which items of a representation are material, and of what kind. */
import type { Exchange } from './exchange.js';
import { idOf, idsIn, isA, textOf, type EntityRecord } from './record.js';

export interface Body {
  id: number;
  name: string;
  /** The decoder meshes a `brep`, and `other` is a solid that nothing here can mesh. */
  kind: 'brep' | 'tessellated' | 'other';
  /** The representation, which gives it its units. */
  shape: number;
}

export const SOLID = /^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)$/;
export const SURFACE_MODEL = /^(SHELL|FACE)_BASED_SURFACE_MODEL$/;
export const SHELL = /^(ORIENTED_)?(OPEN|CLOSED)_SHELL$/;
export const FACE = /^(ADVANCED_FACE|FACE_SURFACE)$/;
export const TESSELLATED_BODY = /^TESSELLATED_(SOLID|SHELL)$/;
export const TRIANGLES = /TRIANGULATED_(FACE|SURFACE_SET)$/;
export const BOUNDED_SURFACE = /(BOUNDED|TRIMMED|COMPOSITE|SPLINE|BEZIER|UNIFORM|SPHERICAL|TOROIDAL)_SURFACE/;
export const OTHER_SOLID =
  /_SOLID($|_)|^SOLID_(?!ANGLE)|^(BLOCK|SPHERE|TORUS|ELLIPSOID|BOOLEAN_RESULT|TETRAHEDRON|CONVEX_HEXAHEDRON|FACETED_PRIMITIVE|RECTANGULAR_PYRAMID|ECCENTRIC_CONE|CYCLIDE_SEGMENT_SOLID|RIGHT_(CIRCULAR_(CONE|CYLINDER)|ANGULAR_WEDGE))$/;

function kindOf(exchange: Exchange, record: EntityRecord): Body['kind'] | undefined {
  const holds = (pattern: RegExp): boolean =>
    idsIn(record.values[1]).some((id) => isA(exchange.record(id), pattern));
  if ([SOLID, SURFACE_MODEL, SHELL, FACE].some((pattern) => isA(record, pattern))) return 'brep';
  if (isA(record, /^GEOMETRIC_SET$/)) return holds(BOUNDED_SURFACE) ? 'brep' : undefined;
  if (isA(record, TESSELLATED_BODY) || isA(record, TRIANGLES)) return 'tessellated';
  if (isA(record, /^TESSELLATED_GEOMETRIC_SET$/))
    return holds(/TRIANGULATED|^TESSELLATED_(SOLID|SHELL|GEOMETRIC_SET)$/) ? 'tessellated' : undefined;
  return isA(record, OTHER_SOLID) ? 'other' : undefined;
}

export function bodyOf(exchange: Exchange, id: number, shape: number): Body | undefined {
  const record = exchange.record(id);
  const kind = kindOf(exchange, record);
  return kind && { id, name: textOf(record.values[0]), kind, shape };
}

/** Of a solid, the outer one first, or of a surface model. */
export function shellsOf(exchange: Exchange, id: number): number[] {
  const record = exchange.record(id);
  if (isA(record, SOLID)) return [idOf(record.values[1]), ...idsIn(record.values[2])];
  if (isA(record, SURFACE_MODEL)) return idsIn(record.values[1]);
  return isA(record, SHELL) ? [id] : [];
}

export function facesOf(exchange: Exchange, shell: number): number[] {
  const { type, references } = exchange.entity(shell);
  return type.startsWith('ORIENTED') ? exchange.referencesOf(references[0]) : references;
}
