import type { Color } from '../../model/scene.js';
import { MAX_PLANES } from '../../section/plane.js';
import { Program, type Defines, type Shader } from './program.js';

/** Each draw states all of this, so that no pass inherits state from another. */
export interface DrawState {
  /** Colours are premultiplied. */
  color: 'off' | 'replace' | 'blend';
  depth: 'any' | 'nearer' | 'farther';
  writeDepth?: boolean;
  /**
   * `count`: back faces up, front faces down. `cover`: draw where the count is not zero, and zero it.
   * `claim`: only the first draw to reach a sample may colour it.
   */
  stencil?: 'count' | 'cover' | 'claim';
  cull?: 'back' | 'front';
  clockwise?: boolean;
  /** Pushes faces back by their depth across this many pixels, so that lines on them win. */
  offset?: number;
  /** How many hardware clip distances the program writes. */
  clipDistances?: number;
}

const CLIP_DISTANCE0 = 0x3000;

export const premultiplied = ([r, g, b, a]: Color): Color => [r * a, g * a, b * a, a];

/** A context, what it can do, and its programs. */
export class Gpu {
  readonly hasClipDistances: boolean;
  readonly multisampled: boolean;
  private readonly programs = new Map<string, Program>();
  private clipDistances = 0;

  constructor(readonly gl: WebGL2RenderingContext) {
    this.hasClipDistances = gl.getExtension('WEBGL_clip_cull_distance') !== null;
    this.multisampled = gl.getParameter(gl.SAMPLES) > 1;
  }

  program(shader: Shader, defines: Defines = {}): Program {
    const key = shader.name + Object.values(defines).join();
    let program = this.programs.get(key);
    if (!program)
      this.programs.set(key, (program = new Program(this.gl, shader, { MAX_PLANES, ...defines })));
    return program;
  }

  /** Waits for each program in turn. Done before a frame, this does not also wait for the frame's first draws. */
  *linkAll(): Generator<void> {
    for (const program of this.programs.values()) yield void program.linked();
  }

  /** Clears colour to transparent, depth to far and stencil to zero, as far as `mask` says. */
  clear(mask: number): void {
    this.state({ color: 'replace', depth: 'any', writeDepth: true });
    this.gl.clear(mask);
  }

  state({
    color,
    depth,
    writeDepth = false,
    stencil,
    cull,
    clockwise,
    offset,
    clipDistances = 0,
  }: DrawState): void {
    const { gl } = this;
    const paints = color !== 'off';
    gl.colorMask(paints, paints, paints, paints);
    if (this.toggle(gl.BLEND, color === 'blend')) gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    if (this.toggle(gl.DEPTH_TEST, depth !== 'any' || writeDepth)) {
      gl.depthFunc(depth === 'any' ? gl.ALWAYS : depth === 'nearer' ? gl.LEQUAL : gl.GREATER);
    }
    gl.depthMask(writeDepth);
    if (this.toggle(gl.CULL_FACE, !!cull)) gl.cullFace(cull === 'back' ? gl.BACK : gl.FRONT);
    gl.frontFace(clockwise ? gl.CW : gl.CCW);
    if (this.toggle(gl.POLYGON_OFFSET_FILL, !!offset)) gl.polygonOffset(offset!, 2);
    this.toggle(gl.STENCIL_TEST, !!stencil);
    if (stencil === 'count') {
      gl.stencilFunc(gl.ALWAYS, 0, 0xff);
      gl.stencilOpSeparate(gl.BACK, gl.KEEP, gl.KEEP, gl.INCR_WRAP);
      gl.stencilOpSeparate(gl.FRONT, gl.KEEP, gl.KEEP, gl.DECR_WRAP);
    } else if (stencil) {
      gl.stencilFunc(stencil === 'cover' ? gl.NOTEQUAL : gl.EQUAL, 0, 0xff);
      gl.stencilOp(gl.KEEP, gl.KEEP, stencil === 'cover' ? gl.ZERO : gl.INCR);
    }
    while (this.clipDistances < clipDistances) gl.enable(CLIP_DISTANCE0 + this.clipDistances++);
    while (this.clipDistances > clipDistances) gl.disable(CLIP_DISTANCE0 + --this.clipDistances);
  }

  private toggle(capability: number, on: boolean): boolean {
    if (on) this.gl.enable(capability);
    else this.gl.disable(capability);
    return on;
  }
}
