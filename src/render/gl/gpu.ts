import type { Color } from '../../model/scene.js';
import { pointAttributes } from './buffers.js';
import { DrawRanges } from './draw-ranges.js';
import { GpuQueue } from './gpu-queue.js';
import { MultisampleTarget } from './multisample-target.js';
import type { Steps } from '../../math/steps.js';
import { Program, type Defines, type Shader } from './program.js';
import type { OptionalWay } from './refusals.js';

/** Each draw states all of this, so that no pass inherits state from another. */
export interface DrawState {
  /** Colours are premultiplied. `mix` goes by the context's blend colour. */
  color: 'off' | 'replace' | 'blend' | 'mix';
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
const LONGEST_WAIT_MS = 1000;

export const premultiplied = ([r, g, b, a]: Color): Color => [r * a, g * a, b * a, a];

/** A context, what it can do, and its programs. */
export class Gpu {
  /** The ways that the driver lacks or has refused, each with the cause. */
  readonly refused = new Map<OptionalWay, string>();
  readonly target: MultisampleTarget;
  private readonly programs = new Map<string, Program>();
  readonly ranges: DrawRanges;
  readonly queue: GpuQueue;
  /** For draws whose vertices come from their index alone. Attribute 0 is a zero, so that no browser has to emulate its absence. */
  readonly noVertices: WebGLVertexArrayObject;
  /** Programs have been started that the GPU may not have been told of. */
  private hasNewPrograms = false;
  private readonly compilesInParallel: boolean;
  /** Set when first asked for, and again after each new program. */
  private fence: { sync: WebGLSync | null; since: number } | null = null;
  private current: Partial<DrawState> = {};

  constructor(readonly gl: WebGL2RenderingContext) {
    if (!gl.getExtension('WEBGL_clip_cull_distance')) this.refused.set('clipDistances', '');
    this.target = new MultisampleTarget(gl);
    this.compilesInParallel = gl.getExtension('KHR_parallel_shader_compile') !== null;
    this.ranges = new DrawRanges(gl);
    this.queue = new GpuQueue(gl);
    gl.bindVertexArray((this.noVertices = gl.createVertexArray()));
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, 4, gl.STATIC_DRAW);
    pointAttributes(gl, 4, [{ location: 0, size: 1, type: gl.UNSIGNED_INT, offset: 0 }], 1);
  }

  program(shader: Shader, defines: Defines = {}): Program {
    const key = shader.name + Object.values(defines).join();
    let program = this.programs.get(key);
    if (!program) {
      this.programs.set(key, (program = new Program(this.gl, shader, defines)));
      this.gl.deleteSync(this.fence?.sync ?? null);
      this.fence = null;
      this.hasNewPrograms = true;
    }
    return program;
  }

  /** Lets the GPU compile the programs that were asked for while the page does other work. */
  startCompiling(): void {
    if (this.hasNewPrograms) this.gl.flush();
    this.hasNewPrograms = false;
  }

  /** Waits for each program in turn. Done before a frame, this does not also wait for the frame's first draws. */
  *linkAll(canWait: boolean): Steps {
    for (const program of this.programs.values()) {
      if (program.isLinked) continue;
      // The answer changes only between tasks.
      while (canWait && (this.compilesInParallel ? program.isCompiling : this.isBusy())) yield 'waiting';
      program.link();
      yield;
    }
  }

  /** Whether the GPU is still making the context or its latest programs. Any question to it would wait for that. */
  isBusy(): boolean {
    const { gl } = this;
    if (!this.fence) {
      this.fence = { sync: gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0), since: performance.now() };
      gl.flush();
    }
    const { sync, since } = this.fence;
    const unsignalled = sync && gl.getSyncParameter(sync, gl.SYNC_STATUS) === gl.UNSIGNALED;
    return !!unsignalled && performance.now() - since < LONGEST_WAIT_MS;
  }

  forgetUnlinked(): void {
    for (const [key, program] of this.programs) if (!program.isLinked) this.programs.delete(key);
  }

  /** Clears colour to transparent, depth to far and stencil to zero, as far as `mask` says. */
  clear(mask: number): void {
    this.state({ color: 'replace', depth: 'any', writeDepth: true });
    this.gl.clear(mask);
  }

  /** Only what differs from the last state is sent. */
  state(state: DrawState): void {
    const { gl, current } = this;
    const { color, depth, writeDepth = false, stencil, cull, clockwise, offset, clipDistances = 0 } = state;
    this.current = state;
    if (color !== current.color) {
      const paints = color !== 'off';
      gl.colorMask(paints, paints, paints, paints);
      this.toggle(gl.BLEND, paints && color !== 'replace');
      if (color === 'blend') gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
      if (color === 'mix') gl.blendFunc(gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA);
    }
    if (depth !== current.depth || writeDepth !== !!current.writeDepth) {
      if (this.toggle(gl.DEPTH_TEST, depth !== 'any' || writeDepth))
        gl.depthFunc(depth === 'any' ? gl.ALWAYS : depth === 'nearer' ? gl.LEQUAL : gl.GREATER);
      gl.depthMask(writeDepth);
    }
    if (cull !== current.cull && this.toggle(gl.CULL_FACE, !!cull))
      gl.cullFace(cull === 'back' ? gl.BACK : gl.FRONT);
    if (!clockwise !== !current.clockwise) gl.frontFace(clockwise ? gl.CW : gl.CCW);
    if (offset !== current.offset && this.toggle(gl.POLYGON_OFFSET_FILL, !!offset))
      gl.polygonOffset(offset!, 2);
    if (stencil !== current.stencil && this.toggle(gl.STENCIL_TEST, !!stencil)) {
      if (stencil === 'count') {
        gl.stencilFunc(gl.ALWAYS, 0, 0xff);
        gl.stencilOpSeparate(gl.BACK, gl.KEEP, gl.KEEP, gl.INCR_WRAP);
        gl.stencilOpSeparate(gl.FRONT, gl.KEEP, gl.KEEP, gl.DECR_WRAP);
      } else {
        gl.stencilFunc(stencil === 'cover' ? gl.NOTEQUAL : gl.EQUAL, 0, 0xff);
        if (stencil === 'cover') gl.stencilOp(gl.KEEP, gl.ZERO, gl.ZERO);
        else gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
      }
    }
    let enabled = current.clipDistances ?? 0;
    while (enabled < clipDistances) gl.enable(CLIP_DISTANCE0 + enabled++);
    while (enabled > clipDistances) gl.disable(CLIP_DISTANCE0 + --enabled);
  }

  private toggle(capability: number, on: boolean): boolean {
    if (on) this.gl.enable(capability);
    else this.gl.disable(capability);
    return on;
  }
}
