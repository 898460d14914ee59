/** The hatch shader's inputs: polygons in a cutting plane that paint cap and hatch wherever the stencil count is not zero. */
import fragment from '../../../shaders/hatch.frag.glsl';
import vertex from '../../../shaders/hatch.vert.glsl';
import parts from '../../../shaders/parts.glsl';
import { cached } from '../../math/collections/maps.js';
import { product } from '../../math/matrix.js';
import type { Color } from '../../model/scene.js';
import { scaled, type Matrix } from '../../math/vector.js';
import { HATCH_PATTERNS, type HatchPattern, type LineFamily } from '../../section/hatch/hatch-patterns.js';
import type { PlaneFrame } from '../../section/plane.js';
import { packColor, pointAttributes, StreamBuffer } from '../gl/buffers.js';
import { premultiplied, type DrawState, type Gpu } from '../gl/gpu.js';
import type { Defines, Program, Shader, Uniforms } from '../gl/program.js';
import { withRoom } from '../../math/collections/growable.js';
import type { Projection } from '../projection.js';
import type { CapPaint } from './cap-paint.js';

const SHADER = { name: 'hatch', vertex: parts + vertex, fragment };

const RADIANS = Math.PI / 180;

/** What lighting adds to caps. */
interface HatchEffects {
  uniforms: Uniforms;
  program(shader: Shader, defines: Defines, use: 'cap'): Program;
}

/** The same shader, without lines to draw, serves to count into the stencil. */
export const countProgram = (gpu: Gpu, moved = false): Program => gpu.program(SHADER, { MOVED: moved });

/** A plain cover has no ink, so any pattern's shader can draw it. */
const familiesOf = (pattern: HatchPattern): LineFamily[] =>
  HATCH_PATTERNS[HATCH_PATTERNS[pattern].length ? pattern : 'lines'];

export function hatchProgram(
  gpu: Gpu,
  pattern: HatchPattern,
  effects: HatchEffects | null,
  moved = false,
): Program {
  const families = familiesOf(pattern);
  const defines = { FAMILIES: families.length, DASHED: families.some(({ dash }) => dash), MOVED: moved };
  return effects?.program(SHADER, defines, 'cap') ?? gpu.program(SHADER, defines);
}

const patternUniforms = new Map<HatchPattern, Uniforms>();

const uniformsOf = (pattern: HatchPattern): Uniforms =>
  cached(patternUniforms, pattern, () => ({
    families: familiesOf(pattern).flatMap(({ turn, offset, spacing }) => [
      Math.cos(turn * RADIANS),
      Math.sin(turn * RADIANS),
      offset,
      spacing,
    ]),
    dashes: familiesOf(pattern).flatMap(({ dash, dashStart, stagger }) =>
      dash ? [dash[0], dash[0] + dash[1], dashStart, stagger] : [0, 0, 0, 0],
    ),
  }));

/** Vertices that one draw covers. */
export interface HatchRun {
  pattern: HatchPattern;
  first: number;
  count: number;
}

const VERTEX_WORDS = 7;

/** From a plane's u and v, over the model's radius, to clip space. */
export function planeToClip({ origin, u, v }: PlaneFrame, projection: Projection): Matrix {
  const fromCentre = origin.map((value, axis) => value - projection.fromUnit[12 + axis]);
  return product(projection.unitToClip, [
    ...u,
    0,
    ...v,
    0,
    0,
    0,
    0,
    0,
    ...scaled(fromCentre, 1 / projection.radius),
    1,
  ]);
}

const packed = (color: Color): number => packColor(premultiplied(color));

const over = (top: Color, below: Color): Color => {
  const alpha = top[3] + below[3] * (1 - top[3]);
  const mix = (i: number): number => (top[i] * top[3] + below[i] * (alpha - top[3])) / (alpha || 1);
  return [mix(0), mix(1), mix(2), alpha];
};

export class HatchPainter {
  private readonly buffer: StreamBuffer;
  private readonly vertexArray: WebGLVertexArrayObject;
  private floats = new Float32Array(0);
  private words = new Uint32Array(0);
  private count = 0;

  constructor(private readonly gpu: Gpu) {
    const { gl } = gpu;
    this.buffer = new StreamBuffer(gl, gl.ARRAY_BUFFER);
    this.vertexArray = gl.createVertexArray();
    gl.bindVertexArray(this.vertexArray);
    this.buffer.bind();
    pointAttributes(gl, 4 * VERTEX_WORDS, [
      { location: 0, size: 2, type: gl.FLOAT, offset: 0 },
      { location: 1, size: 2, type: gl.FLOAT, offset: 8 },
      { location: 2, size: 4, type: gl.UNSIGNED_BYTE, offset: 16 },
      { location: 3, size: 4, type: gl.UNSIGNED_BYTE, offset: 20 },
      { location: 4, size: 1, type: gl.FLOAT, offset: 24 },
    ]);
  }

  /** Adds a convex polygon of u, v pairs, and extends the last of `runs` with it where one draw can serve both. */
  add(polygon: number[], { paper, ink, hatch }: CapPaint, radius: number, runs: HatchRun[], part = 0): void {
    const { pattern, angle, pitch } = hatch;
    const lined = HATCH_PATTERNS[pattern].length > 0;
    const count = 3 * Math.max(polygon.length / 2 - 2, 0);
    const last = runs.at(-1);
    if (last && (!lined || last.pattern === pattern || last.pattern === 'none')) {
      last.count += count;
      if (lined) last.pattern = pattern;
    } else {
      runs.push({ pattern: lined ? pattern : 'none', first: this.count, count });
    }

    const floats = (this.floats = withRoom(this.floats, (this.count + count) * VERTEX_WORDS));
    if (this.words.buffer !== floats.buffer) this.words = new Uint32Array(floats.buffer);
    const density = lined ? radius / pitch : 1;
    const paperWord = packed(pattern === 'solid' ? over(ink, paper) : paper);
    const inkWord = lined ? packed(ink) : 0;
    const [across, up] = [Math.cos(angle * RADIANS) * density, Math.sin(angle * RADIANS) * density];
    for (let i = 0; i < count; i++) {
      const corner = i % 3 && Math.floor(i / 3) + (i % 3);
      const at = this.count++ * VERTEX_WORDS;
      floats[at] = polygon[2 * corner] / radius;
      floats[at + 1] = polygon[2 * corner + 1] / radius;
      floats[at + 2] = across;
      floats[at + 3] = up;
      this.words[at + 4] = paperWord;
      this.words[at + 5] = inkWord;
      floats[at + 6] = part;
    }
  }

  /** Sends what was added, and starts anew. */
  upload(): void {
    this.buffer.write(this.words, this.count * VERTEX_WORDS);
    this.count = 0;
  }

  draw(
    runs: HatchRun[],
    matrix: Matrix,
    pixelRatio: number,
    state: DrawState,
    effects: HatchEffects | null,
  ): void {
    const { gl } = this.gpu;
    for (const { pattern, first, count } of runs) {
      this.use(pattern, { planeToClip: matrix, pixelRatio }, state, effects);
      gl.drawArrays(gl.TRIANGLES, first, count);
    }
  }

  /** Sets up for draws of its vertices. */
  use(
    pattern: HatchPattern,
    uniforms: Uniforms,
    state: DrawState,
    effects: HatchEffects | null,
    moved?: boolean,
  ): void {
    const { gpu } = this;
    gpu.gl.bindVertexArray(this.vertexArray);
    gpu.state(state);
    hatchProgram(gpu, pattern, effects, moved).use(
      uniformsOf(pattern),
      effects && effects.uniforms,
      uniforms,
    );
  }
}
