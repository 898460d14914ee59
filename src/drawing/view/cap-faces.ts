/** Puts the cuts into the projected scene: their outlines, and the faces that close them. */
import type { Path } from '../../math/polygons/path.js';
import type { Model } from '../../model/model.js';
import type { PartCut, PlaneCut } from '../../section/cut.js';
import { withWallsJoined } from '../../section/slice/wall-joints.js';
import { CapView } from './cap-view.js';
import { keepInside, type ClipVolume } from './clip-volume.js';
import { byOffset } from './exploded.js';
import type { ProjectedScene } from './projected-scene.js';
import { projectionOfPart } from './projection.js';

export interface Cap {
  cut: PartCut;
  view: CapView;
}

interface SweepEdge {
  /** The edge's lower end, its slope du/dv, and where it ends. */
  u: number;
  v: number;
  slope: number;
  top: number;
  /** For a left side, the side that faces it, and since which v. */
  opposite: SweepEdge | null;
  since: number;
}

/** Fills loops that do not cross, by a sweep upward. Each trapezoid is its corners: u, v, u, v, … */
export function trapezoidsOf(loops: Path[]): number[][] {
  const sides: SweepEdge[] = [];
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const [low, high] = loop[i + 1] < loop[j + 1] ? [i, j] : [j, i];
      const [u, v, top] = [loop[low], loop[low + 1], loop[high + 1]];
      if (v < top) sides.push({ u, v, top, slope: (loop[high] - u) / (top - v), opposite: null, since: v });
    }
  }
  sides.sort((a, b) => b.v - a.v);
  const levels = Float64Array.from(new Set(sides.flatMap(({ v, top }) => [v, top]))).sort();
  const uAt = (side: SweepEdge, v: number): number => side.u + side.slope * (v - side.v);
  const trapezoids: number[][] = [];
  // A trapezoid grows for as long as its two sides face each other.
  const face = (left: SweepEdge, right: SweepEdge | null, v: number): void => {
    const { opposite, since } = left;
    if (opposite === right) return;
    if (opposite) {
      trapezoids.push([
        uAt(left, since),
        since,
        uAt(opposite, since),
        since,
        uAt(opposite, v),
        v,
        uAt(left, v),
        v,
      ]);
    }
    [left.opposite, left.since] = [right, v];
  };
  let active: SweepEdge[] = [];
  levels.forEach((v, level) => {
    for (const side of active) if (side.top <= v) face(side, null, v);
    active = active.filter((side) => side.top > v);
    while (sides.at(-1)?.v === v) active.push(sides.pop()!);
    const middle = (v + levels[level + 1]) / 2;
    active.sort((a, b) => uAt(a, middle) - uAt(b, middle));
    active.forEach((side, i) => face(side, i % 2 ? null : active[i + 1], v));
  });
  return trapezoids;
}

const wholeOutline = ({ loops, lines }: PartCut): ArrayLike<number>[] => [
  ...loops.map((loop) => [...loop, loop[0], loop[1]]),
  ...lines,
];

/** For parts that have moved as one, if at all. */
function addCapsInPlace(
  scene: ProjectedScene,
  model: Model,
  planeCut: PlaneCut,
  alone: boolean,
  seenBy = scene.projection,
  outlineOf = wholeOutline,
  rimOf?: typeof wholeOutline,
): Cap[] {
  const { frame, parts, joinWalls } = withWallsJoined(model, planeCut);
  const { faces, projection } = scene;
  const view = new CapView(projectionOfPart(seenBy, scene.offsets, parts[0].part), frame);
  const seen = view.side > 0 || (alone && view.side < 0);
  const volume: ClipVolume = { planes: [], cells: [], tolerance: 0, frustum: projection.frustum };
  for (const cut of parts) {
    const { part, loops } = cut;
    const outline = outlineOf(cut);
    for (const path of joinWalls?.(cut, outline) ?? outline) {
      scene.addLine(view.inView(path), { part, cut: seen || alone }, volume, () => []);
    }
    const rim = rimOf?.(cut) ?? [];
    for (const path of joinWalls?.(cut, rim) ?? rim)
      scene.addLine(view.inView(path), { part, cut: false, rim: true }, volume, () => []);
    const traits = { noise: model.parts[part].tolerance, curved: false, turn: 0 };
    for (const trapezoid of view.side ? trapezoidsOf(loops) : []) {
      faces.addPolygon(keepInside(view.inView(trapezoid), projection.frustum), traits);
    }
  }
  return seen ? parts.filter(({ loops }) => loops.length).map((cut) => ({ cut, view })) : [];
}

/** Returns the caps that can be seen. A cap is seen from behind only when it is drawn `alone`, without its solid. */
export const addCaps: typeof addCapsInPlace = (scene, model, planeCut, ...rest) =>
  byOffset(planeCut.parts, scene.offsets).flatMap((parts) =>
    addCapsInPlace(scene, model, { ...planeCut, parts }, ...rest),
  );
