/** A window's floor and walls in the projected scene. Where they are only the window's doing, their lines are its rim. */
import type { Model } from '../../model/model.js';
import type { Cutting, PartCut, PlaneCut } from '../../section/cut.js';
import { distanceTo, pointInFrame } from '../../section/plane.js';
import { closed } from '../path/joints.js';
import { addCaps, type Cap } from './cap-faces.js';
import type { ProjectedScene } from './projected-scene.js';

/** The outline's stretches along the window's other planes, or with `along` false the rest. */
function stretchesOf(
  cut: PartCut,
  borders: Cutting['planes'],
  tolerance: number,
  along: boolean,
): ArrayLike<number>[] {
  const stretches = cut.loops.map(closed).flatMap((loop) => {
    const runs: number[][] = [];
    let run: number[] | null = null;
    for (let i = 2; i < loop.length; i += 2) {
      const ends = [i - 2, i].map((at) => pointInFrame(cut.frame!, loop[at], loop[at + 1]));
      const isAlong = borders.some((plane) =>
        ends.every((end) => Math.abs(distanceTo(plane, end)) <= tolerance),
      );
      if (isAlong !== along) run = null;
      else if (run) run.push(loop[i], loop[i + 1]);
      else runs.push((run = loop.slice(i - 2, i + 2)));
    }
    return runs;
  });
  return along ? stretches : [...stretches, ...cut.lines];
}

/** The plane `faced` keeps its heavy outline. Returns the caps that can be seen. */
export function addWindowCaps(
  scene: ProjectedScene,
  model: Model,
  { planes, limits }: Cutting,
  cut: PlaneCut,
  { plane, faced, alone }: { plane: number; faced: number; alone: boolean },
): Cap[] {
  const borders = plane ? limits[plane].map((limit) => limit.plane) : planes.slice(1);
  const seams = limits[plane].flatMap((limit) => (limit.seam ? [limit.plane] : []));
  const outline = (own: PartCut, sides: Cutting['planes'], along: boolean): ArrayLike<number>[] =>
    stretchesOf(own, sides, 2 * model.parts[own.part].tolerance, along);
  const isRim = plane !== faced;
  return addCaps(
    scene,
    model,
    cut,
    alone,
    scene.projection,
    (own) => (isRim ? [] : outline(own, borders, false)),
    (own) => outline(own, isRim ? seams : borders, !isRim),
  );
}
