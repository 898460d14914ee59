/** All that a viewer holds only while it is in a page. */
import { FrameScheduler, type SchedulerHost } from './frame-scheduler.js';
import type { PageTransform } from './page-transform.js';
import { Printer, type PrintHost } from './printer.js';
import { ViewerCanvas } from './viewer-canvas.js';
import { ViewportObserver } from './viewport-observer.js';

export class Connection {
  readonly canvas: ViewerCanvas;
  readonly viewport: ViewportObserver;
  readonly scheduler: FrameScheduler;
  private readonly printer: Printer;

  constructor(
    view: HTMLElement,
    transform: PageTransform,
    host: SchedulerHost & PrintHost,
    onMove: () => void,
  ) {
    this.canvas = new ViewerCanvas(view, () => this.scheduler.invalidate());
    this.viewport = new ViewportObserver(view, transform, () => {
      onMove();
      this.scheduler.check();
    });
    this.scheduler = new FrameScheduler(this.canvas, this.viewport, host);
    this.printer = new Printer(view, this, host);
  }

  close(): void {
    this.printer.close();
    this.viewport.close();
    this.scheduler.close();
  }
}
