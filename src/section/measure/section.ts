import type { Vec3 } from '../../math/vector.js';

/** The measurements of one plane's cut, in the file's coordinates and units. */
export interface Section {
  plane: [number, number, number, number];
  /** The point of the plane nearest the middle of the model. */
  origin: Vec3;
  /** Right and up for someone who faces the cap. */
  u: Vec3;
  v: Vec3;
  /** Overlaps are counted once. */
  area: number;
  /** Of all parts together, holes included. Where parts touch, there is no boundary. */
  perimeter: number;
  /** Null where the area is 0. */
  centroid: Vec3 | null;
  /**
   * Second moments about the centroid: `uu` = ∫v² dA, `vv` = ∫u² dA and `uv` = ∫uv dA. `angle` is in degrees,
   * above -90 and up to 90, counter-clockwise from `u` to the axis about which the moment is `major`.
   */
  inertia: { uu: number; vv: number; uv: number; major: number; minor: number; angle: number };
  /** Outer loops run counter-clockwise in u, v, and holes clockwise. */
  parts: { id: number; name: string; area: number; repaired: boolean; loops: Vec3[][] }[];
  /** Each loop that is a whole circle, at the size that its facets stand for. `part` is an id. */
  circles: { center: Vec3; diameter: number; part: number; hole: boolean }[];
  interferences: { parts: [number, number]; area: number }[];
}
