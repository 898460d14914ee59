/** Materials, fitted to a primitive's one set of uvs. Whatever is wrong with a texture costs a warning, never the model. */
import type { GLTF } from '@loaders.gl/gltf';
import { cached } from '../../math/collections/maps.js';
import type { Finish, Material, Texture } from '../../model/scene.js';
import { messageOf } from '../failure.js';
import { clamped, toSrgb } from '../shared/materials.js';
import { factorsOf, type MapName } from './factors.js';
import { itemAt, numberOr } from './json.js';
import type { LoadTexture, MappedTexture } from './textures.js';

export interface MappedMaterial {
  /** The base texture, and then the maps. The first whose coordinates a primitive has decides its uvs. */
  textures: MappedTexture[];
  /** The material for a primitive with the uvs of that texture, or with none. */
  fittedTo(lead: MappedTexture | undefined): Material;
}

/** The transform that leads from the uvs of `lead` to those of `map`, if there is one. */
function relativeTransform(map: MappedTexture, lead: MappedTexture | undefined): number[] | undefined {
  if (map.uvSet !== lead?.uvSet) return undefined;
  if (`${map.transform}` === `${lead.transform}`) return [1, 0, 0, 1, 0, 0];
  const [a, b, c, d, e, f] = lead.transform;
  const m = map.transform;
  const column = (x: number, y: number): number[] =>
    [0, 1].map((k) => (m[k] * x + m[2 + k] * y) / (a * d - b * c));
  const offset = column(c * f - d * e, b * e - a * f).map((value, k) => value + m[4 + k]);
  const transform = [...column(d, -b), ...column(-c, a), ...offset];
  return transform.every(Number.isFinite) ? transform : undefined;
}

const leftOut = ({ texture }: MappedTexture, why: string): string =>
  `The texture ${texture.name} is left out of a mesh ${why} texture coordinates.`;

/** Gives one object for all finishes that are equal. */
function finishSharer(): (finish: Finish) => Finish {
  const finishes = new Map<string, Finish>();
  const ids = new Map<Texture, number>();
  const byId = (key: string, value: Texture): unknown =>
    key === 'texture' ? cached(ids, value, () => ids.size) : value;
  return (finish) => cached(finishes, JSON.stringify(finish, byId), () => finish);
}

/** The materials with these indices. */
export async function loadMaterials(
  json: GLTF,
  indices: Iterable<unknown>,
  loadTexture: LoadTexture,
  warnings: Set<string>,
): Promise<Map<unknown, MappedMaterial>> {
  const shared = finishSharer();

  async function loadMaterial(index: unknown): Promise<[unknown, MappedMaterial]> {
    const source = itemAt(json.materials, index, 'material');
    const factors = factorsOf(source);
    const [red, green, blue, alpha] = factors.color;
    const alphaMode =
      source.alphaMode === 'MASK' ? 'mask' : source.alphaMode === 'BLEND' ? 'blend' : 'opaque';
    const base =
      factors.base &&
      (await loadTexture(factors.base, false).catch(
        (error) => void warnings.add(`A texture is left out: ${messageOf(error)}.`),
      ));
    const maps = new Map<MapName, MappedTexture>();
    const damaged: string[] = [];
    for (const [name, info] of Object.entries(factors.maps)) {
      try {
        if (info) maps.set(name as MapName, await loadTexture(info, true));
      } catch (error) {
        damaged.push(`A texture is left out: ${messageOf(error)}.`);
      }
    }

    function finishFor(lead: MappedTexture | undefined): Finish {
      const finish: Finish = { ...factors.finish, maps: {} };
      const lost = [...damaged];
      for (const [name, map] of maps) {
        const transform = relativeTransform(map, lead);
        if (transform) finish.maps[name] = { texture: map.texture, transform };
        else lost.push(leftOut(map, lead ? 'whose other textures use other' : 'without'));
      }
      if (lost.length > 0) finish.warnings = lost;
      // The factor alone would make the whole surface glow.
      if (factors.maps.emissive && !finish.maps.emissive) finish.emissive = [0, 0, 0];
      return shared(finish);
    }

    const fitted = new Map<unknown, Material>();
    const fittedTo = (lead: MappedTexture | undefined): Material =>
      cached(fitted, lead, () => {
        if (base && base !== lead) warnings.add(leftOut(base, 'without'));
        return {
          color: [toSrgb(red), toSrgb(green), toSrgb(blue), alphaMode === 'opaque' ? 1 : clamped(alpha)],
          texture: base && base === lead ? base.texture : null,
          alphaMode,
          alphaCutoff: numberOr(source.alphaCutoff, 0.5),
          finish: finishFor(lead),
        };
      });
    return [index, { textures: [...(base ? [base] : []), ...maps.values()], fittedTo }];
  }

  return new Map(await Promise.all([...indices].map(loadMaterial)));
}
