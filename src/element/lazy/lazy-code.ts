/** The element's own chunks, which a plain picture does not need. */
import { isLit, type Settings } from '../../figure/settings.js';
import type { CuttingCode } from '../../figure/cutter.js';
import type { ModelView } from '../state/model-view.js';
import { LazyModule } from './lazy-module.js';

export class LazyCode {
  readonly analysis;
  readonly annotations;
  readonly controls;
  readonly exports;
  readonly pathEditor;
  readonly cutting;
  private readonly lighting;
  private readonly maps;
  private readonly dashes;
  private readonly stencil;

  constructor(onLoad: () => void, warn: (message: string) => void) {
    this.analysis = new LazyModule(() => import('./analysis.js'), onLoad, warn);
    this.annotations = new LazyModule(
      () => import('../annotations/annotation-layer.js'),
      () => {},
      warn,
    );
    this.controls = new LazyModule(() => import('../controls/controls.js'), onLoad, warn);
    this.lighting = new LazyModule(() => import('../../render/lighting/lighting.js'), onLoad, warn);
    this.maps = new LazyModule(
      () => import('../../loading/material-maps.js'),
      () => {},
      warn,
    );
    this.dashes = new LazyModule(() => import('../../render/dashes/exact-dashes.js'), onLoad, warn);
    this.stencil = new LazyModule(() => import('../../render/stencil/stencil-caps.js'), onLoad, warn);
    this.cutting = new LazyModule(() => import('../../figure/cutting-code.js'), onLoad, warn);
    this.pathEditor = new LazyModule(
      () => import('../input/path/path-editor.js'),
      () => {},
      warn,
    );
    this.exports = new LazyModule(
      () => import('../export/exports.js'),
      () => {},
      warn,
    );
  }

  get cuttingCode(): CuttingCode | null {
    return this.cutting.module ?? this.analysis.module;
  }

  /** Fetches what the attributes and the model need. A failure costs a warning. */
  async prefetch(settings: Settings, modelView: ModelView | null): Promise<void> {
    const { controls, interference } = settings;
    const several = modelView && modelView.cut.model.parts.length > 1;
    await Promise.all([
      (modelView?.cut.lacksCode || settings.cutPath) && this.cutting.prefetch(),
      settings.displayMode === 'hidden-line' && this.dashes.prefetch(),
      settings.capMethod === 'stencil' && this.stencil.prefetch(),
      isLit(settings) && this.lighting.prefetch(),
      settings.shading === 'realistic' &&
        this.maps.prefetch().then(() => this.maps.module && modelView?.loadMaps(this.maps.module.loadMaps)),
      // The keys move a leg even without the controls.
      settings.cutPath && this.pathEditor.prefetch(),
      controls && this.controls.prefetch(),
      // The read-out unites the parts' caps.
      ((controls && several) || interference) && this.analysis.prefetch(),
    ]);
  }
}
