/** Watches where the view is on the page: its size in pixels, and whether it is on or near the screen. */

export interface Size {
  /** In CSS pixels. */
  width: number;
  height: number;
  deviceWidth: number;
  deviceHeight: number;
}

const LOAD_MARGIN = '300px';

export class Placement {
  onScreen = false;
  nearScreen = false;
  private exact: ResizeObserverSize | undefined;
  private readonly observers: (ResizeObserver | IntersectionObserver)[];
  private readonly listening = new AbortController();

  constructor(
    private readonly view: HTMLElement,
    private readonly onChange: () => void,
  ) {
    const page = view.ownerDocument;
    const { ResizeObserver, IntersectionObserver } = page.defaultView ?? window;
    const resized = new ResizeObserver(([entry]) => {
      this.exact = entry.devicePixelContentBoxSize?.[0];
      onChange();
    });
    try {
      resized.observe(view, { box: 'device-pixel-content-box' });
    } catch {
      resized.observe(view);
    }
    const watch = (flag: 'onScreen' | 'nearScreen', rootMargin: string): IntersectionObserver => {
      const observer = new IntersectionObserver(
        (entries) => {
          this[flag] = entries[entries.length - 1].isIntersecting;
          onChange();
        },
        // The second is for a viewer in a scrolling box.
        { rootMargin, scrollMargin: rootMargin } as IntersectionObserverInit,
      );
      observer.observe(view);
      return observer;
    };
    this.observers = [resized, watch('onScreen', '0px'), watch('nearScreen', LOAD_MARGIN)];
    this.watchPixelRatio();
    // A page that fades to its dark theme has its new background only at the end.
    const faded = ({ propertyName }: TransitionEvent): unknown =>
      propertyName === 'background-color' && onChange();
    page.addEventListener('transitionend', faded, { signal: this.listening.signal });
  }

  /** Measured now, so that a change of style just made is seen. */
  size(): Size {
    const style = getComputedStyle(this.view);
    const laidOut = this.view.offsetWidth > 0;
    const [width, height] = [style.width, style.height].map((text) => (laidOut && parseFloat(text)) || 0);
    // Only the observer knows how the box was snapped to device pixels, but its answer may be out of date.
    const snapped = (css: number, exact = Infinity): number =>
      Math.abs(exact - css * devicePixelRatio) < 1 ? exact : Math.round(css * devicePixelRatio);
    return {
      width,
      height,
      deviceWidth: snapped(width, this.exact?.inlineSize),
      deviceHeight: snapped(height, this.exact?.blockSize),
    };
  }

  close(): void {
    for (const observer of this.observers) observer.disconnect();
    this.listening.abort();
  }

  private watchPixelRatio(): void {
    const changed = (): void => {
      this.watchPixelRatio();
      this.onChange();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, {
      once: true,
      signal: this.listening.signal,
    });
  }
}
