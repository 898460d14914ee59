/** The corner, centre, edge or face that a place in the picture means. */
import { centreOf, diagonalOf } from '../math/box.js';
import { dot, length, lerp, minus, type Vec3 } from '../math/vector.js';
import { pick, type Hit } from '../section/pick.js';
import { pointInFrame } from '../section/plane.js';
import { isCutAway } from '../section/removal.js';
import { projectPoint, rayThrough, type Viewpoint } from '../section/viewpoint.js';
import { shownOn, viewOfPart, type CutModel } from './part-map.js';
import { edgesOfCap, edgesOfSurface, pointOnArc, type Arc, type Edges, type Line } from './snap-edges.js';
import { isSolid } from '../section/part-style.js';

export interface Snap {
  kind: 'corner' | 'center' | 'edge' | 'face';
  /** Where the part is assembled. */
  point: Vec3;
  part: number;
  onCap: boolean;
  /** The arc whose centre or edge this is. */
  arc?: Arc;
}

/** A place from -1 to 1 rightward and upward, and how far from it a snap may be, in half heights of the picture. */
export interface Aim {
  x: number;
  y: number;
  reach: number;
}

/** The centre of a shorter arc lies nowhere that a visitor would look for it. */
const LEAST_SWEEP = Math.PI / 2.5;
/** An arc is searched in this many steps, and again round the best. */
const ARC_STEPS = 16;
/** Of a tolerance in the picture, as a share of the reach: well under a pixel. */
const HAIR = 0.02;

export const hitAt = (scene: CutModel, view: Viewpoint, x: number, y: number): Hit | null =>
  pick(scene.model, scene.cutting, scene.cuts, rayThrough(view, x, y), scene);

/** Whether the place is still there. What lies in a plane is, where it is on a cap or is a centre. */
export function isLeft({ model, cutting }: CutModel, { kind, point, part, onCap }: Snap): boolean {
  const style = cutting.styles[part];
  const { tolerance } = model.parts[part];
  const margin = onCap || kind === 'center' ? -4 * tolerance : tolerance;
  return isSolid(style) && (!!style?.uncut || !isCutAway(cutting, point, margin));
}

/** Distances from an aim, in half heights of the picture. */
class Sighter {
  constructor(
    private readonly view: Viewpoint,
    private readonly aim: Aim,
  ) {}

  /** Rightward and upward from the aim, and the depth. */
  offsetOf(point: Vec3): Vec3 {
    const [x, y, depth] = projectPoint(this.view, point);
    return [(x - this.aim.x) * this.view.aspect, y - this.aim.y, depth];
  }

  distanceTo(point: Vec3): number {
    const [x, y, depth] = this.offsetOf(point);
    return this.view.orthographic || depth > 0 ? Math.hypot(x, y) : Infinity;
  }

  /** The length that is drawn half the picture high, at that point. */
  unitAt(point: Vec3): number {
    const { halfHeight, orthographic, distance } = this.view;
    return orthographic ? halfHeight : (halfHeight * Math.abs(this.offsetOf(point)[2])) / distance;
  }

  /** With room for the centre of an arc, which may lie outside the arc's own sphere. */
  readonly reaches = (center: Vec3, radius: number): boolean => {
    const { origin, direction } = rayThrough(this.view, this.aim.x, this.aim.y);
    const offset = minus(center, origin);
    const along = dot(offset, direction) / length(direction);
    const gap = Math.sqrt(Math.max(dot(offset, offset) - along ** 2, 0));
    return gap <= 2 * radius + this.aim.reach * this.unitAt(center);
  };

  onLine({ from, to }: Line): Vec3 {
    const { orthographic, distance } = this.view;
    if (!orthographic) {
      // Only the stretch ahead of the eye has a place in the picture.
      const [a, b] = [from, to].map((end) => this.offsetOf(end)[2] - 1e-4 * distance);
      if (a < 0 && b > 0) from = lerp(from, to, a / (a - b));
      else if (b < 0 && a > 0) to = lerp(from, to, a / (a - b));
    }
    const [a, b] = [this.offsetOf(from), this.offsetOf(to)];
    const [dx, dy] = minus(b, a);
    const share = Math.min(Math.max(-(a[0] * dx + a[1] * dy) / (dx * dx + dy * dy) || 0, 0), 1);
    return lerp(from, to, orthographic ? share : (share * a[2]) / (share * a[2] + (1 - share) * b[2]));
  }

  /** Every place that is nearer than its neighbours, since an arc seen from the side passes the aim twice. */
  onArc(arc: Arc): Vec3[] {
    const clamped = (angle: number): number => Math.min(Math.max(angle, arc.start), arc.start + arc.sweep);
    const distanceAt = (angle: number): number => this.distanceTo(pointOnArc(arc, clamped(angle)));
    const first = arc.sweep / ARC_STEPS;
    return Array.from({ length: ARC_STEPS + 1 }, (_, i) => arc.start + i * first)
      .filter((angle) => distanceAt(angle) <= Math.min(distanceAt(angle - first), distanceAt(angle + first)))
      .map((angle) => {
        for (let step = first / 2; step > 1e-6; step /= 2)
          angle = [angle - step, angle + step].reduce(
            (a, b) => (distanceAt(b) < distanceAt(a) ? b : a),
            angle,
          );
        return pointOnArc(arc, clamped(angle));
      });
  }
}

