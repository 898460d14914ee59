import { property } from 'lit/decorators.js';
import { DIMENSION_TYPES, type DimensionType } from '../../annotations/annotation.js';
import type { Vec3 } from '../../math/vector.js';
import { oneOf, optional, point } from '../attributes/parsers.js';
import { ViewerChild } from './viewer-child.js';

export interface DimensionValues {
  type: DimensionType;
  from: Vec3 | undefined;
  at: Vec3 | undefined;
  to: Vec3 | undefined;
  along: 'x' | 'y' | 'z' | undefined;
}

/** Where the viewer leaves what it has measured. */
export const measuredValues = new WeakMap<Element, number>();

/**
 * As a child of `<section-viewer>`, measures the model and draws the dimension. Its text, if any, is shown in place of the
 * number, with `{value}` filled in. It is itself the box of that text, and has `data-visible` while it shows.
 *
 * @tagname section-dimension
 */
export class SectionDimension extends ViewerChild<DimensionValues> {
  /** The last three are taken from the cut's outline, where it is nearest to `at` once that is dropped onto the nearest cap's plane. */
  @property({ useDefault: true, reflect: true }) type:
    'distance' | 'angle' | 'diameter' | 'radius' | 'thickness' = 'distance';

  /** A point, `x y z`: one end of a distance, or on one arm of an angle. */
  @property({ reflect: true }) from: string | null = null;

  /** A point: the corner of an angle, or where the cut is measured. */
  @property({ reflect: true }) at: string | null = null;

  /** A point: the other end or arm. */
  @property({ reflect: true }) to: string | null = null;

  /** `x`, `y` or `z`, to measure a distance along that axis alone. */
  @property({ reflect: true }) along: string | null = null;

  constructor() {
    super({
      type: oneOf(DIMENSION_TYPES),
      from: point,
      at: point,
      to: point,
      along: optional(oneOf(['x', 'y', 'z'])),
    });
  }

  /** Once the viewer has settled: the length in file units or the angle in degrees, or null where there is nothing to measure. */
  get value(): number | null {
    return measuredValues.get(this) ?? null;
  }
}
