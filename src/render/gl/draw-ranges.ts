import { withRoom } from '../../math/collections/growable.js';
import type { Steps } from '../../math/steps.js';

/** Firefox refuses a draw of 30 million vertices, and a frame can pause only between draws. Any primitive divides it. */
export const MOST_A_DRAW = 600_000;

/** What a range is worth in items where one call takes many, and what a call of its own is worth in vertices. */
const [RANGE_ITEMS, CALL_VERTICES] = [24, 4000];

/** Ranges of static buffers, and their draws. Close ranges are joined, so what lies between must be harmless to draw. */
export class DrawRanges {
  /** All that have been drawn. */
  vertices = 0;
  private firsts = new Int32Array(64);
  private counts = new Int32Array(64);
  private length = 0;
  private instances = 1;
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
    instances: number,
  ): void {
    const gap =
      instances > 1
        ? CALL_VERTICES / instances
        : size * (this.multiDraw ? RANGE_ITEMS : Math.max(starts[to] - starts[from], 64 * 256) / 64);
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
    this.instances = instances;
  }

  /** Takes one range of vertices. */
  take(first: number, count: number): void {
    this.firsts[0] = first;
    this.counts[0] = count;
    this.length = count ? 1 : 0;
    this.instances = 1;
  }

  /** Takes another. */
  add(first: number, count: number): void {
    (this.firsts = withRoom(this.firsts, this.length + 1))[this.length] = first;
    (this.counts = withRoom(this.counts, this.length + 1))[this.length++] = count;
  }

  /** Draws that primitive, from the vertices in turn unless `indexed`, or else indexed triangles. It uses the ranges up. */
  *draw(primitive?: number, indexed = primitive === undefined): Steps {
    primitive ??= this.gl.TRIANGLES;
    const { firsts, counts, length } = this;
    for (let from = 0; from < length;) {
      let [to, sum] = [from, 0];
      while (to < length && sum + counts[to] <= MOST_A_DRAW) sum += counts[to++];
      if (to > from) {
        this.send(primitive, indexed, from, to);
      } else {
        const [rest, left] = [firsts[from] + MOST_A_DRAW, counts[from] - MOST_A_DRAW];
        sum = counts[from] = MOST_A_DRAW;
        this.send(primitive, indexed, from, from + 1);
        [firsts[from], counts[from]] = [rest, left];
      }
      from = to;
      this.vertices += sum * this.instances;
      yield;
    }
  }

  private send(primitive: number, indexed: boolean, from: number, to: number): void {
    const { gl, firsts, counts, instances } = this;
    const { UNSIGNED_INT } = gl;
    const many = instances === 1 && to - from > 1 && this.multiDraw;
    if (indexed) {
      for (let i = from; i < to; i++) {
        firsts[i] *= 4;
        if (instances > 1) gl.drawElementsInstanced(primitive, counts[i], UNSIGNED_INT, firsts[i], instances);
        else if (!many) gl.drawElements(primitive, counts[i], UNSIGNED_INT, firsts[i]);
      }
      if (many) many.multiDrawElementsWEBGL(primitive, counts, from, UNSIGNED_INT, firsts, from, to - from);
    } else if (many) {
      many.multiDrawArraysWEBGL(primitive, firsts, from, counts, from, to - from);
    } else {
      for (let i = from; i < to; i++) {
        if (instances > 1) gl.drawArraysInstanced(primitive, firsts[i], counts[i], instances);
        else gl.drawArrays(primitive, firsts[i], counts[i]);
      }
    }
  }
}
