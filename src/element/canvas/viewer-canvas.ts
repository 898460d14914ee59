/** A viewer's canvas: a WebGL one while it holds a screen, and otherwise a still copy of its last picture. */
import type { Frame } from '../../render/frame.js';
import type { Size } from './viewport-observer.js';
import { hasSpareScreen, takeScreen, type Screen, type ScreenOwner } from './context-pool.js';

/** The work toward a first frame is done in steps of about this length, so that the page stays alive. */
export const STEP_MS = 20;

export function copyOf(source: HTMLCanvasElement, background?: string): HTMLCanvasElement {
  const copy = document.createElement('canvas');
  copy.width = source.width;
  copy.height = source.height;
  const context = copy.getContext('2d');
  if (context && background) {
    context.fillStyle = background;
    context.fillRect(0, 0, copy.width, copy.height);
  }
  context?.drawImage(source, 0, 0);
  return copy;
}

export class Stage implements ScreenOwner {
  private screen: Screen | null = null;
  private shown: HTMLCanvasElement | null = null;
  private uploadedAt = -Infinity;

  constructor(
    private readonly holder: HTMLElement,
    readonly repaint: () => void,
  ) {
    this.blank();
  }

  /** An upload that its viewer has stopped driving does not hold the screen for ever. */
  get busy(): boolean {
    return performance.now() - this.uploadedAt < 2000;
  }

  get gl(): WebGL2RenderingContext | undefined {
    return this.screen?.gl;
  }

  /** Makes a context while the model loads, if that takes none from another viewer. Throws without WebGL2. */
  *warmUp({ deviceWidth, deviceHeight }: Size): Generator<void> {
    if (this.screen || !hasSpareScreen()) return;
    this.screen = takeScreen(this);
    yield;
    // In the meantime a frame may have been drawn, or the screen given away.
    if (!this.screen || this.screen.renderer.subject) return;
    this.screen.resize(deviceWidth || 1, deviceHeight || 1);
    this.screen.renderer.warmUp();
  }

  /** Draws the frame and gives its canvas, or does a step toward that and gives null. */
  draw(frame: Frame, deadline = performance.now() + STEP_MS): HTMLCanvasElement | null {
    const screen = (this.screen ??= takeScreen(this));
    if (!screen || screen.gl.isContextLost()) return null;
    const { canvas, gl, renderer } = screen;
    screen.markUsed();
    const ready = renderer.prepare(frame, deadline);
    this.uploadedAt = ready ? -Infinity : performance.now();
    if (!ready) return null;
    screen.resize(frame.width, frame.height);
    // The browser gives a smaller buffer where the canvas is beyond its limits.
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    renderer.draw({ ...frame, width, height, pixelRatio: (frame.pixelRatio * width) / frame.width });
    this.show(canvas);
    return gl.isContextLost() ? null : canvas;
  }

  surrender(): void {
    if (this.shown && this.shown === this.screen?.canvas) this.show(copyOf(this.shown));
    this.screen = null;
  }

  /** Shows nothing, and frees the context. */
  blank(): void {
    this.screen?.close();
    this.screen = null;
    this.uploadedAt = -Infinity;
    this.show(document.createElement('canvas'));
  }

  private show(canvas: HTMLCanvasElement): void {
    if (canvas === this.shown) return;
    canvas.part.add('canvas');
    this.holder.replaceChildren((this.shown = canvas));
  }
}
