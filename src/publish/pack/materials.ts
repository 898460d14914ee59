/** glTF materials, with their textures and images. */
import type { PackedRecord } from '../../formats/gltf/packed-record.js';
import { clamped, colorOf, UNPAINTED } from '../../formats/shared/materials.js';
import { bytesOfBase64 } from '../../markup/embedded-model.js';
import { cached } from '../../math/collections/maps.js';
import type { Primitive, Texture } from '../../model/scene.js';
import type { BinaryWriter } from './binary.js';

/** By their first bytes, with the extension that glTF needs for them. */
export const IMAGE_TYPES: [mimeType: string, mark: RegExp, extension?: string][] = [
  ['image/png', /^\x89PNG/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/webp', /^RIFF[^]{4}WEBP/, 'EXT_texture_webp'],
  ['image/avif', /^[^]{4}ftypavi[fs]/, 'EXT_texture_avif'],
  ['image/ktx2', /^\xabKTX 20/, 'KHR_texture_basisu'],
];

/** Stands in for an image that a browser may decode but glTF does not allow, such as a BMP. */
const WHITE_PNG = bytesOfBase64(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==',
);

/** For a source that gives only a colour. glTF's default is rough metal, which most viewers show nearly black. */
const PLAIN = { metallic: 0, roughness: 0.6 };

export const toLinear = (srgb: number): number =>
  clamped(srgb > 0.04045 ? ((srgb + 0.055) / 1.055) ** 2.4 : srgb / 12.92);

/** A list in which equal items are stored once. */
class SharedList {
  readonly items: object[] = [];
  readonly #indices = new Map<string, number>();

  add(item: object, kind = ''): number {
    return cached(this.#indices, kind + JSON.stringify(item), () => this.items.push(item) - 1);
  }
}

export class MaterialWriter {
  readonly given: PackedRecord['materials'] = [];
  readonly #materials = new SharedList();
  readonly #textures = new SharedList();
  readonly #samplers = new SharedList();
  readonly #images: object[] = [];
  readonly #sources = new Map<Uint8Array, number>();
  readonly #binary: BinaryWriter;
  readonly #extensions: Map<string, boolean>;
  readonly #warnings: Set<string>;

  /** `extensions` is told of each that is used, and whether it is required. */
  constructor(binary: BinaryWriter, extensions: Map<string, boolean>, warnings: Set<string>) {
    this.#binary = binary;
    this.#extensions = extensions;
    this.#warnings = warnings;
  }

  #extend(name: string, value: object, required = false): object {
    this.#extensions.set(name, required);
    return { [name]: value };
  }

  #texture({ name, bytes, wrapS, wrapT, magFilter }: Texture): number | undefined {
    const start = String.fromCharCode(...bytes.subarray(0, 12));
    const [mimeType, , extension] = IMAGE_TYPES.find(([, mark]) => mark.test(start)) ?? [];
    // One that could not be read has had its warning.
    if (!bytes.length) return undefined;
    const source = cached(this.#sources, bytes, () => {
      const bufferView = this.#binary.addImage(bytes);
      if (mimeType) return this.#images.push({ name, mimeType, bufferView }) - 1;
      this.#warnings.add(`Other viewers will not show ${name}: glTF holds PNG, JPEG, WebP, AVIF and KTX2.`);
      const standIn = { mimeType: 'image/png', bufferView: this.#binary.addImage(WHITE_PNG) };
      return this.#images.push({ name, ...standIn, extras: { original: bufferView } }) - 1;
    });
    return this.#textures.add({
      sampler: this.#samplers.add({ wrapS, wrapT, magFilter }),
      ...(extension ? { extensions: this.#extend(extension, { source }, true) } : { source }),
    });
  }

  #transform([a, b, c, d, ...offset]: number[]): object | undefined {
    if (`${[a, b, c, d, offset]}` === '1,0,0,1,0,0') return undefined;
    const rotation = Math.atan2(-b, a);
    const scale = [Math.hypot(a, b), c * Math.sin(rotation) + d * Math.cos(rotation)];
    return this.#extend('KHR_texture_transform', { offset, rotation, scale });
  }

  /** Gives the index of the primitive's material, and whether that reads its uvs. */
  add({ material, colors, uvs }: Primitive): { index: number; textured: boolean } {
    let textured = false;
    const info = (
      map?: { texture?: Texture | null; transform?: number[] },
      more?: object,
    ): object | undefined => {
      const index = uvs && map?.texture ? this.#texture(map.texture) : undefined;
      if (index === undefined) return undefined;
      textured = true;
      return { index, ...more, extensions: map!.transform && this.#transform(map!.transform) };
    };
    const [red, green, blue, alpha] = material?.color ?? colorOf(colors ? 0xffffff : UNPAINTED);
    const { finish, alphaMode = 'opaque' } = material ?? {};
    const { metallic, roughness } = finish ?? PLAIN;
    const maps = finish?.maps ?? {};
    for (const warning of finish?.warnings ?? []) this.#warnings.add(warning);

    const emissiveTexture = info(maps.emissive);
    // Without its map, the factor would make the whole surface glow.
    const glow = finish && (emissiveTexture || !maps.emissive) ? finish.emissive : [0, 0, 0];
    const emissiveStrength = Math.max(1, ...glow);
    const extensions = finish?.unlit
      ? this.#extend('KHR_materials_unlit', {})
      : emissiveStrength > 1
        ? this.#extend('KHR_materials_emissive_strength', { emissiveStrength })
        : undefined;
    const given = finish ? 'all' : material ? 'color' : 'none';
    const written = {
      pbrMetallicRoughness: {
        baseColorFactor: [...[red, green, blue].map(toLinear), clamped(alpha)],
        baseColorTexture: info({ texture: material?.texture }),
        metallicFactor: metallic,
        roughnessFactor: roughness,
        metallicRoughnessTexture: info(maps.metallicRoughness),
      },
      normalTexture: info(maps.normal, { scale: finish?.normalScale }),
      occlusionTexture: info(maps.occlusion, { strength: finish?.occlusionStrength }),
      emissiveTexture,
      emissiveFactor: glow.some(Boolean) ? glow.map((value) => value / emissiveStrength) : undefined,
      alphaMode: alphaMode.toUpperCase(),
      alphaCutoff: alphaMode === 'mask' ? Math.max(material!.alphaCutoff, 0) : undefined,
      // Sheets, and faces wound the wrong way, show in the element, and so should elsewhere.
      doubleSided: true,
      extensions,
    };
    const index = this.#materials.add(written, given);
    this.given[index] = given;
    return { index, textured };
  }

  /** glTF allows no empty list. */
  finish(): object {
    const materials = this.#materials.items;
    if (!this.#images.length) return { materials };
    return {
      materials,
      textures: this.#textures.items,
      samplers: this.#samplers.items,
      images: this.#images,
    };
  }
}
