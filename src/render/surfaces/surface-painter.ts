import cells from '../../../shaders/cells.glsl';
import clipFragment from '../../../shaders/clip.frag.glsl';
import clipVertex from '../../../shaders/clip.vert.glsl';
import parts from '../../../shaders/parts.glsl';
import fragment from '../../../shaders/surface.frag.glsl';
import vertex from '../../../shaders/surface.vert.glsl';
import type { Clipping } from '../clipping.js';
import { bindImage } from '../gl/buffers.js';
import type { DrawState, Gpu } from '../gl/gpu.js';
import type { Defines, Program, Uniforms } from '../gl/program.js';
import type { DrawGroup } from '../mesh/clusters.js';
import { FACING, KEPT, RECOLORED } from '../mesh/culling.js';
import { COLORED, HIDDEN, HIGHLIGHTED, TRANSLUCENT } from '../mesh/part-table.js';
import type { Draw, PassContext } from '../pass-context.js';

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

export function paintSurfaces(context: PassContext, style: SurfaceStyle): Draw {
  const { state, lighting, only } = style;
  const { gpu, model, clipping, mode } = context;
  const { gl, ranges } = gpu;
  const { faces, table, clusters, culling } = model;
  const { clusterRanges, triangleStarts } = clusters;
  // Lit faces of both kinds at once are those of the x-ray, which has a look of its own.
  const effects = only || !lighting ? context.effects : null;
  const batches = clusters.groups.flatMap((group) => {
    const { material, instanced } = group;
    const wanted = partsOf(group, style, table.anyFlags);
    if (!wanted) return [];
    const masked = material?.alphaMode === 'mask';
    const texture = material?.texture && (lighting || masked) && faces.textures.get(material.texture);
    const defines = definesOf(clipping, table.definesFor(!!instanced), !!lighting, masked, !!texture);
    const program =
      effects?.program(SHADER, defines, only ?? 'blank', material) ?? gpu.program(SHADER, defines);
    return { group, wanted, texture, program };
  });
  return () => {
    let current: Program | null = null;
    for (const { group, wanted, texture, program } of batches) {
      const { material, instanced, node } = group;
      if (program !== current)
        (current = program).use(lighting, effects && effects.uniforms, clipping.uniforms, table.bind(), {
          unitToClip: context.projection.unitToClip,
        });
      program.set({ wanted, alphaCutoff: material?.alphaCutoff ?? 0, ...effects?.bindMaterial(material) });
      if (texture) bindImage(gl, texture);

      const culls = group.solid && mode.opaque && only !== 'translucent' && !context.inside;
      const own = { ...state, cull: culls ? 'back' : state.cull, clipDistances: clipping.distances } as const;
      const [from, to] = [clusterRanges[2 * node], clusterRanges[2 * node + 1]];
      if (!instanced) {
        gpu.state(own);
        faces.bind(model.indices);
        ranges.collect(
          triangleStarts,
          culling.states,
          (culls ? FACING : KEPT) | (wanted[1] && RECOLORED),
          from,
          to,
          3,
        );
        ranges.drawTriangles();
        continue;
      }
      const { first, upright } = instanced.instances!;
      const indices = 3 * (triangleStarts[to] - triangleStarts[from]);
      for (const [skipped, count] of [
        [0, upright],
        [upright, instanced.parts.length - upright],
      ]) {
        if (!count) continue;
        gpu.state({ ...own, clockwise: skipped === upright });
        faces.bind(model.indices, first + skipped);
        gl.drawElementsInstanced(gl.TRIANGLES, indices, gl.UNSIGNED_INT, 12 * triangleStarts[from], count);
      }
    }
  };
}
