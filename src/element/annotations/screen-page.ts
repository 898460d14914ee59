/** The viewer as a page for the layout of annotations. */
import type { Point2 } from '../../annotations/layout/geometry.js';
import { HatchedArea, type ToPage } from '../../annotations/layout/hatched-area.js';
import type { PageSetup } from '../../annotations/layout/page.js';
import { viewOfPart, type IsClear } from '../../annotations/part-map.js';
import type { Subject } from '../../camera/orbit.js';
import { cutSubject } from '../../camera/subject.js';
import { diagonalOf } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { scaled, type Vec3, type Vec4 } from '../../math/vector.js';
import type { Cutting, PartCut, PlaneCut } from '../../section/cut.js';
import { pointInFrame, type PlaneFrame } from '../../section/plane.js';
import { projectPoint, type Viewpoint } from '../../section/viewpoint.js';
import type { Settings } from '../../figure/settings.js';
import type { PageTransform } from '../canvas/page-transform.js';
import type { Size } from '../canvas/viewport-observer.js';
import type { ModelView } from '../state/model-view.js';
import type { Sight } from './leader-ends.js';
import { EM_PX } from './marks.js';

const MARGIN_PX = 4;
/** The read-out gains a line when a part is pointed at. */
const READOUT_GROWTH_PX = 18;
/** The triad's own box is only the point that it turns about. */
const TRIAD_REACH_PX = 40;

export function sightOf(modelView: ModelView, { displayMode }: Settings, size = modelView.size()): Sight {
  const { cut, resolver } = modelView;
  const view = modelView.view(modelView.optics(size));
  return {
    view,
    scene: {
      model: cut.shown,
      cutting: modelView.cutting(view),
      cuts: cut.cuts(),
      capsOnly: displayMode === 'section',
      offsets: resolver.exploded?.offsets,
    },
    apart: resolver.apart,
    seeThrough: displayMode === 'x-ray' || displayMode === 'wireframe',
    size: diagonalOf(cut.focus),
  };
}

/** Of the controls that text keeps clear of, `panels` also hide what a leader would point at. */
export interface ControlBoxes {
  panels: Vec4[];
  all: Vec4[];
}

export const NO_CONTROLS: ControlBoxes = { panels: [], all: [] };

export function controlBoxesIn(root: ParentNode, transform: PageTransform): ControlBoxes {
  const panels = root.querySelectorAll<HTMLElement>('.toolbar, .storeys, .explode, .panel, .readout');
  const others = root.querySelectorAll<HTMLElement>('.triad, .knob, .aiming ~ .hint');
  return {
    panels: boxesOf(panels, transform, 0),
    all: boxesOf([...panels, ...others], transform, READOUT_GROWTH_PX),
  };
}

/** Where a leader can end: under no panel, and within the margin. */
export const clearOf =
  ({ panels }: ControlBoxes, { width, height }: Size): IsClear =>
  (across, up) => {
    const [x, y] = [((1 + across) * width) / 2, ((1 - up) * height) / 2];
    return (
      Math.min(x, y, width - x, height - y) >= MARGIN_PX &&
      !panels.some((box) => x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3])
    );
  };

function boxesOf(elements: Iterable<HTMLElement>, transform: PageTransform, growth: number): Vec4[] {
  return [...elements]
    .filter((element) => element.offsetParent)
    .map((element) => {
      const box = element.getBoundingClientRect();
      const { x, y } = transform.locate({ clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 });
      const margin = element.matches('.triad') ? TRIAD_REACH_PX : MARGIN_PX;
      const [across, down] = [element.offsetWidth / 2 + margin, element.offsetHeight / 2 + margin];
      return [x - across, y - down, x + across, y + down + (element.matches('.readout') ? growth : 0)];
    });
}

/** Points whose hull holds what the cut leaves. */
export class ModelOutline {
  private kept: { cutting: Cutting; subject: Subject } | null = null;

  /** Finding them is too slow for each frame of a drag. */
  update({ scene: { model, cutting, cuts } }: Sight): void {
    if (this.kept?.cutting !== cutting) this.kept = { cutting, subject: cutSubject(model, cutting, cuts) };
  }

  points(sight: Sight): Vec3[] {
    if (!this.kept) this.update(sight);
    const { cutting, cuts } = sight.scene;
    const { subject } = this.kept!;
    const { apart } = sight;
    if (apart) return apart.explosion.subjectAt(apart.amount, subject, () => [cutting, cuts]).extremes;
    const points = subject.extremes;
    if (this.kept!.cutting === cutting) return points;
    // Until then, the caps show how far a moving plane has come.
    const corners = cuts.flatMap(({ frame, parts }) =>
      parts
        .slice(0, 100)
        .flatMap(({ box }) =>
          [0, 1, 2, 3].map((i) => pointInFrame(frame, box[(i & 1) * 2], box[1 + (i & 2)])),
        ),
    );
    return points.concat(corners);
  }
}

const hatchedAreas = new WeakMap<PlaneCut | PartCut, HatchedArea>();

function toPageOf(frame: PlaneFrame, view: Viewpoint, { width, height }: Size): ToPage {
  const step = view.halfHeight * 1e-3;
  const weighted = (u: number, v: number): Vec3 => {
    const [x, y, depth] = projectPoint(view, pointInFrame(frame, u, v));
    return scaled([((1 + x) * width) / 2, ((1 - y) * height) / 2, 1], view.orthographic ? 1 : depth);
  };
  const [origin, alongU, alongV] = [weighted(0, 0), weighted(step, 0), weighted(0, step)];
  return origin.map((value, k) => [(alongU[k] - value) / step, (alongV[k] - value) / step, value]) as ToPage;
}

export function pageSetupOf(
  { scene, view }: Sight,
  outline: Vec3[],
  size: Size,
  reserved: Vec4[],
): PageSetup {
  const { width, height } = size;
  const toPages: ToPage[] = [];
  // Caps that have moved each lie in a plane of their own.
  const areas = scene.cuts
    .flatMap((cut) =>
      scene.offsets
        ? cut.parts.map((part) => ({ key: part as PartCut | PlaneCut, frame: cut.frame, parts: [part] }))
        : { ...cut, key: cut },
    )
    .filter(({ parts }) => parts.length);
  const project = (point: Vec3): Point2 | null => {
    const [x, y, depth] = projectPoint(view, point);
    return view.orthographic || depth > 0 ? [((1 + x) * width) / 2, ((1 - y) * height) / 2] : null;
  };
  return {
    area: [MARGIN_PX, MARGIN_PX, width - MARGIN_PX, height - MARGIN_PX],
    reserved,
    em: EM_PX,
    project,
    toViewer: view.back,
    capNormals: scene.cutting.planes.map((plane) => scaled(plane, -1)),
    outline: outline.map(project).filter((point) => point !== null),
    meetsCap: (box) =>
      areas.some(({ key, frame, parts }, index) =>
        cached(hatchedAreas, key, () => new HatchedArea(parts.map(({ loops }) => loops))).meets(
          box,
          (toPages[index] ??= toPageOf(frame, viewOfPart(scene, view, parts[0].part), size)),
        ),
      ),
  };
}
