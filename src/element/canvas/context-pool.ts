/**
 * The page's WebGL contexts. Browsers allow about 16, so viewers share a smaller number: one that needs to draw
 * takes over the canvas of the one that has rested longest, with its programs and buffers.
 */
import { sumOf } from '../../math/collections/sum.js';
import { SectionViewerError } from '../../model/errors.js';
import { CONTEXT_OPTIONS, Renderer } from '../../render/renderer.js';

export interface ContextOwner {
  /** It is part of the way through an upload. */
  readonly busy: boolean;
  /** The context is about to go to another viewer, or has been lost for good. */
  surrender(): void;
  /** The picture is gone, or a context has come free. */
  redraw(): void;
}

/** Leaves room for the page's other uses of WebGL, also where a browser allows only 8. */
const BUDGET = 6;
/** A multisampled pixel with its depth takes over 40 bytes, so these come to about 170 MB on a phone, and 1 GB. */
const PIXEL_BUDGETS = { small: 4e6, large: 24e6 };
/** So that two viewers can move at once, whatever their size. */
const LEAST_CONTEXTS = 2;
const RESTORE_WAIT_MS = 1000;

/** Least recently used first. */
const contexts = new Set<PooledContext>();
/** Those that found every context busy. */
const queue = new Set<ContextOwner>();
/** A context was lost and none has come since. A browser refuses new ones for a while after its GPU has reset. */
let recovering = false;

export class PooledContext {
  readonly canvas: HTMLCanvasElement;
  renderer: Renderer;
  private restoreTimer = 0;
  private readonly listening = new AbortController();

  constructor(
    readonly gl: WebGL2RenderingContext,
    public owner: ContextOwner,
    /** What it has, or is about to have. */
    public pixels: number,
  ) {
    this.canvas = gl.canvas as HTMLCanvasElement;
    this.renderer = new Renderer(gl);
    const { signal } = this.listening;
    this.canvas.addEventListener('webglcontextlost', (event) => this.lost(event), { signal });
    this.canvas.addEventListener('webglcontextrestored', () => this.restored(), { signal });
  }

  resize(width: number, height: number): void {
    const grows = width * height > this.pixels;
    this.pixels = width * height;
    if (grows) makeRoomFor(this);
    const { canvas } = this;
    if (canvas.width === width && canvas.height === height) return this.renderer.gpu.target.fit();
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    this.renderer.resized();
  }

  markUsed(): void {
    contexts.delete(this);
    contexts.add(this);
  }

  /** Frees the context now, without waiting for the collector. */
  close(): void {
    contexts.delete(this);
    clearTimeout(this.restoreTimer);
    this.listening.abort();
    this.gl.getExtension('WEBGL_lose_context')?.loseContext();
    serveQueue();
  }

  private lost(event: Event): void {
    event.preventDefault();
    recovering = true;
    // A browser that took the context to make room for another never gives it back.
    this.restoreTimer = window.setTimeout(() => {
      this.owner.surrender();
      this.close();
      this.owner.redraw();
    }, RESTORE_WAIT_MS);
  }

  private restored(): void {
    clearTimeout(this.restoreTimer);
    recovering = false;
    this.renderer = new Renderer(this.gl);
    this.owner.redraw();
    serveQueue();
  }
}

function createContext(owner: ContextOwner, pixels: number): PooledContext | 'lost' {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  const gl = canvas.getContext('webgl2', CONTEXT_OPTIONS);
  if (gl && !gl.isContextLost()) {
    recovering = false;
    return new PooledContext(gl, owner, pixels);
  }
  if (gl || recovering) return 'lost';
  throw new SectionViewerError(
    'webgl',
    'The 3D view needs WebGL2, which this browser lacks or has turned off.',
  );
}

/** Whether the contexts are within the budgets, with so many more of them and so many more pixels. */
function fits(more: number, pixels: number): boolean {
  const { deviceMemory = Infinity } = navigator as { deviceMemory?: number };
  const small = deviceMemory <= 4 || devicePixelRatio > 2.5 || matchMedia('(pointer: coarse)').matches;
  const count = contexts.size + more;
  const total = sumOf([...contexts], (context) => context.pixels) + pixels;
  return count <= LEAST_CONTEXTS || (count <= BUDGET && total <= PIXEL_BUDGETS[small ? 'small' : 'large']);
}

export const hasSpareContext = (pixels: number): boolean => fits(1, pixels);

/** Frees the contexts that have rested longest, until the rest are within the budgets. */
function makeRoomFor(grown: PooledContext): void {
  for (const other of [...contexts]) {
    if (fits(0, 0)) return;
    if (other === grown || other.owner.busy || other.gl.isContextLost()) continue;
    other.owner.surrender();
    other.close();
  }
}

/** A `queued` owner is told to redraw when a context comes free. Throws without WebGL2. */
export function takeContext(owner: ContextOwner, pixels: number): PooledContext | 'queued' | 'lost' {
  const context = hasSpareContext(pixels)
    ? createContext(owner, pixels)
    : [...contexts].find((other) => !other.owner.busy && !other.gl.isContextLost());
  if (context === 'lost') return context;
  if (!context) {
    queue.add(owner);
    return 'queued';
  }
  if (context.owner !== owner) context.owner.surrender();
  context.owner = owner;
  context.markUsed();
  return context;
}

/** Call when an owner is no longer busy. */
export function serveQueue(): void {
  const owners = [...queue];
  queue.clear();
  for (const owner of owners) owner.redraw();
}
