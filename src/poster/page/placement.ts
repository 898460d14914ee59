/**
 * Where a picture lies in a viewer of any size, as CSS. The camera stands as far off as the viewer's width or its
 * height demands, whichever is farther. So the picture's size is the lesser of two that are all but linear in the
 * viewer's sides, and its place follows from its size. What is left is the change in perspective.
 */
import type { Optics } from '../../camera/orbit.js';
import type { Resolver } from '../../figure/resolver.js';
import { sumOf } from '../../math/collections/sum.js';
import { projectPoint, type Viewpoint } from '../../section/viewpoint.js';
import type { Picture } from '../picture.js';

/** In heights of the viewer, from where the camera's target is drawn, with y down. */
type Place = Record<'left' | 'top' | 'width' | 'height', number>;

/** So roomy in one direction that only the other counts. */
const ENDLESS = 1e3;
const widthBound = (resolver: Resolver, aspect: number): Optics => resolver.optics(aspect, -ENDLESS);
const heightBound = (resolver: Resolver, covered: number): Optics => resolver.optics(ENDLESS, covered);

/** The aspect at which the viewer's width alone puts the camera at that distance. */
export function aspectAt(resolver: Resolver, distance: number): number {
  let [low, high] = [1 / 16, 16];
  for (let round = 0; round < 16; round++) {
    const middle = Math.sqrt(low * high);
    if (resolver.view(widthBound(resolver, middle)).distance > distance) low = middle;
    else high = middle;
  }
  return high;
}

/** The box that brings the picture's points nearest to where the view has them, by least squares. */
function placeIn({ box, points, frame }: Picture, view: Viewpoint): Place {
  const [before, after] = [frame.view, view].map((each) => {
    const square = { ...each, aspect: 1, lift: 0 };
    return points.map((point) => projectPoint(square, point));
  });
  const [[left, right], [bottom, top]] = [0, 1].map((k) => {
    const [from, to] = [before, after].map(
      (places) => sumOf(places, (place) => place[k]) / places.length || 0,
    );
    const spread = sumOf(before, (place) => (place[k] - from) ** 2);
    const shared = sumOf([...before.keys()], (i) => (before[i][k] - from) * (after[i][k] - to));
    const factor = spread > 1e-6 * points.length ? shared / spread : frame.view.distance / view.distance;
    return [box[k], box[k + 2]].map((side) => (to + factor * (side / frame.view.halfHeight - from)) / 2);
  });
  return { left, top: -top, width: right - left, height: top - bottom };
}

/** The slope of the line through two points, and its value at 0. */
function lineThrough([x0, x1]: number[], [y0, y1]: number[]): number[] {
  const slope = Math.abs(x1 - x0) > 1e-6 ? (y1 - y0) / (x1 - x0) : 0;
  return [slope, y0 - slope * x0];
}

const short = (value: number): number => +value.toFixed(4);

/** Declarations for an image in a size container. `--toolbar` is the height that the camera leaves free at the foot. */
export function placementOf(resolver: Resolver, picture: Picture): string {
  const { distance, lift = 0 } = picture.frame.view;
  const aspect = aspectAt(resolver, distance);
  const aspects = [aspect, aspect / 1.25];
  const shares = [lift, lift > 0.1 ? lift - 0.08 : lift + 0.12];
  const narrowing = aspects.map((each) => placeIn(picture, resolver.view(widthBound(resolver, each))));
  const lowering = shares.map((each) => placeIn(picture, resolver.view(heightBound(resolver, each))));
  const sideOf = (places: Place[], side: keyof Place): number[] => places.map((place) => place[side]);
  const sum = (term: string, [factor, heights]: number[]): string =>
    `${short(factor)}*${term} + ${short(100 * heights)}cqh`;
  const following = (side: keyof Place): string =>
    sum('var(--width)', lineThrough(sideOf(narrowing, 'width'), sideOf(narrowing, side)));
  const byWidth = sum('100cqw', lineThrough(aspects, sideOf(narrowing, 'width')));
  const byHeight = sum('var(--toolbar)', lineThrough(shares, sideOf(lowering, 'width')));
  return [
    `--width:min(${byWidth},${byHeight})`,
    'width:var(--width)',
    `height:calc(${following('height')})`,
    `left:calc(50cqw + ${following('left')})`,
    `top:calc(50cqh - var(--toolbar)/2 + ${following('top')})`,
  ].join(';');
}
