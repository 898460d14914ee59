/** A viewer's canvas: a WebGL one while it holds a context, and otherwise a still copy of its last picture. */
import type { Frame } from '../../render/frame.js';
import type { Renderer } from '../../render/renderer.js';
import { warmUpFrame, type WarmUp } from '../../render/warm-up.js';
import {
  hasSpareContext,
  serveQueue,
  takeContext,
  type ContextOwner,
  type PooledContext,
} from './context-pool.js';

/**
 * `drafted` is drawn but not final. `preparing` asks for another call soon, and `unfinished` for one with the same frame.
 * After `queued`, the owner is told when to try again.
 */
export type DrawResult = 'drawn' | 'drafted' | 'preparing' | 'unfinished' | 'queued' | 'lost';

function copyOf(source: HTMLCanvasElement): HTMLCanvasElement {
  const copy = Object.assign(document.createElement('canvas'), {
    width: source.width,
    height: source.height,
  });
  copy.getContext('2d')?.drawImage(source, 0, 0);
  return copy;
}

export class ViewerCanvas implements ContextOwner {
  busy = false;
  /** What the page sees. */
  element!: HTMLCanvasElement;
  private context: PooledContext | null = null;
  private shrunk: { of: Frame; frame: Frame } | null = null;

  constructor(
    private readonly holder: HTMLElement,
    readonly redraw: () => void,
  ) {
    this.blank();
  }

  warningsFor(frame: Frame): string[] {
    return this.context?.renderer.fallbacks.warningsFor(frame) ?? [];
  }

  get renderer(): Renderer | undefined {
    return this.context?.renderer;
  }

  get gl(): WebGL2RenderingContext | undefined {
    return this.context?.gl;
  }

  /** Makes a context while the model loads, if that takes none from another viewer. Throws without WebGL2. */
  *warmUp(given: WarmUp): Generator<void> {
    const { width, height } = given;
    if (this.context || !hasSpareContext(width * height)) return;
    const context = this.take(width * height);
    if (typeof context === 'string') return;
    const frame = warmUpFrame(given);
    for (let sized = false; ;) {
      yield;
      // In the meantime the model may have come, or the context been given away.
      if (context.gl !== this.gl || (context.renderer.source ?? frame.source) !== frame.source) return;
      if (sized && context.renderer.prepare(frame, performance.now() + 10)) break;
      // A resize waits for the GPU.
      if ((sized ||= !context.renderer.gpu.isBusy())) context.resize(width, height);
    }
    context.renderer.draw(frame);
    context.gl.flush();
  }

  /** Does all for a frame but draw it, for as long as the viewer holds a context. */
  *prepareUnseen(frame: Frame): Generator<void> {
    while (this.context && !this.context.gl.isContextLost()) {
      if (this.context.renderer.prepare(frame, performance.now() + 10)) return;
      yield;
    }
  }

  /** Draws the frame, or works toward that until about the deadline. */
  draw(frame: Frame, deadline: number): DrawResult {
    const { width, height } = frame.crop ?? frame;
    const context = this.take(width * height);
    if (typeof context === 'string') return context;
    let result: ReturnType<Renderer['draw']> = 'draft';
    const { canvas, gl, renderer } = context;
    if (!gl.isContextLost()) {
      context.markUsed();
      const own = this.shrunk?.of === frame ? this.shrunk.frame : frame;
      if (!renderer.prepare(own, deadline)) {
        this.busy = true;
        return 'preparing';
      }
      context.resize(width, height);
      result = renderer.draw(own === frame ? this.withinLimits(frame, gl) : own, deadline < Infinity);
      if (result === 'unfinished') {
        this.busy = true;
        return result;
      }
      this.show(canvas);
    }
    this.rest();
    return gl.isContextLost() ? 'lost' : result === 'final' ? 'drawn' : 'drafted';
  }

  /** Lets others have the context, should they need it. */
  rest(): void {
    if (!this.busy) return;
    this.busy = false;
    serveQueue();
  }

  surrender(): void {
    if (this.element === this.context?.canvas) this.show(copyOf(this.element));
    this.context = null;
    this.busy = false;
  }

  /** Shows nothing, and frees the context. */
  blank(): void {
    this.context?.close();
    this.context = this.shrunk = null;
    this.busy = false;
    this.show(document.createElement('canvas'));
  }

  /** The browser gives a smaller buffer where the canvas is beyond its limits. */
  private withinLimits(of: Frame, gl: WebGL2RenderingContext): Frame {
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    const isSmaller = !of.crop && width < of.width;
    const pixelRatio = (of.pixelRatio * width) / of.width;
    this.shrunk = isSmaller ? { of, frame: { ...of, width, height, pixelRatio } } : null;
    return this.shrunk?.frame ?? of;
  }

  private take(pixels: number): PooledContext | 'queued' | 'lost' {
    const context = this.context ?? takeContext(this, pixels);
    if (typeof context !== 'string') this.context = context;
    return context;
  }

  private show(canvas: HTMLCanvasElement): void {
    if (canvas === this.element) return;
    canvas.part.add('canvas');
    this.holder.replaceChildren((this.element = canvas));
  }
}
