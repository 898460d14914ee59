import { withRoom } from '../../math/collections/growable.js';
import { UNITS } from '../gl/buffers.js';
import { DataTexture } from '../gl/data-texture.js';
import type { Uniforms } from '../gl/program.js';

export const SEGMENT_WORDS = 8;

/** Lines that are made on the CPU. They sit in a texture, so that a triangle's corners need no copies of their segment. */
export class SegmentBuffer {
  /** For each end: a point, and pixels along the chain or, for an outline, first the size of the detail and then the part. */
  data = new Float32Array(0);
  count = 0;
  private readonly texture: DataTexture;

  constructor(gl: WebGL2RenderingContext) {
    this.texture = new DataTexture(gl, UNITS.segments, 'RGBA32F');
  }

  /** Gives `data` with room for so many more segments. */
  reserve(more: number): Float32Array {
    return (this.data = withRoom(this.data, (this.count + more) * SEGMENT_WORDS));
  }

  upload(): void {
    const { texture } = this;
    if (2 * this.count > texture.capacity) texture.reserve(3 * this.count);
    this.count = Math.min(this.count, texture.capacity / 2);
    texture.write(0, this.data, 2 * this.count);
  }

  bind(): Uniforms {
    this.texture.bind();
    return { segments: UNITS.segments, rowBits: this.texture.rowBits };
  }

  dispose(): void {
    this.texture.dispose();
  }
}
