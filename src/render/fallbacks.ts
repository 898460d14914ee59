/** Decides what follows when a driver refuses something: another way, a plainer picture, or an error. */
import type { Steps } from '../math/steps.js';
import { SectionViewerError } from '../model/errors.js';
import type { Frame } from './frame.js';
import type { Gpu } from './gl/gpu.js';
import { outOfMemory, Refusal, takeErrors, unconfirmed, type OptionalWay } from './gl/refusals.js';
import { SHADER as COPY } from './passes/present.js';

/** Has the frame prepared once more, with nothing given up. */
const DOUBT = new Error();

export class Fallbacks {
  /** The frame is being prepared for the second time, from a context without errors. */
  private isRetry = false;
  private hasTriedMultiDraw = false;

  constructor(private readonly gpu: Gpu) {}

  /** What the frame's picture lacks on this GPU. */
  warningsFor({ lighting, displayMode, cuts }: Frame): string[] {
    const { refused, target } = this.gpu;
    const losses: [unknown, string, string?][] = [
      [lighting, 'Shadows, occlusion and realistic shading are left out', refused.get('lighting')],
      [displayMode === 'hidden-line', 'Dashes are uneven round curves', refused.get('dashes')],
      [!cuts, 'Stencil caps have no outlines', refused.get('sobel')],
      [!target.samples, 'Edges are not smoothed', 'it refuses multisampling'],
    ];
    return losses.flatMap(([shows, loss, cause]) =>
      shows && cause ? `${loss}, as this GPU lacks something: ${cause}` : [],
    );
  }

  /** Runs work that the picture can do without, so that memory which it is refused is not blamed on the model. */
  *attempt(way: OptionalWay, work: Steps): Steps {
    this.confirmMemory();
    for (const step of work) {
      this.confirmMemory(way);
      yield step;
    }
    this.confirmMemory(way);
  }

  /** Call when all is ready for a frame. Throws if any of it was refused. */
  confirm(): void {
    this.confirmMemory();
    this.isRetry = false;
    if (this.hasTriedMultiDraw) return;
    this.hasTriedMultiDraw = true;
    const { gl, ranges, noVertices } = this.gpu;
    this.gpu.program(COPY).use();
    gl.bindVertexArray(noVertices);
    const zero = new Int32Array(1);
    ranges.multiDraw?.multiDrawArraysWEBGL(gl.TRIANGLES, zero, 0, zero, 0, 1);
    if (ranges.multiDraw && takeErrors(gl).length) ranges.multiDraw = null;
  }

  /** Gives up what the error is due to, so that the frame can be prepared anew. Throws it where nothing would help. */
  recover(error: unknown, { lighting }: Frame): void {
    const { gl, refused } = this.gpu;
    if (error !== DOUBT) {
      const way = error instanceof Refusal ? error.way : lighting && 'lighting';
      if (!way || refused.has(way) || error instanceof SectionViewerError) throw error;
      this.isRetry = false;
      refused.set(way, (error as Error).message.slice(0, 200));
    }
    this.gpu.forgetUnlinked();
    // What they belong to is about to be freed.
    takeErrors(gl);
  }

  /**
   * Drivers also refuse a size as an invalid value or operation. Such an error may be older than the allocation, though,
   * and a lack of memory may be that of samples which have yet to be tried. These count only if they come again.
   */
  private confirmMemory(way?: OptionalWay): void {
    const { gl, target } = this.gpu;
    const errors = unconfirmed.delete(gl) ? takeErrors(gl) : [];
    if (!errors.length) return;
    if (this.isRetry || (errors.includes(gl.OUT_OF_MEMORY) && target.isChecked))
      throw way ? new Refusal(way, 'it has too little memory') : outOfMemory();
    this.isRetry = true;
    throw DOUBT;
  }
}
