/** The element's own chunks, which a plain picture does not need. */
import { LazyModule } from './lazy-module.js';

export class LazyCode {
  readonly analysis;
  readonly controls;
  readonly exports;

  constructor(onLoad: () => void, warn: (message: string) => void) {
    this.analysis = new LazyModule(() => import('./analysis.js'), onLoad, warn);
    this.controls = new LazyModule(() => import('../controls/controls.js'), onLoad, warn);
    this.exports = new LazyModule(
      () => import('../export/exports.js'),
      () => {},
      warn,
    );
  }

  /** Fetches what the attributes need. A failure costs a warning. */
  async prefetch({ controls, interference }: { controls: boolean; interference: boolean }): Promise<void> {
    await Promise.all([
      controls && this.controls.prefetch(),
      (controls || interference) && this.analysis.prefetch(),
    ]);
  }
}
