/**
 * Makes the picture for paper, where the viewer may have another size and background than on the screen.
 *
 * `beforeprint` comes while the page is still laid out for the screen, so the size is an estimate then. When the `print`
 * medium is reported, the picture is made again: in Chromium with the paper's layout, and in Firefox with the print
 * styles but the window's width. `print-styles.ts` scales the picture and its annotations, as one, into the box they get.
 */
import { isDark, type Theme } from '../../render/frame.js';
import type { AnnotationLayer } from '../annotations/annotation-layer.js';
import type { ModelView } from '../state/model-view.js';
import { cssText } from '../styles/css-color.js';
import { paperThemeOf } from '../styles/paper-theme.js';
import type { FrameScheduler } from './frame-scheduler.js';
import type { ViewerCanvas } from './viewer-canvas.js';
import type { Size, ViewportObserver } from './viewport-observer.js';

export interface PrintHost {
  modelView(): ModelView | null;
  annotations(): AnnotationLayer | null;
  /** The page has been laid out for paper, or for the screen again. */
  relaid(): void;
  theme(): Theme;
  /** Whether the page has asked for the background behind the viewer to be printed. */
  keepsBackdrop(): boolean;
}

interface Screen {
  canvas: ViewerCanvas;
  viewport: ViewportObserver;
  scheduler: FrameScheduler;
}

/** Upright A4 or Letter, within the usual margins. */
const PAPER_WIDTH_PX = 720;
const SCROLLBAR_PX = 20;
/** For a viewer that is hidden on the screen. */
const NOMINAL = { width: 600, height: 400 };
/** 192 dots an inch. */
const PIXEL_RATIO = 2;
const MOST_PIXELS = 4e6;
const MOST_SIDE_PX = 4096;

function sizeOf(width: number, height: number): Size {
  const ratio = Math.min(
    PIXEL_RATIO,
    Math.sqrt(MOST_PIXELS / (width * height)),
    MOST_SIDE_PX / Math.max(width, height),
  );
  return { width, height, deviceWidth: Math.ceil(width * ratio), deviceHeight: Math.ceil(height * ratio) };
}

/** For a viewer of that size in the window. */
function estimateFrom(width: number, height: number): Size {
  const shrink = Math.min(1, PAPER_WIDTH_PX / width);
  return sizeOf(width * shrink, height * shrink);
}

export class Printer {
  /** Holds the frame, and has the viewer's size. */
  private readonly stage: HTMLElement;
  /** A copy, since the viewer's own canvas may be redrawn or handed on before the page is printed. */
  private picture: HTMLCanvasElement | null = null;
  /** Null except between `beforeprint` and `afterprint`. */
  private job: { darkOnScreen: boolean; windowWidth: number } | null = null;
  private readonly listening = new AbortController();
  /** Held, as a browser may collect a list that has only listeners. */
  private readonly medium: MediaQueryList;

  constructor(
    private readonly view: HTMLElement,
    private readonly screen: Screen,
    private readonly host: PrintHost,
  ) {
    this.stage = view.closest('.stage')!;
    const page = view.ownerDocument.defaultView ?? window;
    const { signal } = this.listening;
    page.addEventListener('beforeprint', () => this.begin(), { signal });
    page.addEventListener('afterprint', () => this.end(), { signal });
    this.medium = page.matchMedia('print');
    this.medium.addEventListener('change', ({ matches }) => matches && this.fitPaper(), { signal });
  }

  close(): void {
    this.listening.abort();
    this.clear();
  }

  private begin(): void {
    const { host, screen } = this;
    this.clear();
    // This also brings the camera to rest, and draws a viewer that has never been on screen.
    screen.scheduler.finishNow();
    if (!host.modelView()) return;
    host.relaid();
    host.annotations()?.finishNow();
    this.job = { darkOnScreen: isDark(host.theme().backdrop), windowWidth: this.pageWidth };
    const { size } = screen.viewport;
    const { width, height } = size.width && size.height ? size : NOMINAL;
    this.draw(estimateFrom(width, height));
  }

  private get pageWidth(): number {
    return this.view.ownerDocument.documentElement.clientWidth;
  }

  private fitPaper(): void {
    this.host.relaid();
    const { offsetWidth, offsetHeight } = this.stage;
    if (!this.job || !offsetWidth || !offsetHeight) return;
    const isPapers = Math.abs(this.pageWidth - this.job.windowWidth) > SCROLLBAR_PX;
    this.draw((isPapers ? sizeOf : estimateFrom)(offsetWidth, offsetHeight));
  }

  private draw(size: Size): void {
    const { host, stage } = this;
    const { canvas } = this.screen;
    const modelView = host.modelView();
    if (!modelView) return;
    const given = host.theme();
    const fromDark = this.job!.darkOnScreen || isDark(given.backdrop);
    const theme = fromDark && !host.keepsBackdrop() ? paperThemeOf(given) : given;
    const frame = modelView.forExport(() => modelView.frame(size, theme));
    if (modelView.awaitsCode || canvas.draw(frame, Infinity) !== 'drawn') return;
    this.show(canvas.element);
    stage.classList.add('printing');
    stage.classList.toggle('on-dark', isDark(theme.backdrop));
    stage.classList.toggle('whitened', theme !== given);
    stage.style.setProperty('--print-width', `${size.width}px`);
    stage.style.setProperty('--print-height', `${size.height}px`);
    stage.style.setProperty('--print-paper', cssText(theme.backdrop));
    modelView.forExport(() => host.annotations()?.showOnPaper(size, theme !== given));
  }

  private show(drawn: HTMLCanvasElement): void {
    const picture = (this.picture ??= document.createElement('canvas'));
    [picture.width, picture.height] = [drawn.width, drawn.height];
    picture.getContext('2d')?.drawImage(drawn, 0, 0);
    picture.part.add('canvas');
    this.view.after(picture);
  }

  private end(): void {
    if (!this.job) return;
    const { viewport, scheduler } = this.screen;
    this.clear();
    this.host.relaid();
    viewport.refresh();
    scheduler.invalidate();
    if (viewport.onScreen) scheduler.finishNow();
    // A failure is reported by the scheduler itself.
    else scheduler.finish().catch(() => null);
  }

  private clear(): void {
    this.job = null;
    this.picture?.remove();
    this.picture = null;
    this.stage.classList.remove('printing', 'on-dark', 'whitened');
    this.host.annotations()?.showOnScreen();
  }
}
