/** The ghosts of a frame as a picture of their own, in which they are solid and all other parts are hidden. */
import { cached } from '../../math/collections/maps.js';
import { LastInputs } from '../../math/last-inputs.js';
import type { Steps } from '../../math/steps.js';
import type { PlaneCut } from '../../section/cut.js';
import { ghostsAlone } from '../../section/ghosts.js';
import { GHOST_OPACITY, type PartStyle } from '../../section/part-style.js';
import { Slicer } from '../../section/slice/slicer.js';
import { CapGeometry } from '../caps/cap-geometry.js';
import { HatchPainter } from '../caps/hatch-painter.js';
import { accentOf, type Frame } from '../frame.js';
import type { Gpu } from '../gl/gpu.js';
import { PartTable } from '../mesh/part-table.js';
import { Selection } from '../mesh/selection.js';
import type { PassContext } from '../pass-context.js';

/** Like the renderer's own, these last as long as their context. */
const capsByGpu = new WeakMap<Gpu, Pick<PassContext, 'caps' | 'hatchPainter'>>();

/** A cut face is no cap, but is tinted like any other face, so that one even layer covers the ghost's whole outline. */
function stylesOf({ cutting, source: { model }, highlighted, theme }: Frame): PartStyle[] {
  return ghostsAlone(cutting.styles).map((style, id) => {
    if (style.hide) return style;
    const [r, g, b] = highlighted?.has(id)
      ? accentOf(theme)
      : (style.color ?? model.shapes[model.parts[id].shape].color);
    return { ...style, capColor: [r, g, b, GHOST_OPACITY], hatchPattern: 'none' };
  });
}

export class GhostParts {
  /** With a table of parts of its own. */
  private readonly selection: Selection;
  private readonly looks = new LastInputs();
  private readonly planes = new LastInputs();
  private styles: PartStyle[] = [];
  private cuts: PlaneCut[] = [];
  private slicer?: Slicer;
  private tolerance = NaN;

  constructor({ gpu, model }: PassContext) {
    this.selection = new Selection(gpu, model, new PartTable(gpu.gl, model.layout));
  }

  /** What passes take to draw the ghosts, once `prepare` has been given it. */
  contextOf(context: PassContext): PassContext {
    const { gpu, frame: given } = context;
    const { selection } = this;
    const { cutting, highlighted, theme } = given;
    if (this.looks.changed([cutting.styles, highlighted, highlighted?.size && theme]))
      this.styles = stylesOf(given);
    const frame: Frame = { ...given, cutting: { ...cutting, styles: this.styles }, overlaps: [] };
    selection.table.update(frame);
    if (this.planes.changed([cutting, this.styles, frame.tolerance])) this.cuts = this.cutsOf(frame);
    return {
      ...context,
      ...cached(capsByGpu, gpu, () => {
        const hatchPainter = new HatchPainter(gpu);
        return { hatchPainter, caps: new CapGeometry(gpu.gl, hatchPainter) };
      }),
      frame: { ...frame, cuts: this.cuts },
      mode: { ...context.mode, opaque: true },
      selection,
      effects: null,
    };
  }

  prepare({ caps, frame, projection, model, palette }: PassContext): Steps {
    // The styles have the highlight already, and the caps' own would be opaque. Nothing would finish a draft.
    const plain = { ...frame, highlighted: undefined, draft: false };
    return caps.update(plain, projection, model.layout.ranks, palette.interference.color, false);
  }

  dispose(): void {
    this.selection.table.dispose();
    this.selection.dispose();
  }

  /** Bodies of one part that overlap keep their own outlines, which spares a ghost the polygon library. */
  private cutsOf({ source: { model }, cutting, tolerance }: Frame): PlaneCut[] {
    if (tolerance !== this.tolerance) {
      this.tolerance = tolerance;
      const parts = model.parts.map((part) => ({ ...part, tolerance }));
      this.slicer = new Slicer({ ...model, parts }, (loops) => loops);
    }
    return cutting.planes.map((_, index) => this.slicer!.cut(cutting, index));
  }
}
