import { Refusal, type OptionalWay } from './refusals.js';

export interface Shader {
  name: string;
  /** What is given up if a driver refuses it. */
  way?: OptionalWay;
  vertex: string;
  fragment: string;
}

export type Defines = Record<string, number | boolean>;
export type Uniforms = Record<string, number | number[] | Float32Array>;

type Setters = Map<string, (value: number[]) => void>;

const COMPLETION_STATUS = 0x91b1;
/** After this the page waits for the program, as it does without the extension. */
const LONGEST_COMPILE_MS = 5000;
const PRECISION = 'precision highp float;precision highp int;\n';

/** One variant of a shader. Linking starts at once, and is waited for only at first use. */
export class Program {
  private readonly handle: WebGLProgram;
  private setters: Setters | null = null;
  private readonly since = performance.now();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly shader: Shader,
    private readonly defines: Defines,
  ) {
    const header = Object.entries(defines)
      .filter(([, value]) => value !== false)
      .map(([name, value]) => `#define ${name} ${+value}\n`)
      .join('');
    this.handle = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, shader.vertex],
      [gl.FRAGMENT_SHADER, PRECISION + shader.fragment],
    ] as const) {
      const stage = gl.createShader(type);
      if (!stage) return;
      gl.shaderSource(stage, `#version 300 es\n${header}${source}`);
      gl.compileShader(stage);
      gl.attachShader(this.handle, stage);
    }
    gl.linkProgram(this.handle);
  }

  get isLinked(): boolean {
    return !!this.setters;
  }

  /** Needs `KHR_parallel_shader_compile`. A lost context says no. */
  get isCompiling(): boolean {
    const isDone = this.gl.getProgramParameter(this.handle, COMPLETION_STATUS) !== false;
    return !isDone && performance.now() - this.since < LONGEST_COMPILE_MS;
  }

  /** Uniforms that this variant lacks are passed over. A sampler's value is its texture unit. */
  use(...uniforms: (Uniforms | null)[]): void {
    this.gl.useProgram(this.handle);
    for (const some of uniforms) if (some) this.set(some);
  }

  set(uniforms: Uniforms): void {
    const setters = this.link();
    for (const name in uniforms) {
      const value = uniforms[name];
      setters.get(name)?.(typeof value === 'number' ? [value] : (value as number[]));
    }
  }

  /** The first call waits for the GPU, and so also for any draws that were issued before it. */
  link(): Setters {
    return (this.setters ??= this.findSetters());
  }

  private findSetters(): Setters {
    const { gl, handle } = this;
    if (!gl.getProgramParameter(handle, gl.LINK_STATUS) && !gl.isContextLost()) {
      const logs = gl.getAttachedShaders(handle)?.map((stage) => gl.getShaderInfoLog(stage)) ?? [];
      const message = `the ${this.shader.name} shader failed: ${gl.getProgramInfoLog(handle)} ${logs.join(' ')}`;
      const way = this.defines.CLIP_DISTANCES ? 'clipDistances' : this.shader.way;
      throw way ? new Refusal(way, message) : new Error(message);
    }
    const setters: Setters = new Map();
    for (let index = gl.getProgramParameter(handle, gl.ACTIVE_UNIFORMS) - 1; index >= 0; index--) {
      const info = gl.getActiveUniform(handle, index);
      if (!info) continue;
      const at = gl.getUniformLocation(handle, info.name);
      const byType: Record<number, (value: number[]) => void> = {
        [gl.FLOAT]: (value) => gl.uniform1fv(at, value),
        [gl.FLOAT_VEC2]: (value) => gl.uniform2fv(at, value),
        [gl.FLOAT_VEC3]: (value) => gl.uniform3fv(at, value),
        [gl.FLOAT_VEC4]: (value) => gl.uniform4fv(at, value),
        [gl.FLOAT_MAT4]: (value) => gl.uniformMatrix4fv(at, false, value),
        [gl.INT_VEC2]: (value) => gl.uniform2iv(at, value),
      };
      const send = byType[info.type] ?? ((value) => gl.uniform1iv(at, value));
      // Most uniforms keep their value from frame to frame, and comparing is far cheaper than sending.
      const last: number[] = [];
      setters.set(info.name.replace('[0]', ''), (value) => {
        let same = true;
        for (let i = 0; i < value.length; i++) {
          same &&= last[i] === value[i];
          last[i] = value[i];
        }
        if (!same) send(value);
      });
    }
    return setters;
  }
}
