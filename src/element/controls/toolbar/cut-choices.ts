/** What the toolbar's axis, flip and kind-of-cut controls make of the planes. */
import { dot, type Vec3 } from '../../../math/vector.js';
import type { ClipMode } from '../../../section/removal.js';
import { placedIn, type Axis, type AxisPlane } from '../../../section/plane-text.js';
import type { PlaneSpace } from '../../../figure/plane-space.js';
import { trackOf, type Spec } from '../../input/plane-edits.js';

export const CUT_KINDS = ['single', 'corner', 'box', 'none', 'path'] as const;
export type CutKind = (typeof CUT_KINDS)[number];

export const AXES: Axis[] = [0, 1, 2];
const BOX_INSET_PERCENT = 20;

export const kindOf = (count: number, mode: ClipMode): CutKind =>
  count === 0 ? 'none' : count === 1 ? 'single' : mode === 'intersection' ? 'corner' : 'box';

/** Through the middle, with its cap toward the viewer. */
export const middlePlane = (axis: Axis, toViewer: Vec3): AxisPlane => ({
  axis,
  side: toViewer[axis] < -1e-6 ? -1 : 1,
  place: 50,
  percent: true,
});

/** The planes for a kind of cut. The one that the visitor was working on, if any, comes first. */
export function planesFor(
  kind: Exclude<CutKind, 'path'>,
  { specs, bounds, focus }: PlaneSpace,
  active: number,
  toViewer: Vec3,
): Spec[] {
  const current = specs.length ? trackOf(specs[active], bounds) : null;
  const frontal = AXES.reduce((best, axis) =>
    Math.abs(toViewer[axis]) > Math.abs(toViewer[best]) ? axis : best,
  );
  const first = current?.axis ?? frontal;
  const planes = [first, ...AXES.filter((axis) => axis !== first)].map((axis) => middlePlane(axis, toViewer));
  if (kind === 'none') return [];
  const placed = (spec: AxisPlane): AxisPlane => placedIn(spec, focus, bounds);
  if (kind === 'single') return [specs[active] ?? placed(planes[0])];
  if (kind === 'corner') return planes.map(placed);
  return planes
    .flatMap(({ axis, side }) =>
      [side, side > 0 ? -1 : 1].map((face): AxisPlane => ({
        axis,
        side: face as 1 | -1,
        place: 50 + face * (50 - BOX_INSET_PERCENT),
        percent: true,
      })),
    )
    .map(placed);
}

/** The next plane after the active one that lies across the axis, or -1. It is the active one only if no other does. */
export function nextAcross({ specs, bounds }: PlaneSpace, active: number, axis: Axis): number {
  const across = specs.map((spec) => trackOf(spec, bounds).axis === axis);
  const later = across[active] ? across.indexOf(true, active + 1) : -1;
  return later < 0 ? across.indexOf(true) : later;
}

/** The plane that bounds a slab or a box on the other side from the active one, or -1. */
export function oppositeOf({ specs, bounds }: PlaneSpace, active: number): number {
  const own = trackOf(specs[active], bounds);
  return specs
    .map((spec) => trackOf(spec, bounds))
    .findIndex(({ direction, side }) => side !== own.side && dot(direction, own.direction) > 1 - 1e-9);
}
