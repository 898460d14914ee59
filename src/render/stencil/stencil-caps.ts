/** Caps from the mesh alone: beyond the plane, a part's back faces outnumber its front faces where it is cut. */
import { cornersOf } from '../../math/box.js';
import { sequence } from '../../math/collections/typed-arrays.js';
import { plus, type Vec4 } from '../../math/vector.js';
import type { Part } from '../../model/model.js';
import type { Color } from '../../model/scene.js';
import { projectedRect, rectPolygon, trimByLimits } from '../../section/cap-polygon.js';
import { offsetOf } from '../../section/offsets.js';
import { distanceTo, frameOf, type Plane } from '../../section/plane.js';
import { capOrder } from '../caps/cap-order.js';
import { capPaintOf, plainPaint, type CapPaint } from '../caps/cap-paint.js';
import { planeToClip, type HatchRun } from '../caps/hatch-painter.js';
import { clippingOf, type Clipping } from '../clipping.js';
import { farthestFirst } from '../exploded/cap-planes.js';
import type { GpuModel } from '../mesh/gpu-model.js';
import { FULL, LEFT_OUT } from '../mesh/part-placing.js';
import { NOTHING, type Draw, type ExtraPasses, type PassContext } from '../pass-context.js';
import { COUNTING, covering } from '../passes/caps.js';
import { facesEye } from '../projection.js';
import { resume, type Steps } from '../../math/steps.js';
import { paintSurfaces, unlitProgram } from '../surfaces/surface-painter.js';
import { Sobel } from './sobel.js';
import { isSolid } from '../../section/part-style.js';

/** A second index buffer, in which each part's triangles lie together. */
class PartTriangles {
  readonly indices: WebGLBuffer;
  /** Each part's id, in its own place. */
  readonly everyPart: WebGLBuffer;
  readonly upload: Steps;

  constructor(gl: WebGL2RenderingContext, { faces, layout }: GpuModel) {
    gl.bindBuffer(gl.ARRAY_BUFFER, (this.everyPart = faces.createBuffer()));
    gl.bufferData(gl.ARRAY_BUFFER, sequence(layout.model.parts.length), gl.STATIC_DRAW);
    this.indices = faces.createBuffer();
    this.upload = faces.uploadIndices(this.indices, faces.wholeSlots);
  }
}

const trianglesOf = ({ model, gpu }: PassContext): PartTriangles =>
  model.attached(PartTriangles, () => new PartTriangles(gpu.gl, model));
const sobelOf = ({ model, gpu }: PassContext): Sobel => model.attached(Sobel, () => new Sobel(gpu));
const clippingBy = ({ gpu }: PassContext, plane: Vec4): Clipping => clippingOf(gpu, [plane], [1]);

function crosses(plane: Plane, part: Part, tolerance: number): boolean {
  const kept = cornersOf(part.bounds).map((corner) => distanceTo(plane, corner) > tolerance);
  return kept.includes(true) && kept.includes(false);
}

function countPart(context: PassContext, { id }: Part, clipping: Clipping): Steps {
  const { gpu, model, selection, projection } = context;
  const { shape, firstTriangle, instanced } = model.layout.slotOf[id];
  unlitProgram(gpu, clipping, selection.definesFor(instanced)).use(clipping.uniforms, selection.bind(), {
    unitToClip: projection.unitToClip,
    wanted: [0, 0],
    levels: [FULL, LEFT_OUT],
  });
  gpu.state({ ...COUNTING, clipDistances: clipping.distances });
  const { indices, everyPart } = trianglesOf(context);
  model.faces.bind(indices, instanced ? everyPart : null, id);
  gpu.ranges.take(3 * firstTriangle, shape.indices.length);
  return gpu.ranges.draw();
}

