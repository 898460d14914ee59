import { withRoom } from '../../math/collections/growable.js';

/** Ranges of static buffers for one draw. Close ranges are joined, so what lies between must be harmless to draw. */
export class DrawRanges {
  private firsts = new Int32Array(64);
  private counts = new Int32Array(64);
  private length = 0;
  /** Null also where the driver offers it, and then refuses its draws. */
  multiDraw: WEBGL_multi_draw | null;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.multiDraw = gl.getExtension('WEBGL_multi_draw');
  }

  /**
   * Takes the clusters from `from` up to `to` whose state has all of `bits`. `starts` has the first item of each, and
   * an item has `size` vertices.
   */
  collect(
    starts: Uint32Array,
    states: Uint8Array,
    bits: number,
    from: number,
    to: number,
    size: number,
  ): void {
    // A range costs the driver about as much as a few dozen items, and a draw of its own costs the page far more.
    const gap = size * (this.multiDraw ? 24 : Math.max(starts[starts.length - 1] - starts[0], 64 * 256) / 64);
    const firsts = (this.firsts = withRoom(this.firsts, to - from));
    const counts = (this.counts = withRoom(this.counts, to - from));
    let last = -1;
    for (let cluster = from; cluster < to; cluster++) {
      if ((states[cluster] & bits) !== bits) continue;
      const first = size * starts[cluster];
      const end = size * starts[cluster + 1];
      if (first === end) continue;
      if (last < 0 || first - firsts[last] - counts[last] > gap) firsts[++last] = first;
      counts[last] = end - firsts[last];
    }
    this.length = last + 1;
  }

  drawArrays(mode: number): void {
    const { firsts, counts, length } = this;
    if (this.multiDraw && length > 1) this.multiDraw.multiDrawArraysWEBGL(mode, firsts, 0, counts, 0, length);
    else for (let i = 0; i < length; i++) this.gl.drawArrays(mode, firsts[i], counts[i]);
  }

  /** Uses the ranges up. */
  drawTriangles(): void {
    const { gl, firsts: offsets, counts, length } = this;
    for (let i = 0; i < length; i++) offsets[i] *= 4;
    if (this.multiDraw && length > 1)
      this.multiDraw.multiDrawElementsWEBGL(gl.TRIANGLES, counts, 0, gl.UNSIGNED_INT, offsets, 0, length);
    else
      for (let i = 0; i < length; i++) gl.drawElements(gl.TRIANGLES, counts[i], gl.UNSIGNED_INT, offsets[i]);
    this.length = 0;
  }
}