/** All within reach, seen or not. */
function candidatesOf(scene: CutModel, sighterOf: (part: number) => Sighter, reach: number): Snap[] {
  const { model, cutting, cuts, capsOnly } = scene;
  const found: Snap[] = [];
  const take = (all: Edges[], part: number, onCap: boolean): void => {
    const sighter = sighterOf(part);
    const add = (kind: Snap['kind'], point: Vec3, arc?: Arc, within = reach): void => {
      if (sighter.distanceTo(point) <= within) found.push({ kind, point, part, onCap, arc });
    };
    for (const { corners, lines, arcs } of all) {
      for (const corner of corners) add('corner', corner);
      for (const line of lines) add('edge', sighter.onLine(line));
      for (const arc of arcs.filter(({ center, radius }) => sighter.reaches(center, radius))) {
        for (const point of sighter.onArc(arc)) add('edge', point, arc);
        // A small circle's centre leaves room to point at the circle.
        const within = Math.min(reach, arc.radius / sighter.unitAt(arc.center) / 2);
        if (arc.sweep >= LEAST_SWEEP) add('center', arc.center, arc, within);
      }
    }
  };
  for (const { frame, parts } of cuts) {
    for (const cut of parts) {
      const [left, bottom, right, top] = cut.box;
      const middle = pointInFrame(frame, (left + right) / 2, (bottom + top) / 2);
      if (sighterOf(cut.part).reaches(middle, Math.hypot(right - left, top - bottom) / 2))
        take(edgesOfCap(model, frame, cut), cut.part, true);
    }
  }
  for (const part of capsOnly ? [] : model.parts) {
    const sighter = sighterOf(part.id);
    if (
      isSolid(cutting.styles[part.id]) &&
      sighter.reaches(centreOf(part.bounds), diagonalOf(part.bounds) / 2)
    )
      take(edgesOfSurface(model, part, sighter.reaches), part.id, false);
  }
  return found;
}

/** A corner or a centre within reach goes before an edge, and an edge before the face under the aim. */
export function snapAt(scene: CutModel, view: Viewpoint, aim: Aim): Snap | null {
  const sighterOf = (part: number): Sighter => new Sighter(viewOfPart(scene, view, part), aim);
  const shows = (snap: Snap): boolean => {
    const { part } = snap;
    const point = shownOn(scene, part, snap.point);
    const [x, y] = projectPoint(view, point);
    if (!isLeft(scene, snap) || Math.max(Math.abs(x), Math.abs(y)) > 1) return false;
    const hit = hitAt(scene, view, x, y);
    if (!hit) return true;
    const gap = minus(shownOn(scene, hit.part, hit.point), point);
    const slack = Math.max(
      HAIR * aim.reach * sighterOf(part).unitAt(snap.point),
      4 * scene.model.parts[part].tolerance,
    );
    // Square to the face, since one that is seen at a slant is met well before a point that lies on it.
    return dot(gap, view.back) <= 0 || Math.abs(dot(gap, hit.normal)) <= slack;
  };
  const arcShows = (snap: Snap, arc: Arc): boolean =>
    Array.from({ length: 8 }, (_, i) => pointOnArc(arc, arc.start + (arc.sweep * (i + 0.5)) / 8)).some(
      (point) => shows({ ...snap, kind: 'edge', point }),
    );

  const ranked = candidatesOf(scene, sighterOf, aim.reach)
    .map((snap) => ({
      snap,
      rank: sighterOf(snap.part).distanceTo(snap.point) / aim.reach + (snap.kind === 'edge' ? 2 : 0),
      depth:
        sighterOf(snap.part).offsetOf(snap.point)[2] -
        (snap.onCap ? 4 * scene.model.parts[snap.part].tolerance : 0),
    }))
    .sort((a, b) => a.rank - b.rank);
  let best: (typeof ranked)[number] | undefined;
  let last = Infinity;
  for (const candidate of ranked) {
    const { snap, rank, depth } = candidate;
    if (rank > last) break;
    // Of those drawn in one place the nearest is meant: a ray along their common edge meets nothing.
    if (best && depth >= best.depth) continue;
    if (!shows(snap) || (snap.kind === 'center' && !arcShows(snap, snap.arc!))) continue;
    best = candidate;
    last = Math.min(last, rank + HAIR);
  }
  if (best) return best.snap;
  const hit = hitAt(scene, view, aim.x, aim.y);
  return hit && { kind: 'face', point: hit.point, part: hit.part, onCap: hit.onCap };
}
