/** What can differ from frame to frame for each part, with no upload of geometry: its place and its level of detail. */
import type { Vec3 } from '../../math/vector.js';
import type { Frame } from '../frame.js';
import { UNITS } from '../gl/buffers.js';
import { DataTexture } from '../gl/data-texture.js';
import type { Defines, Uniforms } from '../gl/program.js';
import { radiusOf } from '../projection.js';

/** A part's levels of detail. From `COARSE` on they are ever simpler shapes. */
export const [FULL, FACES_ONLY, COARSE, LEFT_OUT] = [0, 1, 2, 15];

/** Levels are bytes. */
const LEVELS_A_TEXEL = 16;

export class PartPlacing {
  /** In unit space, four numbers for each part. A new array whenever they change. */
  offsets: Float32Array | null = null;
  /** No part has moved farther than this along each axis. */
  spread: Vec3 = [0, 0, 0];
  /** By part id. Call `levelsChanged` after writing them. */
  readonly levels: Uint8Array;
  /** Whether any part has less than its full detail. */
  isReduced = false;
  /** Counts the changes of `levels`. */
  version = 0;
  private given: Frame['offsets'];
  private readonly offsetTexture: DataTexture;
  private readonly levelTexture: DataTexture;

  /** Instances are listed by level, so only with `hasCopies` do the shaders need the levels. */
  constructor(
    gl: WebGL2RenderingContext,
    parts: number,
    private readonly hasCopies: boolean,
  ) {
    this.levels = new Uint8Array(LEVELS_A_TEXEL * Math.ceil(parts / LEVELS_A_TEXEL));
    this.offsetTexture = new DataTexture(gl, UNITS.offsets, 'RGBA32F');
    this.levelTexture = new DataTexture(gl, UNITS.levels, 'RGBA32UI');
  }

  move({ offsets: given, source }: Frame): void {
    if (given === this.given) return;
    this.given = given;
    this.spread = [0, 0, 0];
    this.offsets = null;
    if (!given) return;
    const count = given.length / 3;
    const offsets = (this.offsets = new Float32Array(4 * count));
    const { spread } = this;
    const scale = 1 / radiusOf(source.model.focus);
    for (let id = 0; id < count; id++) {
      for (let k = 0; k < 3; k++)
        spread[k] = Math.max(spread[k], Math.abs((offsets[4 * id + k] = given[3 * id + k] * scale)));
    }
    this.offsetTexture.reserve(count);
    this.offsetTexture.write(0, offsets, count);
  }

  levelsChanged(): void {
    const { levels, levelTexture } = this;
    this.version++;
    this.isReduced = levels.some(Boolean);
    if (!this.isReduced || !this.hasCopies) return;
    levelTexture.reserve(levels.length / LEVELS_A_TEXEL);
    levelTexture.write(0, new Uint32Array(levels.buffer), levels.length / LEVELS_A_TEXEL);
  }

  restoreLevels(): void {
    if (!this.isReduced) return;
    this.levels.fill(FULL);
    this.levelsChanged();
  }

  definesFor(instanced: boolean): Defines {
    return { MOVED: !!this.offsets, LEVELS: this.isReduced && !instanced };
  }

  bind(): Uniforms {
    if (this.offsets) this.offsetTexture.bind();
    if (this.isReduced) this.levelTexture.bind();
    return { partOffsets: UNITS.offsets, partLevels: UNITS.levels };
  }

  dispose(): void {
    this.offsetTexture.dispose();
    this.levelTexture.dispose();
  }
}
