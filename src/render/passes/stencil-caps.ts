/** Caps from the mesh alone: beyond the plane, a part's back faces outnumber its front faces where it is cut. */
import type { Part } from '../../model/model.js';
import type { Color } from '../../model/scene.js';
import { cornersOf } from '../../math/box.js';
import type { Vec4 } from '../../math/vector.js';
import { rectPolygon, trimByPlanes, projectedRect } from '../../section/cap-polygon.js';
import { distanceTo, frameOf, type Plane } from '../../section/plane.js';
import { capOrder } from '../caps/cap-order.js';
import { capPaintOf, plainPaint, type CapPaint } from '../caps/cap-paint.js';
import { planeToClip, type CoverRun } from '../caps/hatch-painter.js';
import { facesEye } from '../projection.js';
import type { Draw } from '../surfaces/draw-list.js';
import type { PartSlot } from '../surfaces/layout.js';
import type { PassContext } from '../pass-context.js';

function crosses(plane: Plane, part: Part, tolerance: number): boolean {
  const kept = cornersOf(part.bounds).map((corner) => distanceTo(plane, corner) > tolerance);
  return kept.includes(true) && kept.includes(false);
}

const wholePart = ({ part, slot, placement }: PartSlot): Draw => ({
  material: null,
  color: undefined,
  clipped: true,
  solid: false,
  mirrored: part.mirrored,
  placements: placement ? [placement] : [],
  runs: [],
  direct: [slot.firstTriangle, slot.shape.indices.length / 3],
  gathered: [0, 0],
  firstInstance: -1,
});

function paintCaps(
  context: PassContext,
  paintOf: (part: Part, plane: number) => CapPaint,
  color: 'replace' | 'blend',
): void {
  const { frame, projection, layout, painter } = context;
  const { gpu, hatchPainter } = context.tools;
  const { planes, mode, styles, upAxis } = frame.cutting;
  for (const index of capOrder(context)) {
    const plane = planes[index];
    const planeFrame = frameOf(plane, frame.source.model.bounds, upAxis);
    const jobs = layout.bySize.flatMap((partSlot) => {
      const { part, slot } = partSlot;
      const skipped = styles[part.id].hide || styles[part.id].uncut || slot.shape.sheets?.every(Boolean);
      if (skipped || !crosses(plane, part, frame.tolerance)) return [];
      const whole = rectPolygon(projectedRect(part.bounds, planeFrame), projection.radius / 500);
      const polygon = trimByPlanes(whole, planeFrame, planes.toSpliced(index, 1), mode, frame.tolerance);
      if (polygon.length === 0) return [];
      const runs: CoverRun[] = [];
      hatchPainter.add(polygon, paintOf(part, index), projection.radius, runs);
      return [{ partSlot, runs }];
    });
    hatchPainter.upload();

    const matrix = planeToClip(planeFrame, projection);
    const beyond = context.clipping.planes[index].map((value) =>
      facesEye(plane, projection) ? value : -value,
    ) as Vec4;
    for (const { partSlot, runs } of jobs) {
      const state = { color: 'off', depth: 'any', stencil: 'count' } as const;
      painter.paint([wholePart(partSlot)], projection, {
        state,
        planes: [beyond],
        corner: false,
        lighting: null,
      });
      hatchPainter.draw(runs, matrix, frame.pixelRatio, { ...context.coverState, color });
      // Counts outside the cover, beyond other planes or through a hole in the mesh, must not reach the next part.
      if (planes.length > 1 || !partSlot.slot.shape.closed) gpu.clear(gpu.gl.STENCIL_BUFFER_BIT);
    }
  }
}

/** A colour of ones and zeros, which differs between parts that touch and between the planes of one part. */
function maskPaint({ hatchSlot }: Part, plane: number): CapPaint {
  const code = 1 + ((hatchSlot + 3 * plane) % 7);
  return plainPaint([code & 1, (code >> 1) & 1, code >> 2, 1] as Color);
}

export function stencilCaps(context: PassContext): void {
  const { frame, projection, mode, palette } = context;
  const { gpu, sobel } = context.tools;
  if (palette.outline.width > 0) {
    paintCaps(context, maskPaint, 'replace');
    if (mode.opaque) {
      const state = { color: 'replace', depth: 'nearer', offset: palette.offset } as const;
      context.painter.paint(context.draws, projection, { ...context.clipping, state, lighting: null });
    }
    sobel.captureMask(2 * projection.halfWidth, 2 * projection.halfHeight);
    gpu.clear(gpu.gl.COLOR_BUFFER_BIT | gpu.gl.DEPTH_BUFFER_BIT | gpu.gl.STENCIL_BUFFER_BIT);
  }
  // Pixels have no thickness to measure, so no section counts as thin.
  const unmeasured = {
    loops: [],
    lines: [],
    area: 1,
    perimeter: 0,
    box: [0, 0, 0, 0] as Vec4,
    repaired: false,
  };
  paintCaps(context, (part) => capPaintOf(frame, { ...unmeasured, part: part.id }), 'blend');
}

export function stencilOutlines({ tools, palette }: PassContext): void {
  if (palette.outline.width > 0) tools.sobel.draw(palette.outline.color, palette.outline.width);
}
