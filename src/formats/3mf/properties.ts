/** The resources that colour triangles: base materials, colour groups, textures, mixtures and layers. */
import type { Texture } from '../../model/scene.js';
import { messageOf } from '../failure.js';
import {
  CLAMP_TO_EDGE,
  colorOf,
  MIRRORED_REPEAT,
  NEAREST,
  packed,
  REPEAT,
  textureOf,
  toSrgb,
  UNPAINTED,
} from '../shared/materials.js';
import type { Xml } from './xml.js';
import type { Zip } from '../shared/zip.js';

/** The colour or texture at one corner of a triangle. */
export interface Appearance {
  /** 0xRRGGBB. */
  rgb: number;
  alpha: number;
  /** A colour group's alpha, which counts only where it is a layer over another. Materials have none. */
  coverage?: number;
  texture?: Texture;
  uv?: [number, number];
}

const PLAIN: Appearance = { rgb: UNPAINTED, alpha: 1 };

function appearanceOf(color: string | undefined): Appearance {
  const [, rgb, alpha = 'ff'] = /^#?([\da-f]{6})([\da-f]{2})?$/i.exec(color ?? '') ?? [];
  return rgb ? { rgb: parseInt(rgb, 16), alpha: parseInt(alpha, 16) / 255 } : PLAIN;
}

const numbersIn = (text: string | undefined): number[] => (text ? text.split(/\s+/).map(Number) : []);

function mixed(appearances: Appearance[], shares: number[]): Appearance {
  const sum = (value: (appearance: Appearance) => number): number =>
    appearances.reduce((total, appearance, i) => total + value(appearance) * (shares[i] ?? 0), 0);
  const [red, green, blue] = [0, 1, 2].map((k) => sum(({ rgb }) => colorOf(rgb)[k]));
  const total = sum(() => 1);
  return total > 0
    ? { rgb: packed(red, green, blue, total), alpha: sum(({ alpha }) => alpha) / total }
    : PLAIN;
}

const linearOf = (rgb: number): number[] =>
  colorOf(rgb)
    .slice(0, 3)
    .map((value) => (value > 0.04045 ? ((value + 0.055) / 1.055) ** 2.4 : value / 12.92));

/** Linear, with its alpha. With a texture, the colour is what that is multiplied by. */
interface Paint {
  color: number[];
  alpha: number;
  textured?: Appearance;
}

const paintOf = (layer: Appearance): Paint => ({
  color: linearOf(layer.rgb),
  alpha: layer.coverage ?? layer.alpha,
  textured: layer.texture && layer,
});

/** Only one texture is kept, and mixing cannot tint it. */
function blended(below: Paint, above: Paint, method?: string): Paint {
  if (method === 'multiply') {
    const color = below.color.map((value, k) => value * above.color[k]);
    return { color, alpha: below.alpha * above.alpha, textured: above.textured ?? below.textured };
  }
  if (above.textured) return above;
  if (below.textured && above.alpha < 1) return below;
  const color = below.color.map((value, k) => value + above.alpha * (above.color[k] - value));
  return { color, alpha: below.alpha + above.alpha * (1 - below.alpha) };
}

/** `methods[i]` lays layer `i + 1` on those before it. A material takes no part: the result is laid over it. */
function layered([first = PLAIN, ...layers]: Appearance[], methods: string[]): Appearance {
  if (!layers.length) return first;
  const stack = (bottom: Paint, from: number): Paint =>
    layers.reduce(
      (below, layer, i) => (i < from ? below : blended(below, paintOf(layer), methods[i])),
      bottom,
    );
  const isMaterial = first.coverage === undefined && !first.texture;
  const { color, alpha, textured } = isMaterial
    ? blended(paintOf(first), stack(paintOf(layers[0]), 1))
    : stack({ ...paintOf(first), alpha: 1 }, 0);
  const [red, green, blue] = color.map(toSrgb);
  return { ...textured, rgb: packed(red, green, blue, 1), alpha: isMaterial ? alpha : 1 };
}

/** One model part's properties. A resource can refer only to those before it. */
export class Properties {
  private readonly groups = new Map<number, Appearance[]>();
  private readonly textures = new Map<number, Texture>();

  constructor(
    private readonly image: (path: string) => ReturnType<Zip['read']>,
    private readonly warnings: Set<string>,
  ) {}

  get isEmpty(): boolean {
    return !this.groups.size;
  }

  appearance(group: number, index: number): Appearance {
    const appearance = this.groups.get(group)?.[index];
    if (!appearance && group >= 0)
      this.warnings.add('Ignored colours that the file refers to but does not define.');
    return appearance ?? PLAIN;
  }

  /** Reads the resource at which `xml` stands, if it is one of ours. */
  read(xml: Xml): void {
    const group = (child: string, appearance: () => Appearance): void => {
      const [id, appearances] = [xml.number('id'), [] as Appearance[]];
      xml.each(child, () => appearances.push(appearance()));
      this.groups.set(id, appearances);
    };
    if (xml.is('basematerials')) group('base', () => appearanceOf(xml.text('displaycolor')));
    else if (xml.is('colorgroup'))
      group('color', () => {
        const { rgb, alpha } = appearanceOf(xml.text('color'));
        return { rgb, alpha: 1, coverage: alpha };
      });
    else if (xml.is('texture2d')) this.readTexture(xml);
    else if (xml.is('texture2dgroup')) {
      const texture = this.textures.get(xml.number('texid', -1));
      group('tex2coord', () =>
        texture
          ? { rgb: 0xffffff, alpha: 1, texture, uv: [xml.number('u', 0), 1 - xml.number('v', 0)] }
          : PLAIN,
      );
    } else if (xml.is('compositematerials')) {
      const base = xml.number('matid', -1);
      const appearances = numbersIn(xml.text('matindices')).map((index) => this.appearance(base, index));
      group('composite', () => {
        const shares = numbersIn(xml.text('values'));
        return mixed(appearances.slice(0, shares.length), shares);
      });
    } else if (xml.is('multiproperties')) {
      const layers = numbersIn(xml.text('pids')).slice(0, 16);
      const methods = xml.text('blendmethods')?.split(/\s+/) ?? [];
      group('multi', () => {
        const indices = numbersIn(xml.text('pindices'));
        const appearances = layers.map((layer, i) => this.appearance(layer, indices[i] ?? 0));
        return layered(appearances, methods);
      });
    }
  }

  private readTexture(xml: Xml): void {
    const [id, path] = [xml.number('id'), xml.text('path') ?? ''];
    const [wrapS, wrapT] = [xml.text('tilestyleu'), xml.text('tilestylev')].map((style = 'wrap') =>
      style === 'wrap' ? REPEAT : style === 'mirror' ? MIRRORED_REPEAT : CLAMP_TO_EDGE,
    );
    try {
      const texture = { ...textureOf(path, this.image(path)), wrapS, wrapT };
      this.textures.set(id, xml.text('filter') === 'nearest' ? { ...texture, magFilter: NEAREST } : texture);
    } catch (error) {
      this.warnings.add(`A texture is left out: ${messageOf(error)}.`);
    }
  }
}
