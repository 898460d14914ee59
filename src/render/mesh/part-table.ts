/** Each part's data, in a texture that the shaders read, so that restyling or placing a part rebuilds nothing. */
import { LastInputs } from '../../math/last-inputs.js';
import { accentOf, type Frame } from '../frame.js';
import { packColor, UNITS } from '../gl/buffers.js';
import { DataTexture } from '../gl/data-texture.js';
import type { Defines, Uniforms } from '../gl/program.js';
import type { BufferLayout } from './buffer-layout.js';

/** As in `shaders/parts.glsl`. A part's own colour is `COLORED` where it is opaque, and else `TRANSLUCENT`. */
export const [HIDDEN, UNCUT, COLORED, TRANSLUCENT, PLACED, HIGHLIGHTED] = [1, 2, 4, 8, 16, 32];

/** A texel of flags and colour, and three for the rows of a matrix. */
const WORDS = 16;
const PARTS_A_ROW = 512;

export class PartTable {
  /** The flags that any part has. */
  anyFlags = 0;
  /** Counts the changes of the styles. */
  version = 0;
  private readonly inputs = new LastInputs();
  private readonly words: Uint32Array;
  private readonly texture: DataTexture;

  constructor(
    gl: WebGL2RenderingContext,
    private readonly layout: BufferLayout,
  ) {
    const count = layout.model.parts.length;
    this.words = new Uint32Array(WORDS * count);
    const floats = new Float32Array(this.words.buffer);
    layout.placements.forEach((matrix, id) => {
      for (let i = 0; i < 12; i++) floats[WORDS * id + 4 + i] = matrix![4 * (i & 3) + (i >> 2)];
    });
    this.texture = new DataTexture(gl, UNITS.parts, 'RGBA32UI');
    this.texture.reserve(4 * count);
    this.texture.write(0, this.words, 4 * count);
  }

  flagsOf(id: number): number {
    return this.words[WORDS * id];
  }

  /** Sends the rows that have changed. */
  update({ cutting: { styles }, highlighted, theme }: Frame): void {
    if (!this.inputs.changed([styles, highlighted, highlighted?.size && theme])) return;
    this.version++;
    const accent = accentOf(theme);
    const { words, layout } = this;
    let [first, last] = [Infinity, -1];
    this.anyFlags = 0;
    styles.forEach(({ hide, ghost, uncut, color: own }, id) => {
      const standsOut = highlighted?.has(id);
      const color = standsOut ? accent : own;
      const flags =
        (standsOut ? HIGHLIGHTED : 0) |
        // Ghosts are drawn from a table of their own.
        (hide || ghost ? HIDDEN : 0) |
        (uncut ? UNCUT : 0) |
        (color ? (color[3] < 1 ? TRANSLUCENT : COLORED) : 0) |
        (layout.placements[id] ? PLACED : 0);
      const packed = color ? packColor(color) >>> 0 : 0;
      this.anyFlags |= flags;
      if (words[WORDS * id] === flags && words[WORDS * id + 1] === packed) return;
      words.set([flags, packed], WORDS * id);
      [first, last] = [Math.min(first, id - (id % PARTS_A_ROW)), id];
    });
    if (last >= 0) this.texture.write(4 * first, words, 4 * (last + 1 - first), 4 * first);
  }

  /** Shaders leave out the look-ups that no part needs. */
  definesFor(instanced: boolean): Defines {
    return { STYLED: instanced || !!(this.anyFlags & ~PLACED), PLACEMENTS: instanced };
  }

  bind(): Uniforms {
    this.texture.bind();
    return { parts: UNITS.parts };
  }

  dispose(): void {
    this.texture.dispose();
  }
}
