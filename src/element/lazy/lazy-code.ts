/** The element's own chunks, which a plain picture does not need. */
import { hasEffects, hasPathTools, hasWindow } from '../../figure/needed-code.js';
import type { Settings } from '../../figure/settings.js';
import { showsAny, toolsShown } from '../../figure/tools.js';
import type { ModelView } from '../state/model-view.js';
import { LazyModule, type LazyHost } from './lazy-module.js';

export class LazyCode {
  readonly analysis;
  readonly annotations;
  readonly controls;
  readonly detail;
  readonly effects;
  readonly explode;
  readonly exports;
  readonly sections;
  readonly tools;
  readonly windows;

  constructor(readonly host: LazyHost) {
    this.analysis = new LazyModule(() => import('./analysis.js'), host);
    this.annotations = new LazyModule(() => import('./annotations.js'), host);
    this.controls = new LazyModule(() => import('../controls/controls.js'), host);
    // No picture waits for this one, or is out of date when it comes.
    this.detail = new LazyModule(() => import('./detail.js'), { ...host, changed() {} });
    this.effects = new LazyModule(() => import('./effects.js'), host);
    this.explode = new LazyModule(() => import('./explode.js'), host);
    this.exports = new LazyModule(() => import('../export/exports.js'), host);
    this.sections = new LazyModule(() => import('../../section/measure/sections.js'), host);
    this.tools = new LazyModule(() => import('./tools.js'), host);
    this.windows = new LazyModule(() => import('../../figure/window-code.js'), host);
  }

  /** Fetches, side by side, what the attributes and the model need. */
  async prefetch(settings: Settings, modelView: ModelView | null): Promise<void> {
    const { cutPath, cutWindow, interference } = settings;
    // The read-out unites the caps of several parts. The loader has usually foreseen that, from the file's first bytes.
    const unites = showsAny(settings, 'readout') && !!modelView && modelView.cut.model.parts.length > 1;
    await Promise.all([
      (modelView?.cut.lacksCode || cutPath || cutWindow || interference || unites) &&
        this.analysis.prefetch(),
      hasWindow(settings) && this.windows.prefetch(),
      hasEffects(settings) && this.effects.prefetch(),
      hasPathTools(settings) && this.tools.prefetch(),
      toolsShown(settings).length && this.controls.prefetch(),
    ]);
    if (settings.shading === 'realistic' && this.effects.module)
      await modelView?.loadMaps(this.effects.module.loadMaps);
  }
}
