/** What realistic shading needs of each material. */
import type { Finish, Material, Texture } from '../../model/scene.js';
import { bindImage, uploadImage } from '../gl/buffers.js';
import type { Uniforms } from '../gl/program.js';
import type { GpuModel } from '../mesh/gpu-model.js';
import type { Steps } from '../../math/steps.js';
import { LIGHTING_UNITS } from './depth-pass.js';

const MAPS = ['metallicRoughness', 'normal', 'occlusion', 'emissive'] as const;
const SAMPLERS = Object.fromEntries(
  ['metalMap', 'normalMap', 'occlusionMap', 'emissiveMap'].map((name, i) => [name, LIGHTING_UNITS.maps + i]),
);

/** For a surface that has only a colour. As in `shaders/lighting/realistic.frag.glsl`. */
const SATIN: Finish = {
  metallic: 0,
  roughness: 0.42,
  emissive: [0, 0, 0],
  unlit: false,
  normalScale: 1,
  occlusionStrength: 1,
  maps: {},
};

export const hasMaps = (material: Material | null): boolean =>
  MAPS.some((name) => material?.finish?.maps[name]);

export class Materials {
  /** One image can serve as colour, which is sRGB, and as data. */
  private readonly colors = new Map<Texture, WebGLTexture>();
  private readonly data = new Map<Texture, WebGLTexture>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly model: GpuModel,
  ) {}

  *upload(images: ReadonlyMap<Texture, ImageBitmap>): Steps {
    for (const { material } of this.model.clusters.groups) {
      for (const name of MAPS) {
        const texture = material?.finish?.maps[name]?.texture;
        const [held, image] = [this.texturesFor(name), texture && images.get(texture)];
        if (texture && image && !held.has(texture))
          yield void held.set(texture, uploadImage(this.gl, texture, image, name === 'emissive'));
      }
    }
  }

  bind(material: Material | null): Uniforms {
    const { metallic, roughness, emissive, unlit, normalScale, occlusionStrength, maps } =
      material?.finish ?? SATIN;
    const uniforms: Uniforms = {
      finish: [metallic, roughness, normalScale, occlusionStrength],
      emissive: [...emissive, +unlit],
    };
    if (!material?.texture && !hasMaps(material)) return uniforms;
    let present = material!.texture && this.model.faces.textures.has(material!.texture) ? 16 : 0;
    const mapRows = MAPS.flatMap((name, index) => {
      const map = maps[name];
      const texture = map && this.texturesFor(name).get(map.texture);
      if (!texture) return [0, 0, 0, 0, 0, 0];
      present |= 1 << index;
      bindImage(this.gl, texture, LIGHTING_UNITS.maps + index);
      return [0, 2, 4, 1, 3, 5].map((at) => map.transform[at]);
    });
    // Without its map, the factor would light the whole surface.
    if (maps.emissive && !(present & 8)) uniforms.emissive = [0, 0, 0, +unlit];
    return { ...uniforms, ...SAMPLERS, mapRows, maps: present };
  }

  dispose(): void {
    for (const texture of [...this.colors.values(), ...this.data.values()]) this.gl.deleteTexture(texture);
  }

  private texturesFor(name: (typeof MAPS)[number]): Map<Texture, WebGLTexture> {
    return name === 'emissive' ? this.colors : this.data;
  }
}
