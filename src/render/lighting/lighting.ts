/** Shadows, occlusion and realistic shading. This loads on demand. */
import cells from '../../../shaders/cells.glsl';
import clipFragment from '../../../shaders/clip.frag.glsl';
import darken from '../../../shaders/lighting/darken.frag.glsl';
import lightShare from '../../../shaders/lighting/light-share.glsl';
import realistic from '../../../shaders/lighting/realistic.frag.glsl';
import studio from '../../../shaders/lighting/studio.glsl';
import viewDepth from '../../../shaders/lighting/view-depth.glsl';
import { cached } from '../../math/collections/maps.js';
import { cross } from '../../math/vector.js';
import { upVector } from '../../section/plane.js';
import type { Shader, Uniforms } from '../gl/program.js';
import { inOrder, NOTHING, type Effects, type PassContext } from '../pass-context.js';
import { GroundShadow } from './ground-shadow.js';
import { hasMaps, Materials } from './materials.js';
import { ShadeBuffer } from './shade-buffer.js';

const darkened = new Map<Shader, Shader>();
const REALISTIC = cells + clipFragment + viewDepth + lightShare + studio + realistic;

const withShade = (shader: Shader): Shader =>
  cached(darkened, shader, () => ({
    ...shader,
    name: `darkened ${shader.name}`,
    fragment: shader.fragment.replaceAll('void main()', 'void paint()') + viewDepth + lightShare + darken,
  }));

export function effectsOf(context: PassContext): Effects {
  const { gpu, frame, mode, model, projection } = context;
  const { gl } = gpu;
  const { shadow, occlusion, exposure, maps } = frame.lighting!;
  const shade =
    mode.opaque && shadow + occlusion > 0 ? model.attached(ShadeBuffer, () => new ShadeBuffer(gl)) : null;
  const ground =
    shadow && frame.displayMode !== 'section'
      ? model.attached(GroundShadow, () => new GroundShadow(gl))
      : null;
  const materials =
    mode.shaded && frame.lighting!.realistic
      ? model.attached(Materials, () => new Materials(gl, model))
      : null;
  // The studio turns with the camera about the up axis.
  const up = upVector(frame.cutting.upAxis);
  const axes = [frame.view.right, up, cross(frame.view.right, up)];
  const uniforms: Uniforms = {
    exposure,
    eye: projection.unitEye,
    toStudio: Array.from({ length: 16 }, (_, i) => axes[i & 3]?.[i >> 2] ?? 0),
  };

  return {
    uniforms,
    coarseInMotion: !!shade,
    *prepare() {
      shade?.allocate(frame);
      ground?.allocate();
      if (materials && maps) yield* materials.upload(maps);
    },
    offscreen: () =>
      inOrder(
        ground?.offscreen(context),
        shade?.offscreen(context),
        () => void Object.assign(uniforms, shade?.bind(frame)),
      ),
    ground: (own) => ground?.pass(own) ?? NOTHING,
    program(shader, defines, use, material = null) {
      const shaded = !!shade && use !== 'translucent';
      if (!materials || use === 'cap' || use === 'blank')
        return shaded
          ? gpu.program(withShade(shader), { ...defines, BLANK: use === 'blank' })
          : gpu.program(shader, defines);
      const TEXTURED = defines.TEXTURED || hasMaps(material);
      return gpu.program(
        { ...shader, name: 'realistic', fragment: REALISTIC },
        { ...defines, TEXTURED, PLACE: true, SHADED: shaded },
      );
    },
    bindMaterial: (material) => materials?.bind(material) ?? {},
  };
}
