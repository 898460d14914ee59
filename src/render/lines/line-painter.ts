/** Draws the model's edges, and lists of segments. The shaders project, clip and dash them. */
import cells from '../../../shaders/cells.glsl';
import clipFragment from '../../../shaders/clip.frag.glsl';
import clipVertex from '../../../shaders/clip.vert.glsl';
import edges from '../../../shaders/edges.glsl';
import lineFragment from '../../../shaders/line.frag.glsl';
import lineVertex from '../../../shaders/line.vert.glsl';
import parts from '../../../shaders/parts.glsl';
import segments from '../../../shaders/segments.glsl';
import { premultiplied, type Gpu } from '../gl/gpu.js';
import type { Defines, Program, Shader, Uniforms } from '../gl/program.js';
import { FULL } from '../mesh/part-placing.js';
import type { Pen, Stroke } from '../palette.js';
import { inOrder, NOTHING, type Draw, type PassContext } from '../pass-context.js';
import { liftOf, toUnit } from '../projection.js';
import type { SegmentBuffer } from './segment-buffer.js';

const fragment = cells + clipFragment + lineFragment;
const EDGES = { name: 'edges', vertex: clipVertex + cells + parts + edges + lineVertex, fragment };
const SEGMENTS = { name: 'segments', vertex: parts + segments + lineVertex, fragment };

const lineProgram = (
  gpu: Gpu,
  wide: boolean,
  { dash, once, thinned }: Partial<Pen>,
  shader: Shader,
  defines: Defines,
): Program =>
  gpu.program(shader, {
    ...defines,
    WIDE: wide,
    DASHED: !!dash,
    ONCE: !!once,
    THINNED: !!thinned,
  });

/** WebGL's own lines are one pixel wide, and cheaper than triangles. The slack is for a canvas's rounded size. */
const isWide = (gpu: Gpu, width: number): boolean => width > 1.02 || gpu.target.samples < 2;

const primitiveOf = (gl: WebGL2RenderingContext, size: number): number =>
  size > 2 ? gl.TRIANGLES : gl.LINES;

/**
 * Asks for the stroke's program. What it gives sets that up with more uniforms, and tells the number of vertices for
 * each segment. Null where the stroke is invisible.
 */
function setupOf(
  context: PassContext,
  stroke: Stroke,
  shader: Shader,
  defines: Defines,
): ((own: Uniforms) => number) | null {
  const { gpu, frame, projection } = context;
  const { color, width, depth, dash, once, thinned } = stroke;
  if (width <= 0 || color[3] === 0) return null;
  // A lower resolution must not ask for another program.
  const wide = isWide(gpu, width / frame.resolution);
  const program = lineProgram(gpu, wide, stroke, shader, defines);
  const { view } = frame;
  return (own) => {
    program.use({
      color: premultiplied([color[0], color[1], color[2], color[3] * Math.min(width, 1)]),
      width: Math.max(width, 1),
      halfSize: [projection.halfWidth, projection.halfHeight],
      toClip: projection.unitToClip,
      lift: liftOf(projection),
      ...(thinned && { detailScale: (projection.perspective ? 1 : projection.radius) / projection.pixel }),
      ...(dash && {
        dash,
        dashOrigin: [
          ...toUnit(view.target, projection.fromUnit),
          (projection.radius * frame.height) / (2 * view.halfHeight),
        ],
      }),
      ...own,
    });
    gpu.state({ color: 'blend', depth, stencil: once ? 'claim' : undefined });
    gpu.gl.bindVertexArray(gpu.noVertices);
    return wide ? 3 : 2;
  };
}

/** Without `uniforms`, the segments are outlines, which are in unit space and move with their parts. */
export function paintSegments(
  context: PassContext,
  buffer: SegmentBuffer,
  stroke: Stroke,
  uniforms?: Uniforms,
): Draw {
  const { gl, ranges } = context.gpu;
  const setUp = setupOf(context, stroke, SEGMENTS, { MOVED: !uniforms && !!context.frame.offsets });
  if (!setUp) return NOTHING;
  return () => {
    if (!buffer.count) return;
    const size = setUp({ ...buffer.bind(), ...(uniforms ?? context.model.placing.bind()) });
    ranges.take(0, size * buffer.count);
    return ranges.draw(primitiveOf(gl, size));
  };
}

/** Draws features and silhouettes. `cullsBuried` leaves out those that their own solid hides. */
export function paintEdges(context: PassContext, stroke: Stroke, cullsBuried = false): Draw {
  const { gpu, model, selection, clipping } = context;
  const draws = model.kinds.map((instanced): Draw => {
    const setUp = setupOf(context, stroke, EDGES, {
      ...clipping.defines,
      ...selection.definesFor(instanced),
    });
    if (!setUp) return NOTHING;
    return () => {
      const size = setUp({
        ...clipping.uniforms,
        ...selection.bind(),
        ...model.edges!.bind(),
        levels: [FULL, FULL],
        eye: context.projection.unitEye,
        cullsBuried: +(cullsBuried && !context.inside),
      });
      return selection.drawEdges(instanced, primitiveOf(gpu.gl, size), size);
    };
  });
  return inOrder(...draws);
}
