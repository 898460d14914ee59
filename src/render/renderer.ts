import { HatchPainter } from './caps/hatch-painter.js';
import { CutShapes } from './caps/cut-shapes.js';
import { Sobel } from './caps/sobel.js';
import { MODES } from './display-modes.js';
import type { TexturedModel } from '../loading/textures.js';
import type { Frame } from './frame.js';
import { Gpu } from './gl/gpu.js';
import { projectionOf, unitPlane } from './projection.js';
import { EdgeGatherer } from './lines/edge-gatherer.js';
import { LineLayer } from './lines/line-layer.js';
import { paletteOf } from './palette.js';
import { PartSight } from './part-sight.js';
import { chooseBatches } from './surfaces/batches.js';
import { DrawList, type Draw } from './surfaces/draw-list.js';
import { MeshBuffers } from './surfaces/mesh-buffers.js';
import { SurfacePainter } from './surfaces/surface-painter.js';
import { warmUp } from './warm-up.js';
import type { Tools, PassContext } from './pass-context.js';

export const CONTEXT_OPTIONS: WebGLContextAttributes = {
  alpha: true,
  antialias: true,
  depth: true,
  stencil: true,
  // A resting viewer's picture must still be there to be copied, printed or saved.
  preserveDrawingBuffer: true,
};

/** Draws frames into one context. It holds nothing that cannot be rebuilt from a frame. */
export class Renderer {
  private readonly tools: Tools;
  private readonly list: DrawList;
  private readonly sight: PartSight;
  private held: { mesh: MeshBuffers; painter: SurfacePainter; gatherer: EdgeGatherer } | null = null;
  private steps: Generator<void> | null = null;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    { culling = true } = {},
  ) {
    const gpu = new Gpu(gl);
    this.list = new DrawList(gl);
    this.sight = new PartSight(culling);
    this.tools = {
      gpu,
      hatchPainter: new HatchPainter(gpu),
      cutShapes: new CutShapes(gl),
      sobel: new Sobel(gpu),
      outlines: new LineLayer(gpu),
      overlapOutlines: new LineLayer(gpu),
      openEdges: new LineLayer(gpu),
      buriedEdges: new LineLayer(gpu),
    };
  }

  get source(): TexturedModel | undefined {
    return this.held?.mesh.source;
  }

  warmUp(): void {
    warmUp(this.tools.gpu);
  }

  /** Works toward a source's first frame until about the deadline, and tells whether there is time left to draw it. */
  prepare(frame: Frame, deadline: number): boolean {
    const { source } = frame;
    if (this.source !== source) {
      this.clear();
      const mesh = new MeshBuffers(this.gl, source);
      const painter = new SurfacePainter(this.tools.gpu, this.list, mesh);
      this.held = {
        mesh,
        painter,
        gatherer: new EdgeGatherer(mesh.layout, this.sight, source.model.creaseAngle),
      };
      this.steps = this.stepsToward(frame);
    }
    while (this.steps) {
      if (this.steps.next().done) this.steps = null;
      if (performance.now() > deadline) return false;
    }
    return true;
  }

  private *stepsToward(frame: Frame): Generator<void> {
    const { mesh, gatherer } = this.held!;
    yield;
    yield* this.tools.gpu.linkAll();
    yield* mesh.upload();
    if (MODES[frame.displayMode].edgeOpacity) yield* gatherer.prepare(frame, projectionOf(frame));
  }

  /** Lets go of the source. */
  clear(): void {
    this.held?.mesh.dispose();
    this.held = this.steps = null;
  }

  blank(): void {
    const { gl } = this;
    this.tools.gpu.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
  }

  draw(frame: Frame): void {
    this.prepare(frame, Infinity);
    const { tools, list, sight } = this;
    const { mesh, painter, gatherer } = this.held!;
    const mode = MODES[frame.displayMode];
    const projection = projectionOf(frame);
    const palette = paletteOf(frame, mode);
    let draws: Draw[] | undefined;
    const context: PassContext = {
      frame,
      mode,
      projection,
      palette,
      tools,
      painter,
      gatherer,
      layout: mesh.layout,
      clipping: {
        planes: frame.cutting.planes.map((plane) => unitPlane(plane, projection, frame.tolerance)),
        corner: frame.cutting.mode === 'intersection',
      },
      coverState: {
        color: 'blend',
        depth: 'any',
        writeDepth: true,
        stencil: 'cover',
        offset: palette.offset,
      },
      get draws() {
        return (draws ??= list.build(
          chooseBatches(mesh.layout, frame, projection, sight, mode.opaque),
          mesh,
        ));
      },
    };
    this.gl.viewport(0, 0, 2 * projection.halfWidth, 2 * projection.halfHeight);
    this.blank();
    for (const pass of mode.passes) pass(context);
  }
}
