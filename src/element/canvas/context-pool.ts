/**
 * The page's WebGL contexts. Browsers allow about 16, so viewers share a smaller number: one that needs to draw
 * takes over the canvas of the one that has rested longest, with its programs and buffers.
 */
import { SectionViewerError } from '../../model/errors.js';
import { CONTEXT_OPTIONS, Renderer } from '../../render/renderer.js';

export interface ScreenOwner {
  /** It is part of the way through an upload. */
  readonly busy: boolean;
  /** The screen is about to go to another viewer, or has been lost for good. */
  surrender(): void;
  /** The picture is gone, and needs drawing again. */
  repaint(): void;
}

/** Leaves room for the page's other uses of WebGL, also on phones, which allow 8. */
const BUDGET = 6;
const RESTORE_WAIT_MS = 1000;

/** Least recently used first. */
const screens = new Set<Screen>();

export class Screen {
  readonly canvas = document.createElement('canvas');
  readonly gl: WebGL2RenderingContext;
  renderer: Renderer;
  private restoreTimer = 0;
  private readonly listening = new AbortController();

  constructor(public owner: ScreenOwner) {
    this.canvas.width = this.canvas.height = 1;
    const gl = this.canvas.getContext('webgl2', CONTEXT_OPTIONS);
    if (!gl)
      throw new SectionViewerError(
        'webgl',
        'The 3D view needs WebGL2, which this browser lacks or has turned off.',
      );
    this.gl = gl;
    this.renderer = new Renderer(gl);
    const { signal } = this.listening;
    this.canvas.addEventListener('webglcontextlost', (event) => this.lost(event), { signal });
    this.canvas.addEventListener('webglcontextrestored', () => this.restored(), { signal });
  }

  resize(width: number, height: number): void {
    if (this.canvas.width !== width) this.canvas.width = width;
    if (this.canvas.height !== height) this.canvas.height = height;
  }

  markUsed(): void {
    screens.delete(this);
    screens.add(this);
  }

  /** Frees the context now, without waiting for the collector. */
  close(): void {
    screens.delete(this);
    clearTimeout(this.restoreTimer);
    this.listening.abort();
    this.gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  private lost(event: Event): void {
    event.preventDefault();
    // A browser that took the context to make room for another never gives it back.
    this.restoreTimer = window.setTimeout(() => {
      this.owner.surrender();
      this.close();
      this.owner.repaint();
    }, RESTORE_WAIT_MS);
  }

  private restored(): void {
    clearTimeout(this.restoreTimer);
    this.renderer = new Renderer(this.gl);
    this.owner.repaint();
  }
}

export const hasSpareScreen = (): boolean => screens.size < BUDGET;

/** Null while every screen is busy. */
export function takeScreen(owner: ScreenOwner): Screen | null {
  const screen = hasSpareScreen()
    ? new Screen(owner)
    : [...screens].find((other) => !other.owner.busy && !other.gl.isContextLost());
  if (!screen) return null;
  if (screen.owner !== owner) screen.owner.surrender();
  screen.owner = owner;
  screen.markUsed();
  return screen;
}
