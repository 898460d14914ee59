import cells from '../../../shaders/cells.glsl';
import clipFragment from '../../../shaders/clip.frag.glsl';
import clipVertex from '../../../shaders/clip.vert.glsl';
import parts from '../../../shaders/parts.glsl';
import fragment from '../../../shaders/surface.frag.glsl';
import vertex from '../../../shaders/surface.vert.glsl';
import type { Steps } from '../../math/steps.js';
import type { Clipping } from '../clipping.js';
import { bindImage } from '../gl/buffers.js';
import type { DrawState, Gpu } from '../gl/gpu.js';
import type { Defines, Program, Uniforms } from '../gl/program.js';
import type { DrawGroup } from '../mesh/clusters.js';
import { FACING, KEPT, RECOLORED } from '../mesh/cluster-culling.js';
import { FACES_ONLY } from '../mesh/part-placing.js';
import { COLORED, HIDDEN, HIGHLIGHTED, TRANSLUCENT } from '../mesh/part-table.js';
import type { PassContext } from '../pass-context.js';

export interface SurfaceStyle {
  state: DrawState;
  /** Null draws no colour but transparent black. */
  lighting: Uniforms | null;
  /** By their material, or by a part's own colour. The default is both. */
  only?: 'opaque' | 'translucent';
  /** Without `only`: just the highlighted parts, or just the others. */
  highlighted?: boolean;
}

const SHADER = {
  name: 'surface',
  vertex: clipVertex + parts + vertex,
  fragment: cells + clipFragment + fragment,
};

const definesOf = (
  clipping: Clipping,
  parts: Defines,
  lit: boolean,
  masked: boolean,
  textured: boolean,
): Defines => ({
  ...clipping.defines,
  ...parts,
  CLIP_DISTANCES: clipping.distances || false,
  LIT: lit,
  MASKED: masked,
  TEXTURED: textured,
});

/** For faces that only count. */
export const unlitProgram = (gpu: Gpu, clipping: Clipping, parts: Defines): Program =>
  gpu.program(SHADER, definesOf(clipping, parts, false, false, false));

/** Which of a group's parts to draw, as the shader's `wanted`, or null for none. */
function partsOf(
  { material }: DrawGroup,
  { only, highlighted }: SurfaceStyle,
  anyFlags: number,
): number[] | null {
  if (highlighted) return anyFlags & HIGHLIGHTED ? [HIDDEN | HIGHLIGHTED, HIGHLIGHTED] : null;
  if (highlighted === false) return [HIDDEN | HIGHLIGHTED, 0];
  if (!only) return [HIDDEN, 0];
  // A part's own colour can make it differ from its material.
  const blended = material?.alphaMode === 'blend';
  const differs = blended ? COLORED : TRANSLUCENT;
  if (blended === (only === 'translucent')) return [HIDDEN | differs, 0];
  return anyFlags & differs ? [HIDDEN | differs, differs] : null;
}

export function paintSurfaces(context: PassContext, style: SurfaceStyle): () => Steps {
  const { state, lighting, only } = style;
  const { gpu, model, selection, clipping, mode } = context;
  const { faces, clusters } = model;
  // Lit faces of both kinds at once are those of the x-ray, which has a look of its own.
  const effects = only || !lighting ? context.effects : null;
  const draws = clusters.groups.flatMap((group) => {
    const { material, instanced } = group;
    const wanted = partsOf(group, style, selection.table.anyFlags);
    if (!wanted) return [];
    const masked = material?.alphaMode === 'mask';
    const texture = material?.texture && (lighting || masked) && faces.textures.get(material.texture);
    const defines = definesOf(clipping, selection.definesFor(!!instanced), !!lighting, masked, !!texture);
    const program =
      effects?.program(SHADER, defines, only ?? 'blank', material) ?? gpu.program(SHADER, defines);
    return { group, wanted, texture, program };
  });
  return function* () {
    let current: Program | null = null;
    for (const { group, wanted, texture, program } of draws) {
      const { material } = group;
      if (program !== current)
        (current = program).use(lighting, effects && effects.uniforms, clipping.uniforms, selection.bind(), {
          unitToClip: context.projection.unitToClip,
        });
      program.set({ wanted, alphaCutoff: material?.alphaCutoff ?? 0, ...effects?.bindMaterial(material) });
      if (texture) bindImage(gpu.gl, texture);

      const culls = group.solid && mode.opaque && only !== 'translucent' && !context.inside;
      const own = { ...state, cull: culls ? 'back' : state.cull, clipDistances: clipping.distances } as const;
      const bits = (culls ? FACING : KEPT) | (wanted[1] && RECOLORED);
      for (const batch of selection.batchesOf(group)) {
        program.set({ levels: [batch.level, Math.max(batch.level, FACES_ONLY)] });
        gpu.state({ ...own, clockwise: batch.mirrored });
        yield* selection.drawFaces(group, batch, bits);
      }
    }
  };
}
