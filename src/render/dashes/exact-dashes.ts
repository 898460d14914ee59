/** Even dashes that run round curves, worked out on the CPU once the view has come to rest. This loads on demand. */
import { vec4 } from 'gl-matrix';
import { cached } from '../../math/collections/maps.js';
import { sequence } from '../../math/collections/typed-arrays.js';
import { LastInputs } from '../../math/last-inputs.js';
import type { Path } from '../../math/polygons/path.js';
import { plus, type Matrix, type Vec4 } from '../../math/vector.js';
import type { Chains, Shape } from '../../model/model.js';
import { SilhouetteTracer } from '../../model/shape/silhouette.js';
import { offsetOf } from '../../section/offsets.js';
import { toLocal } from '../../section/plane.js';
import { paintSegments } from '../lines/line-painter.js';
import { SegmentBuffer } from '../lines/segment-buffer.js';
import { invert } from '../mesh/buffer-layout.js';
import type { ExtraPasses, PassContext } from '../pass-context.js';
import { resume, type Steps } from '../../math/steps.js';
import { ChainFollower } from './edge-chains.js';
import { everyEdge } from './every-edge.js';
import { ProjectedLines } from './projected-lines.js';
import { isSolid } from '../../section/part-style.js';

function addPath(follower: ChainFollower, path: Path, closed: boolean): void {
  const count = path.length / 2;
  const positions = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) positions.set(path.subarray(2 * i, 2 * i + 2), 3 * i);
  const vertices = sequence(count + +closed);
  if (closed) vertices[count] = 0;
  follower.add(positions, { starts: Uint32Array.of(0, vertices.length), vertices });
}

class ExactDashes {
  readonly buffer: SegmentBuffer;
  private readonly tracer: SilhouetteTracer;
  private readonly allEdges = new Map<Shape, Chains>();
  private readonly inputs = new LastInputs();
  private steps!: Steps;

  constructor({ gpu, frame }: PassContext) {
    this.buffer = new SegmentBuffer(gpu.gl);
    this.tracer = new SilhouetteTracer(frame.source.model.creaseAngle);
  }

  prepare(context: PassContext): Steps {
    const { frame, projection, palette } = context;
    const inputs = [
      frame.cutting,
      frame.cuts,
      frame.offsets,
      frame.edges,
      palette.period,
      projection.halfWidth,
      projection.halfHeight,
    ];
    inputs.push(...projection.unitToClip);
    if (this.inputs.changed(inputs)) this.steps = this.gather(context);
    return resume(this.steps);
  }

  dispose(): void {
    this.buffer.dispose();
  }

  private *gather({ frame, projection, palette, clipping, selection }: PassContext): Steps {
    const { cutting, tolerance } = frame;
    const { parts, shapes } = frame.source.model;
    const follower = new ChainFollower(new ProjectedLines(this.buffer, projection, palette.period));
    const enter = (matrix: Matrix, part: number, cut: boolean): Matrix => {
      const moved = [...matrix.slice(0, 12), ...plus(matrix.slice(12), offsetOf(frame.offsets, part)), 1];
      follower.rows = [projection.x, projection.y, projection.depth].map((row) => toLocal(row, moved));
      follower.planes = cut
        ? cutting.planes.map(([a, b, c, d]) => toLocal([a, b, c, d - tolerance], matrix))
        : [];
      return moved;
    };
    follower.cells = clipping.cells;
    for (const { id, matrix, shape: index } of parts) {
      if (!selection.parts.shown[id] || !isSolid(cutting.styles[id])) continue;
      const shape = shapes[index];
      const moved = enter(matrix, id, !cutting.styles[id].uncut);
      if (frame.edges === 'all') {
        follower.add(
          shape.positions,
          cached(this.allEdges, shape, () => everyEdge(shape)),
        );
      } else {
        follower.add(shape.positions, shape.features);
        const eye = vec4.transformMat4([0, 0, 0, 0], projection.eye, invert(moved)) as Vec4;
        follower.add(shape.positions, this.tracer.trace(shape, eye));
      }
      yield;
    }
    for (const cut of frame.cuts ?? []) {
      const { origin, u, v } = cut.frame;
      for (const { part, loops, lines } of cut.parts) {
        enter([...u, 0, ...v, 0, 0, 0, 0, 0, ...origin, 1], part, false);
        for (const loop of loops) addPath(follower, loop, true);
        for (const line of lines) addPath(follower, line, false);
        yield;
      }
    }
    this.buffer.upload();
  }
}

const dashesOf = (context: PassContext): ExactDashes =>
  context.model.attached(ExactDashes, () => new ExactDashes(context));

export const exactDashes: ExtraPasses['dashes'] = {
  prepare: (context) => dashesOf(context).prepare(context),
  pass(context, stroke) {
    const { halfWidth, halfHeight } = context.projection;
    const toClip = [1 / halfWidth, 0, 0, 0, 0, 1 / halfHeight, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    return paintSegments(context, dashesOf(context).buffer, stroke, { toClip, dashOrigin: [0, 0, 0, 0] });
  },
};
