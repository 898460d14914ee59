/** Where leaders end: on something of their part that can be seen. */
import { diagonalOf } from '../math/box.js';
import type { Steps } from '../math/steps.js';
import { crossingsAt } from './layout/scanlines.js';
import { dot, minus, normalized, type Vec3 } from '../math/vector.js';
import { pick, type Hit } from '../section/pick.js';
import { pointInFrame } from '../section/plane.js';
import { eyeOf, projectPoint, rayThrough, type Viewpoint } from '../section/viewpoint.js';
import { PartMap, shownOn, type CutModel, type IsClear, type Sighting } from './part-map.js';

/** Of the map in which parts are looked for. */
const MAP_CELLS = 60_000;
/** A point counts as on a surface within this share of the model's size. */
const ON_SURFACE = 2e-3;
/** A cap that is turned toward the eye by less than this sine is only a line. */
const EDGE_ON = 0.02;
const CLEARLY_MORE = 1.5;
/** Where a cap is probed, as shares of its height. */
const PROBES = [0.5, 0.25, 0.75, 0.1, 0.9];

/** Both points are where they are shown. */
function seenAt(scene: CutModel, view: Viewpoint, point: Vec3): Hit | null | 'outside' {
  const [x, y, depth] = projectPoint(view, point);
  if (!(Math.abs(x) <= 1 && Math.abs(y) <= 1 && (view.orthographic || depth > 0))) return 'outside';
  const hit = pick(scene.model, scene.cutting, scene.cuts, rayThrough(view, x, y), scene);
  return hit && { ...hit, point: shownOn(scene, hit.part, hit.point) };
}

/** A ghost can have a label, but no balloon. */
export const withoutGhosts = ({ cutting }: CutModel, parts: number[]): number[] =>
  parts.filter((part) => !cutting.styles[part]?.ghost);

function withSolid(scene: CutModel, part: number): CutModel {
  const { styles } = scene.cutting;
  if (!styles[part]?.ghost) return scene;
  return {
    ...scene,
    cutting: { ...scene.cutting, styles: styles.with(part, { ...styles[part], ghost: false }) },
  };
}

/** Whether that part is what is seen where the point is drawn. */
export function showsPart(
  scene: CutModel,
  view: Viewpoint,
  { part, point }: Sighting,
  isClear?: IsClear,
): boolean {
  const [x, y] = projectPoint(view, point);
  if (isClear && !isClear(x, y)) return false;
  const hit = seenAt(withSolid(scene, part), view, point);
  if (hit === 'outside' || hit?.part !== part) return false;
  const toEye = view.orthographic ? view.back : normalized(minus(eyeOf(view), hit.point));
  return !hit.onCap || Math.abs(dot(hit.normal, toEye)) > EDGE_ON;
}

/** Whether the point is in the picture, with nothing in front of it. */
export function isUncovered(scene: CutModel, view: Viewpoint, point: Vec3, size: number): boolean {
  const hit = seenAt(scene, view, point);
  if (hit === 'outside') return false;
  // Measured square to the face, since a face seen at a slant is met well before a point that lies on it.
  return (
    !hit ||
    dot(minus(hit.point, point), view.back) < 0 ||
    Math.abs(dot(minus(hit.point, point), hit.normal)) <= ON_SURFACE * size
  );
}

/** The middles of the widest stretches of a part's caps, which serve where the map is too coarse or too slow. */
export function pointsOnCaps(scene: CutModel, part: number): Sighting[] {
  return scene.cuts.flatMap(({ frame, parts }, cap) => {
    const cut = parts.find((other) => other.part === part);
    if (!cut?.loops.length) return [];
    return PROBES.flatMap((share) => {
      const v = cut.box[1] + share * (cut.box[3] - cut.box[1]);
      const us = crossingsAt(cut.loops, v);
      let widest = 0;
      for (let i = 2; i < us.length; i += 2) if (us[i + 1] - us[i] > us[widest + 1] - us[widest]) widest = i;
      return us.length
        ? {
            part,
            cap,
            area: 1,
            point: shownOn(scene, part, pointInFrame(frame, (us[widest] + us[widest + 1]) / 2, v)),
          }
        : [];
    });
  });
}

/**
 * For each set of parts, a place on the one that shows most, or null. With `seeThrough`, a part counts as seen even
 * behind others. The part `inUse` for a set is kept until another shows clearly more. `scattered` parts, whose
 * labels can stand beside them, are looked for more finely and pointed at in their middles. It pauses often.
 */
export function* findAnchors(
  scene: CutModel,
  view: Viewpoint,
  targets: number[][],
  seeThrough = false,
  inUse: (number | undefined)[] = [],
  scattered = false,
  isClear?: IsClear,
): Steps<(Sighting | null)[]> {
  const cells = (scattered ? 4 : 1) * MAP_CELLS;
  const rows = Math.max(Math.round(Math.sqrt(cells / view.aspect)), 1);
  if (!targets.length) return [];
  function* look(only?: Set<number>): Steps<PartMap> {
    const map = new PartMap(scene, view, Math.ceil(cells / rows), rows);
    if (isClear) map.cover(isClear);
    yield* map.draw(only);
    return map;
  }
  const solids = yield* look();
  const all = solids.sightings(scattered);
  const { styles } = scene.cutting;
  const cut = new Set(scene.cuts.flatMap(({ parts }) => parts.map(({ part }) => part)));
  const bestOf = (sightings: Map<number, Sighting>, parts: number[]): Sighting | null =>
    parts.reduce<Sighting | null>(
      (best, part) => ((sightings.get(part)?.area ?? 0) > (best?.area ?? 0) ? sightings.get(part)! : best),
      null,
    );
  const anchors: (Sighting | null)[] = [];
  for (const [index, parts] of targets.entries()) {
    let anchor = bestOf(all, parts);
    const used = all.get(inUse[index]!);
    if (used && used.cap === anchor!.cap && CLEARLY_MORE * used.area > anchor!.area) anchor = used;
    // A thin cap can slip between the map's cells.
    if (!anchor || anchor.cap < 0) {
      const thin = (anchor ? [anchor.part] : parts).filter((part) => cut.has(part)).slice(0, 4);
      anchor =
        thin
          .flatMap((part) => pointsOnCaps(scene, part))
          .find((probe) => showsPart(scene, view, probe, isClear)) ?? anchor;
    }
    if (!anchor && seeThrough) anchor = bestOf((yield* look(new Set(parts))).sightings(), parts);
    // A leader that ended over a solid part would seem to point at that.
    const ghosts = scene.capsOnly ? [] : parts.filter((part) => styles[part]?.ghost && !styles[part].hide);
    for (const clear of [true, false]) {
      if (anchor || !ghosts.length) break;
      const map = solids.copy();
      yield* map.drawGhosts(ghosts, clear);
      anchor = bestOf(map.sightings(), ghosts);
    }
    anchors.push(anchor);
    yield;
  }
  return anchors;
}

/** Where there is no room for all labels, those of the least size go first. */
export const sizeOfPart = ({ model }: CutModel, part: number): number => diagonalOf(model.parts[part].bounds);
