/** Caps from the cut's loops: each layer of parts is counted into the stencil, then covered. Also gathers the outline. */
import type { Color } from '../../model/scene.js';
import type { Vec4 } from '../../math/vector.js';
import { rectPolygon } from '../../section/cap-polygon.js';
import type { Path } from '../../math/polygons/path.js';
import type { PlaneCut } from '../../section/cut.js';
import { capOrder } from '../caps/cap-order.js';
import { capPaintOf, plainPaint, type CapPaint } from '../caps/cap-paint.js';
import { capProgram, planeToClip, type CoverRun } from '../caps/hatch-painter.js';
import { layersOf } from '../caps/layers.js';
import type { PassContext } from '../pass-context.js';

interface Patch {
  loops: Path[];
  box: Vec4;
  paint: CapPaint;
  outlined: boolean;
}

/** See `simplify`: a loop strays from its true course by about a sixth of a pixel. */
const STRIP_PX = 0.6;

function overlapPatch(loops: Path[], color: Color): Patch {
  const box: Vec4 = [Infinity, Infinity, -Infinity, -Infinity];
  for (const loop of loops) {
    loop.forEach((value, i) => {
      box[i & 1] = Math.min(box[i & 1], value);
      box[2 + (i & 1)] = Math.max(box[2 + (i & 1)], value);
    });
  }
  return { loops, box, paint: plainPaint(color), outlined: false };
}

export function contourCaps(context: PassContext, cuts: PlaneCut[]): void {
  const { frame, projection, palette, layout } = context;
  const { gpu, hatchPainter, cutShapes, outlines, overlapOutlines } = context.tools;
  const order = capOrder(context);
  outlines.reset(projection, palette.period, 0);
  overlapOutlines.reset(projection, 0, 0);

  const plans = cuts.map((cut, index) => {
    cutShapes.enterPlane(cut.frame, projection);
    const filled = order.includes(index);
    const parts = cut.parts
      .filter(({ box }) => !cutShapes.isOutOfPicture(box))
      .sort((a, b) => layout.parts[a.part].rank - layout.parts[b.part].rank);
    const patches: Patch[] = [];
    for (const part of parts) {
      const { loops, lines, box } = part;
      for (const line of lines)
        cutShapes.add(line, false, STRIP_PX * cutShapes.pixelAt(box), false, outlines.segments);
      if (loops.length) patches.push({ loops, box, paint: capPaintOf(frame, part), outlined: true });
    }
    for (const { loops } of frame.overlaps[index] ?? [])
      patches.push(overlapPatch(loops, palette.interference.color));

    return layersOf(patches).map((layer) => {
      const from = cutShapes.indexCount;
      const runs: CoverRun[] = [];
      for (const { loops, box, paint, outlined } of layer) {
        const strip = STRIP_PX * cutShapes.pixelAt(box);
        const { segments } = outlined ? outlines : overlapOutlines;
        for (const loop of loops) cutShapes.add(loop, true, strip, filled, segments);
        if (filled) hatchPainter.add(rectPolygon(box, strip), paint, projection.radius, runs);
      }
      return { from, to: cutShapes.indexCount, runs };
    });
  });
  cutShapes.upload();
  hatchPainter.upload();

  for (const index of order) {
    const matrix = planeToClip(cuts[index].frame, projection);
    for (const { from, to, runs } of plans[index]) {
      capProgram(gpu).use({ planeToClip: matrix });
      gpu.state({ color: 'off', depth: 'any', stencil: 'count' });
      cutShapes.draw(from, to);
      hatchPainter.draw(runs, matrix, frame.pixelRatio, context.coverState);
    }
  }
}

export function contourOutlines({ tools, palette, projection, mode }: PassContext): void {
  const depth = mode.opaque ? 'nearer' : 'any';
  tools.outlines.draw({ ...palette.outline, depth }, projection);
  // Over the outlines, which would otherwise hide an overlap that is only a pixel or two wide.
  tools.overlapOutlines.draw({ ...palette.interference, depth }, projection);
}
