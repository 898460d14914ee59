/** Watches where the view is on the page: its size in pixels, and whether it is on or near the screen. */
import { withAncestors, type PageTransform } from './page-transform.js';

export interface Size {
  /** In CSS pixels. */
  width: number;
  height: number;
  deviceWidth: number;
  deviceHeight: number;
}

export const NO_SIZE: Size = { width: 0, height: 0, deviceWidth: 0, deviceHeight: 0 };

const LOAD_MARGIN = '300px';
/** A page may restyle an ancestor in every frame, so the view is measured once that has paused. */
const RESTYLE_DELAY_MS = 60;
/** A transform enlarges the canvas no further than this, and shrinks it to no less than that share. */
const MOST_SCALED_PIXELS = 4096 ** 2;
const LEAST_SCALE = 0.25;

export class ViewportObserver {
  onScreen = false;
  nearScreen = false;
  private measured: Size | null = null;
  private exact: ResizeObserverSize | undefined;
  private restyleTimer = 0;
  private readonly observers: { disconnect(): void }[];
  private readonly restyles = new MutationObserver(() => this.restyled());
  private readonly listening = new AbortController();

  constructor(
    private readonly view: HTMLElement,
    private readonly transform: PageTransform,
    private readonly onChange: () => void,
  ) {
    const page = view.ownerDocument;
    const frame = page.defaultView ?? window;
    const resized = new frame.ResizeObserver(([entry]) => {
      this.exact = entry.devicePixelContentBoxSize?.[0];
      this.changed();
    });
    try {
      resized.observe(view, { box: 'device-pixel-content-box' });
    } catch {
      resized.observe(view);
    }
    const watch = (flag: 'onScreen' | 'nearScreen', margin: string): IntersectionObserver => {
      const observer = new frame.IntersectionObserver(
        (entries) => {
          this[flag] = entries[entries.length - 1].isIntersecting;
          this.changed();
        },
        // `scrollMargin` widens the viewport and each scrolling box, and `rootMargin` would add to it.
        { ['scrollMargin' in frame.IntersectionObserver.prototype ? 'scrollMargin' : 'rootMargin']: margin },
      );
      observer.observe(view);
      return observer;
    };
    this.observers = [resized, watch('onScreen', '0px'), watch('nearScreen', LOAD_MARGIN), this.restyles];
    this.watchPixelRatio();
    this.watchAncestors();
    const { signal } = this.listening;
    page.addEventListener('visibilitychange', () => this.changed(), { signal });
    frame.addEventListener('resize', () => this.restyled(), { signal });
    // A page that fades to its dark theme, or scales a slide, has its new style only at the end.
    for (const type of ['transitionend', 'animationend'])
      page.addEventListener(type, () => this.restyled(), { signal });
  }

  /** Whether animation frames come. */
  get animates(): boolean {
    return this.onScreen && this.view.ownerDocument.visibilityState === 'visible';
  }

  /** As last measured, since measuring may lay the page out. */
  get size(): Size {
    return (this.measured ??= this.measure());
  }

  /** Has the size measured anew, so that a change of style just made is seen. */
  refresh(): void {
    this.measured = null;
  }

  /** No observer reports a new transform or background. Call again when the element has moved. */
  watchAncestors(): void {
    this.restyles.disconnect();
    const { host } = this.view.getRootNode() as ShadowRoot;
    for (const element of withAncestors(host))
      this.restyles.observe(element, { attributeFilter: ['style', 'class'] });
    this.restyled();
  }

  close(): void {
    for (const observer of this.observers) observer.disconnect();
    clearTimeout(this.restyleTimer);
    this.listening.abort();
  }

  private changed(): void {
    this.refresh();
    this.onChange();
  }

  private restyled(): void {
    clearTimeout(this.restyleTimer);
    if (!this.listening.signal.aborted)
      this.restyleTimer = window.setTimeout(() => this.changed(), RESTYLE_DELAY_MS);
  }

  private measure(): Size {
    if (!(this.view.offsetWidth > 0)) return NO_SIZE;
    const style = getComputedStyle(this.view);
    const [width, height] = [style.width, style.height].map((text) => parseFloat(text) || 0);
    const most = Math.max(Math.sqrt(MOST_SCALED_PIXELS / (width * height)) / devicePixelRatio, 1);
    const scale = Math.min(Math.max(+this.transform.scale().toFixed(4), LEAST_SCALE), most);
    if (scale !== 1) this.awaitAnimations();
    const ratio = devicePixelRatio * scale;
    // Only the observer knows how the box was snapped to device pixels, but its answer may be out of date.
    const snapped = (css: number, exact = Infinity): number =>
      Math.abs(exact - css * ratio) < 1 ? exact : Math.round(css * ratio);
    return {
      width,
      height,
      deviceWidth: snapped(width, this.exact?.inlineSize),
      deviceHeight: snapped(height, this.exact?.blockSize),
    };
  }

  /** An animation that a script started raises no event on the page when it ends. */
  private awaitAnimations(): void {
    for (const element of withAncestors(this.view)) {
      for (const animation of element.getAnimations())
        animation.addEventListener('finish', this.animationEnded, { signal: this.listening.signal });
    }
  }

  private readonly animationEnded = (): void => this.restyled();

  private watchPixelRatio(): void {
    const changed = (): void => {
      this.watchPixelRatio();
      this.changed();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, {
      once: true,
      signal: this.listening.signal,
    });
  }
}
