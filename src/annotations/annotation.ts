/** What is asked of labels and dimensions, and what is measured. Plain data, in the file's coordinates. */
import type { Vec3 } from '../math/vector.js';

export const DIMENSION_TYPES = ['distance', 'angle', 'diameter', 'radius', 'thickness'] as const;
export type DimensionType = (typeof DIMENSION_TYPES)[number];

/** The points that each type needs. */
export const NEEDED_POINTS: Record<DimensionType, ('from' | 'at' | 'to')[]> = {
  distance: ['from', 'to'],
  angle: ['from', 'at', 'to'],
  diameter: ['at'],
  radius: ['at'],
  thickness: ['at'],
};

export interface DimensionSpec {
  type: DimensionType;
  from?: Vec3;
  at?: Vec3;
  to?: Vec3;
  along?: 0 | 1 | 2;
  /** Shown in place of the number, with `{value}` filled in. Empty for the number alone. */
  text: string;
}

/** It has `at`, or else `match`. */
export interface LabelSpec {
  match?: string;
  at?: Vec3;
  text: string;
  /** The tags of what it holds that text cannot say, such as `img`. */
  leftOut?: string[];
}

export interface Annotations {
  labels: LabelSpec[];
  dimensions: DimensionSpec[];
  balloons: boolean;
}

/** A length in file units, or an angle in degrees, with the geometry that shows it. */
export type Measurement = Geometry & {
  /** The part whose outline it was taken from. */
  part?: number;
};

type Geometry =
  | { type: 'distance' | 'thickness'; value: number; from: Vec3; to: Vec3; along?: 0 | 1 | 2 }
  | { type: 'angle'; value: number; from: Vec3; at: Vec3; to: Vec3 }
  | {
      type: 'diameter' | 'radius';
      value: number;
      center: Vec3;
      radius: number;
      /** The axes of the cap's plane. The arc runs `sweep` radians from `start`, counter-clockwise from `u`. */
      u: Vec3;
      v: Vec3;
      start: number;
      sweep: number;
    };
