/** A viewer's canvas: a WebGL one while it holds a context, and otherwise a still copy of its last picture. */
import type { Frame } from '../../render/frame.js';
import {
  hasSpareContext,
  serveQueue,
  takeContext,
  type ContextOwner,
  type PooledContext,
} from './context-pool.js';
import type { Size } from './viewport-observer.js';

/** `preparing` asks for another call soon. After `queued`, the owner is told when to try again. */
export type DrawResult = 'drawn' | 'preparing' | 'queued' | 'lost';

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

  constructor(
    private readonly holder: HTMLElement,
    readonly redraw: () => void,
  ) {
    this.blank();
  }

  get gl(): WebGL2RenderingContext | undefined {
    return this.context?.gl;
  }

  /** Makes a context while the model loads, if that takes none from another viewer. Throws without WebGL2. */
  *warmUp({ deviceWidth, deviceHeight }: Size): Generator<void> {
    if (this.context || !hasSpareContext()) return;
    this.take();
    yield;
    // In the meantime a frame may have been drawn, or the context given away.
    const context = this.context as PooledContext | null;
    if (!context || context.renderer.source) return;
    context.resize(deviceWidth || 1, deviceHeight || 1);
    context.renderer.warmUp();
  }

  /** Draws the frame, or works toward that until about the deadline. */
  draw(frame: Frame, deadline: number): DrawResult {
    const context = this.take();
    if (typeof context === 'string') return context;
    const { canvas, gl, renderer } = context;
    if (!gl.isContextLost()) {
      context.markUsed();
      if (!renderer.prepare(frame, deadline)) {
        this.busy = true;
        return 'preparing';
      }
      const { width, height } = frame.crop ?? frame;
      context.resize(width, height);
      // The browser gives a smaller buffer where the canvas is beyond its limits.
      const shrink = frame.crop ? 1 : gl.drawingBufferWidth / width;
      renderer.draw(
        shrink < 1
          ? {
              ...frame,
              width: gl.drawingBufferWidth,
              height: gl.drawingBufferHeight,
              pixelRatio: frame.pixelRatio * shrink,
            }
          : frame,
      );
      this.show(canvas);
    }
    this.rest();
    return gl.isContextLost() ? 'lost' : 'drawn';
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
    this.context = null;
    this.busy = false;
    this.show(document.createElement('canvas'));
  }

  private take(): PooledContext | 'queued' | 'lost' {
    const context = this.context ?? takeContext(this);
    if (typeof context !== 'string') this.context = context;
    return context;
  }

  private show(canvas: HTMLCanvasElement): void {
    if (canvas === this.element) return;
    canvas.part.add('canvas');
    this.holder.replaceChildren((this.element = canvas));
  }
}
