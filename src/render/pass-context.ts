/** What the passes of one frame share. */
import type { Material } from '../model/scene.js';
import { toLocal } from '../section/plane.js';
import type { CapGeometry } from './caps/cap-geometry.js';
import type { HatchPainter } from './caps/hatch-painter.js';
import type { Clipping } from './clipping.js';
import type { Frame } from './frame.js';
import type { DrawState, Gpu } from './gl/gpu.js';
import type { Defines, Program, Shader, Uniforms } from './gl/program.js';
import type { FineCulling, GpuModel } from './mesh/gpu-model.js';
import type { Selection } from './mesh/selection.js';
import type { Palette, Stroke } from './palette.js';
import type { Projection } from './projection.js';
import type { Steps } from '../math/steps.js';

/** One that draws much gives steps, so that a large frame can pause between its draws. */
export type Draw = () => Steps | void;

/**
 * A pass asks for its programs and gives the function that draws with them, which is called once they are linked and
 * the frame's edges and caps are uploaded. It asks for all that any place of the planes or the camera can need, so
 * that none is compiled in the middle of a drag.
 */
export type Pass = (context: PassContext) => Draw;

export const NOTHING: Draw = () => {};

export function inOrder(...draws: (Draw | undefined)[]): () => Steps {
  return function* () {
    for (const draw of draws) yield* draw?.() ?? [];
  };
}

export interface Mode {
  passes: Pass[];
  /** Faces hide what is behind them. */
  opaque: boolean;
  /** Lines lie on shaded faces, not on the page. */
  shaded: boolean;
  /** Of the default edge colour. */
  edgeOpacity: number;
  dashed?: boolean;
}

/** What lighting adds to a frame. */
export interface Effects {
  /** For every program that `program` gives. They are complete once `offscreen` has been drawn. */
  uniforms: Uniforms;
  coarseInMotion: boolean;
  /** Throws where the GPU lacks something. */
  prepare(): Steps;
  offscreen(): Draw;
  ground: Pass;
  /** Stands in for a plain program. */
  program(
    shader: Shader,
    defines: Defines,
    use: 'opaque' | 'translucent' | 'blank' | 'cap',
    material?: Material | null,
  ): Program;
  bindMaterial(material: Material | null): Uniforms;
}

/** Passes that a plain picture does not need, so that their code loads on demand. */
export interface ExtraPasses {
  stencil: { prepare(context: PassContext): Steps; caps: Pass; outlines: Pass };
  dashes: { prepare(context: PassContext): Steps; pass(context: PassContext, stroke: Stroke): Draw };
  lighting(context: PassContext): Effects;
  ghosts: Pass;
  /** The frames that are mixed to show its `opacities`. */
  fade(frame: FrameWithPasses): FrameWithPasses[];
}

/** What a frame with `offsets` needs, which also loads on demand. */
export interface ExplodedPasses {
  caps(context: PassContext, state: DrawState): Draw;
  trails: Pass;
}

/** Holds a frame in motion to a budget of vertices, by setting the parts' levels of detail. */
export interface Reducer {
  /** Whether a lower budget would make the last frame smaller still. */
  readonly canReduce: boolean;
  /** Uploads the simpler shapes once they are made, through `attempt`. */
  prepare(attempt: (work: Steps) => Steps): Steps;
  /** `factor` is what a whole frame sends for each vertex of its parts' faces. */
  reduce(context: PassContext, budget: number, factor: number): void;
  /** Takes what the reduced frame has sent. */
  learn(vertices: number): void;
}

export interface DetailCode {
  reducerOf(model: GpuModel): Reducer;
  fineCullingOf(gpu: Gpu, model: GpuModel): FineCulling;
}

/** Without the extra passes, a frame is unlit, shows no ghost and no fade, has the dashes of a draft, and must bring its cuts. */
export type FrameWithPasses = Frame & {
  passes?: ExtraPasses;
  exploded?: ExplodedPasses;
  /** The first call sends for its code, and it gives nothing until that is there. */
  detail?(): DetailCode | undefined;
};

export interface PassContext {
  gpu: Gpu;
  frame: FrameWithPasses;
  mode: Mode;
  projection: Projection;
  palette: Palette;
  clipping: Clipping;
  model: GpuModel;
  selection: Selection;
  caps: CapGeometry;
  hatchPainter: HatchPainter;
  /** The near plane may cut into a part, and so lay its inside open. */
  inside: boolean;
  effects: Effects | null;
}

export function cullParts({ selection, frame, projection, clipping }: PassContext): void {
  const sides = projection.sides.map((side) => toLocal(side, projection.fromUnit));
  const { planes, cells } = clipping;
  selection.cullParts({ planes, cells, sides, eye: projection.unitEye }, frame.cutting.styles);
}

/** Chooses the parts and their clusters for the passes that follow. */
export function cull(context: PassContext, silhouettes: boolean): void {
  cullParts(context);
  context.selection.gather(silhouettes);
}
