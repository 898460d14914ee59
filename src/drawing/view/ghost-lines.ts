/** A ghost covers nothing but itself, so each is projected alone, and only the lines that it leaves in sight go on. */
import { addTo } from '../../math/collections/maps.js';
import { unionOf } from '../../math/polygons/boolean.js';
import type { Model, Part } from '../../model/model.js';
import type { Cutting, PartCut, PlaneCut } from '../../section/cut.js';
import { ghostsAlone } from '../../section/ghosts.js';
import { Slicer } from '../../section/slice/slicer.js';
import { Occlusion } from '../hidden-lines/occlusion.js';
import { visibilityRunsOf } from '../hidden-lines/visibility.js';
import type { Tolerances } from '../tolerances.js';
import { ProjectedScene } from './projected-scene.js';

/** Puts a part and its cuts into a scene, as those of a solid part would be. */
type Project = (scene: ProjectedScene, part: Part, cuts: PlaneCut[]) => void;

export function addGhostLines(
  scene: ProjectedScene,
  model: Model,
  cutting: Cutting,
  tolerances: Tolerances,
  project: Project,
): void {
  const styles = ghostsAlone(cutting.styles);
  const ghosts = model.parts.filter(({ id }) => !styles[id].hide);
  if (!ghosts.length) return;
  const slicer = new Slicer(model, unionOf);
  const planes = cutting.planes.map((_, index) => {
    const { frame, parts } = slicer.cut({ ...cutting, styles }, index);
    const byPart = new Map<number, PartCut[]>();
    for (const cut of parts) addTo(byPart, cut.part, cut);
    return { frame, byPart };
  });
  for (const part of ghosts) {
    const own = new ProjectedScene(model, scene.projection, scene.offsets);
    project(
      own,
      part,
      planes.map(({ frame, byPart }) => ({ frame, parts: byPart.get(part.id) ?? [] })),
    );
    const occlusion = new Occlusion(own.faces, own.faces.buildTree(), tolerances.epsilon);
    for (const line of own.lines)
      for (const { hidden, points } of visibilityRunsOf(line.points, occlusion, tolerances))
        if (!hidden) scene.lines.push({ part: part.id, cut: false, ghost: true, points });
  }
}
