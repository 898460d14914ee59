/** The viewer as a page for the layout of annotations. */
import type { PageSetup, Point2 } from '../../annotations/layout/page.js';
import { cutSubject } from '../../camera/subject.js';
import { diagonalOf } from '../../math/box.js';
import { scaled, type Vec3, type Vec4 } from '../../math/vector.js';
import type { Cutting } from '../../section/cut.js';
import { pointInFrame } from '../../section/plane.js';
import { projectPoint } from '../../section/viewpoint.js';
import type { Settings } from '../attributes/settings.js';
import type { PageTransform } from '../canvas/page-transform.js';
import type { Size } from '../canvas/viewport-observer.js';
import type { ModelView } from '../state/model-view.js';
import type { Sight } from './leader-ends.js';
import { EM_PX } from './marks.js';

const MARGIN_PX = 4;
/** The read-out gains a line when a part is pointed at. */
const READOUT_GROWTH_PX = 18;

export function sightOf(modelView: ModelView, { displayMode }: Settings, size = modelView.size()): Sight {
  const { cut } = modelView;
  const view = modelView.view(modelView.optics(size));
  return {
    view,
    scene: {
      model: cut.shown,
      cutting: modelView.cutting(view),
      cuts: cut.cuts(),
      capsOnly: displayMode === 'section',
    },
    seeThrough: displayMode === 'x-ray' || displayMode === 'wireframe',
    size: diagonalOf(cut.focus),
  };
}

/** The controls that text must keep clear of. */
export function reservedIn(root: ParentNode, transform: PageTransform): Vec4[] {
  return [...root.querySelectorAll<HTMLElement>('.toolbar, .panel, .readout, .triad, .knob, .aiming ~ .hint')]
    .filter((element) => element.offsetWidth)
    .map((element) => {
      const box = element.getBoundingClientRect();
      const { x, y } = transform.locate({ clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 });
      const [across, down] = [element.offsetWidth / 2 + MARGIN_PX, element.offsetHeight / 2 + MARGIN_PX];
      return [
        x - across,
        y - down,
        x + across,
        y + down + (element.matches('.readout') ? READOUT_GROWTH_PX : 0),
      ];
    });
}

/** Points whose hull holds what the cut leaves. */
export class ModelOutline {
  private kept: { cutting: Cutting; points: Vec3[] } | null = null;

  /** Finding them is too slow for each frame of a drag. */
  update({ scene: { model, cutting, cuts } }: Sight): void {
    if (this.kept?.cutting !== cutting)
      this.kept = { cutting, points: cutSubject(model, cutting, cuts).extremes };
  }

  points(sight: Sight): Vec3[] {
    if (!this.kept) this.update(sight);
    const { cutting, cuts } = sight.scene;
    const { points } = this.kept!;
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

export function pageSetupOf(
  { scene, view }: Sight,
  outline: Vec3[],
  { width, height }: Size,
  reserved: Vec4[],
): PageSetup {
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
    caps: () =>
      scene.cuts.flatMap(({ frame, parts }) => {
        // A plane's points go to the page by three linear functions, the third of which divides the others.
        const [origin, alongU, alongV] = [
          [0, 0],
          [1, 0],
          [0, 1],
        ].map(([u, v]) => {
          const [x, y, depth] = projectPoint(
            view,
            pointInFrame(frame, u * view.halfHeight * 1e-3, v * view.halfHeight * 1e-3),
          );
          const weight = view.orthographic ? 1 : depth;
          return [(((1 + x) * width) / 2) * weight, (((1 - y) * height) / 2) * weight, weight];
        });
        const [du, dv] = [alongU, alongV].map((end) =>
          end.map((value, k) => (value - origin[k]) / (view.halfHeight * 1e-3)),
        );
        return parts.map(({ loops }) =>
          loops.map((loop) => {
            const points = new Float64Array(loop.length);
            for (let i = 0; i < loop.length; i += 2) {
              const weight = Math.max(origin[2] + du[2] * loop[i] + dv[2] * loop[i + 1], 1e-12);
              for (let k = 0; k < 2; k++)
                points[i + k] = (origin[k] + du[k] * loop[i] + dv[k] * loop[i + 1]) / weight;
            }
            return points;
          }),
        );
      }),
  };
}
