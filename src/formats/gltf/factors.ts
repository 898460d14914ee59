/** The numbers of a material, and the textures that it names, in terms of metal and roughness. */
import type { GLTFMaterial } from '@loaders.gl/gltf';
import type { Vec3, Vec4 } from '../../math/vector.js';
import type { Finish } from '../../model/scene.js';
import { clamped } from '../shared/materials.js';
import { extensionOf, numberOr, numbersOr } from './json.js';
import type { TextureInfo } from './textures.js';

export type MapName = keyof Finish['maps'];

interface MetallicRoughness {
  baseColorFactor?: number[];
  baseColorTexture?: TextureInfo;
  metallicFactor?: number;
  roughnessFactor?: number;
  metallicRoughnessTexture?: TextureInfo;
}

interface SpecularGlossiness {
  diffuseFactor?: number[];
  diffuseTexture?: TextureInfo;
  specularFactor?: number[];
  glossinessFactor?: number;
  specularGlossinessTexture?: TextureInfo;
}

export interface Factors {
  /** Linear. */
  color: Vec4;
  base?: TextureInfo;
  finish: Omit<Finish, 'maps'>;
  /** Those that matter most come first. */
  maps: Partial<Record<MapName, TextureInfo>>;
}

const DIELECTRIC_SPECULAR = 0.04;
/** Too fine to see, and it lets finishes that differ by an exporter's noise share a draw. */
const STEPS = 200;

const rounded = (factor: unknown): number => Math.round(STEPS * clamped(numberOr(factor, 1))) / STEPS;

/** Metal as far as its reflection outshines its diffuse colour. With a gloss map, a half-glossy non-metal. */
function fromSpecularGlossiness(source: SpecularGlossiness): MetallicRoughness {
  const diffuse = numbersOr(source.diffuseFactor, [1, 1, 1, 1]);
  const specular = numbersOr(source.specularFactor, [1, 1, 1]);
  const mapped = source.specularGlossinessTexture;
  const shine = Math.max(...specular) - DIELECTRIC_SPECULAR;
  const metal = mapped || shine <= 0 ? 0 : clamped(1 - Math.max(...diffuse.slice(0, 3)) / shine);
  return {
    baseColorFactor: diffuse.map((value, k) => (k < 3 ? value + metal * (specular[k] - value) : value)),
    baseColorTexture: source.diffuseTexture,
    metallicFactor: metal,
    roughnessFactor: 1 - numberOr(source.glossinessFactor, 1) * (mapped ? 0.5 : 1),
  };
}

export function factorsOf(material: GLTFMaterial): Factors {
  const glossy = extensionOf<SpecularGlossiness>(material, 'KHR_materials_pbrSpecularGlossiness');
  const pbr = glossy ? fromSpecularGlossiness(glossy) : (material.pbrMetallicRoughness ?? {});
  const { normalTexture: normal, occlusionTexture: occlusion, emissiveTexture: emissive } = material;
  const glow = extensionOf<{ emissiveStrength?: number }>(material, 'KHR_materials_emissive_strength');
  const unlit = !!extensionOf(material, 'KHR_materials_unlit');
  const strength = unlit ? 0 : Math.max(numberOr(glow?.emissiveStrength, 1), 0);
  return {
    color: numbersOr<Vec4>(pbr.baseColorFactor, [1, 1, 1, 1]),
    base: pbr.baseColorTexture,
    finish: {
      metallic: rounded(pbr.metallicFactor),
      roughness: rounded(pbr.roughnessFactor),
      emissive: numbersOr(material.emissiveFactor, [0, 0, 0]).map((c) => Math.max(c, 0) * strength) as Vec3,
      unlit,
      normalScale: numberOr(normal?.scale, 1),
      occlusionStrength: clamped(numberOr(occlusion?.strength, 1)),
    },
    maps: unlit ? {} : { normal, metallicRoughness: pbr.metallicRoughnessTexture, emissive, occlusion },
  };
}
