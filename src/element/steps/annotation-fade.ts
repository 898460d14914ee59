/** How much the labels, dimensions and balloons show between steps. */

const FADE_IN_MS = 220;

export class AnnotationFade {
  opacity = 1;
  /** The element whose style carries it. */
  private frame: HTMLElement | null = null;
  private waiting = false;
  private handle = 0;

  attach(frame: HTMLElement): void {
    this.frame = frame;
    this.show(this.opacity);
  }

  set(opacity: number): void {
    cancelAnimationFrame(this.handle);
    this.handle = 0;
    this.waiting = false;
    if (opacity !== this.opacity) this.show(opacity);
  }

  hideUntilPlaced(): void {
    this.set(0);
    this.waiting = true;
  }

  /** The annotations have found their places. */
  placed(): void {
    if (!this.waiting) return;
    this.waiting = false;
    const start = performance.now();
    const step = (): void => {
      this.show(Math.min((performance.now() - start) / FADE_IN_MS, 1));
      this.handle = this.opacity < 1 ? requestAnimationFrame(step) : 0;
    };
    step();
  }

  /** Ends a fade that is due or under way. */
  finish(): void {
    if (this.waiting || this.handle) this.set(1);
  }

  private show(opacity: number): void {
    this.opacity = opacity;
    this.frame?.style.setProperty('--annotation-opacity', `${opacity}`);
  }
}