function* paintCaps(
  context: PassContext,
  paintOf: (part: Part, plane: number) => CapPaint,
  color: 'replace' | 'blend',
): Steps {
  const { gpu, frame, projection, hatchPainter } = context;
  const { planes, limits, styles, upAxis } = frame.cutting;
  const { parts, shapes } = frame.source.model;
  const { ranks } = context.model.layout;
  const bySize = parts.toSorted((a, b) => ranks[a.id] - ranks[b.id]);
  const { offsets } = frame;
  for (const index of offsets ? planes.keys() : capOrder(context)) {
    const plane = planes[index];
    const planeFrame = frameOf(plane, frame.source.model.focus, upAxis);
    const jobs = bySize.flatMap((part) => {
      const skipped =
        !isSolid(styles[part.id]) || styles[part.id].uncut || shapes[part.shape].sheets?.every(Boolean);
      if (skipped || !crosses(plane, part, frame.tolerance)) return [];
      const whole = rectPolygon(projectedRect(part.bounds, planeFrame), projection.radius / 500);
      const polygon = trimByLimits(whole, planeFrame, limits[index], frame.tolerance);
      if (polygon.length === 0) return [];
      const runs: HatchRun[] = [];
      hatchPainter.add(polygon, paintOf(part, index), projection.radius, runs);
      return [{ part, runs }];
    });
    hatchPainter.upload();

    const placed = offsets
      ? farthestFirst(context, planeFrame, jobs, ({ part }) => part.id).map(({ cap, eye }) => ({
          ...cap,
          faces: eye[2] < 0,
        }))
      : jobs.map((job) => ({ ...job, faces: facesEye(plane, projection) }));
    // Moved caps of different planes have no order.
    const state = { ...covering(context), color, depth: offsets && index ? 'nearer' : 'any' } as const;
    for (const { part, runs, faces } of placed) {
      const origin = plus(planeFrame.origin, offsetOf(offsets, part.id));
      const beyond = context.clipping.planes[index].map((value) => (faces ? value : -value)) as Vec4;
      yield* countPart(context, part, clippingBy(context, beyond));
      hatchPainter.draw(
        runs,
        planeToClip({ ...planeFrame, origin }, projection),
        frame.pixelRatio,
        state,
        context.effects,
      );
      // Counts outside the cover, beyond other planes or through a hole in the mesh, must not reach the next part.
      if (planes.length > 1 || !shapes[part.shape].closed) gpu.clear(gpu.gl.STENCIL_BUFFER_BIT);
    }
  }
}

/** A colour of ones and zeros, which differs between parts that touch and between the planes of one part. */
function maskPaint({ hatchSlot }: Part, plane: number): CapPaint {
  const code = 1 + ((hatchSlot + 3 * plane) % 7);
  return plainPaint([code & 1, (code >> 1) & 1, code >> 2, 1] as Color);
}

function stencilCaps(context: PassContext): Draw {
  const { gpu, frame, projection, mode, palette, model } = context;
  const state = { color: 'replace', depth: 'nearer', offset: palette.offset } as const;
  const plain = { ...context, effects: null };
  // For `countPart`, whichever parts the planes come to cross.
  for (const instanced of model.kinds)
    unlitProgram(
      gpu,
      clippingBy(context, context.clipping.planes[0]),
      context.selection.definesFor(instanced),
    );
  const ground = context.effects?.ground(context);
  const faces = paintSurfaces(plain, { state, lighting: null });
  // Pixels have no thickness to measure, so no section counts as thin.
  const unmeasured = {
    loops: [],
    lines: [],
    area: 1,
    perimeter: 0,
    box: [0, 0, 0, 0] as Vec4,
    repaired: false,
  };
  return function* () {
    if (palette.outline.width > 0 && !gpu.refused.has('sobel')) {
      yield* paintCaps(plain, maskPaint, 'replace');
      if (mode.opaque) yield* faces();
      sobelOf(context).captureMask(2 * projection.halfWidth, 2 * projection.halfHeight);
      gpu.clear(gpu.gl.COLOR_BUFFER_BIT | gpu.gl.DEPTH_BUFFER_BIT | gpu.gl.STENCIL_BUFFER_BIT);
    }
    ground?.();
    yield* paintCaps(context, (part) => capPaintOf(frame, { ...unmeasured, part: part.id }), 'blend');
  };
}

function stencilOutlines(context: PassContext): Draw {
  const { color, width } = context.palette.outline;
  if (!(width > 0) || context.gpu.refused.has('sobel')) return NOTHING;
  sobelOf(context).resize(2 * context.projection.halfWidth, 2 * context.projection.halfHeight);
  return sobelOf(context).pass(color, width);
}

export const stencilPasses: ExtraPasses['stencil'] = {
  prepare: (context) => resume(trianglesOf(context).upload),
  caps: stencilCaps,
  outlines: stencilOutlines,
};
