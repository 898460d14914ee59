import fragment from '../../../shaders/surface.frag.glsl';
import vertex from '../../../shaders/surface.vert.glsl';
import { normalized, plus, scaled, type Vec3, type Vec4 } from '../../math/vector.js';
import { MAX_PLANES } from '../../section/plane.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import type { DrawState, Gpu } from '../gl/gpu.js';
import type { Program, Uniforms } from '../gl/program.js';
import type { Projection } from '../projection.js';
import type { Draw, DrawList } from './draw-list.js';
import type { MeshBuffers } from './mesh-buffers.js';

export interface SurfaceStyle {
  state: DrawState;
  /** In unit space. */
  planes: Vec4[];
  corner: boolean;
  /** Null draws no colour but transparent black. */
  lighting: Uniforms | null;
}

const SHADER = { name: 'surface', vertex, fragment };
const KEEPS_ALL = [0, 0, 0, 1];

export function lightsOf({ right, up, back }: Viewpoint): Uniforms {
  const toward = (x: number, y: number, z: number): Vec3 =>
    normalized(plus(plus(scaled(right, x), up, y), back, z));
  const toKey = toward(-0.45, 0.7, 0.55);
  return {
    toViewer: back,
    toSky: up,
    toKey,
    toFill: toward(0.85, -0.2, 0.45),
    halfway: normalized(plus(toKey, back)),
  };
}

interface Variant {
  /** How many clip it. */
  planes: number;
  corner?: boolean;
  placements: number;
  lit: boolean;
  masked?: boolean;
  textured?: boolean;
}

function clipDistancesOf(gpu: Gpu, { planes, corner }: Variant): number {
  // Clip distances can only remove what any one plane removes.
  if (!gpu.hasClipDistances || (corner && planes > 1)) return 0;
  return planes > 3 ? 6 : planes > 1 ? 3 : planes;
}

export function surfaceProgram(gpu: Gpu, variant: Variant): Program {
  const { planes, corner, placements, lit, masked, textured } = variant;
  const distances = clipDistancesOf(gpu, variant);
  const discards = planes > 0 && distances === 0;
  return gpu.program(SHADER, {
    CLIP_DISTANCES: distances || false,
    CLIP_DISCARD: discards && planes,
    CORNER: discards && !!corner,
    INSTANCED: placements > 1,
    PLACED: placements === 1,
    LIT: lit,
    MASKED: !!masked,
    TEXTURED: !!textured,
  });
}

export class SurfacePainter {
  constructor(
    private readonly gpu: Gpu,
    private readonly list: DrawList,
    private readonly mesh: MeshBuffers,
  ) {}

  paint(draws: Draw[], projection: Projection, { state, planes, corner, lighting }: SurfaceStyle): void {
    const { gpu, mesh } = this;
    const shared = {
      ...lighting,
      unitToClip: projection.unitToClip,
      planes: Array.from({ length: MAX_PLANES }, (_, i) => planes[i] ?? KEEPS_ALL).flat(),
    };

    let current: Program | null = null;
    for (const draw of draws) {
      const { material, color, clipped, placements } = draw;
      const masked = material?.alphaMode === 'mask';
      const texture =
        material?.texture && !color && (lighting || masked) && mesh.textures.get(material.texture);
      const variant = {
        planes: clipped ? planes.length : 0,
        corner,
        placements: placements.length,
        lit: !!lighting,
        masked,
        textured: !!texture,
      };
      const program = surfaceProgram(gpu, variant);
      if (program !== current) (current = program).use(shared);
      program.set({
        colorScale: color ? [0, 0, 0, 0] : [1, 1, 1, 1],
        colorOffset: color ?? [0, 0, 0, 0],
        alphaCutoff: material?.alphaCutoff ?? 0,
        ...(placements.length === 1 && { placement: placements[0] }),
      });
      if (texture) gpu.gl.bindTexture(gpu.gl.TEXTURE_2D, texture);
      gpu.state({
        ...state,
        cull: draw.solid ? 'back' : state.cull,
        clockwise: draw.mirrored,
        clipDistances: clipDistancesOf(gpu, variant),
      });
      this.list.issue(draw, mesh);
    }
  }
}
