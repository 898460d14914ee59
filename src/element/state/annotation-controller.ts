/** Keeps a layer of annotations for the present model, once something asks for one. */
import type { Settings } from '../../figure/settings.js';
import type { AnnotationHost, AnnotationLayer } from '../annotations/annotation-layer.js';
import type { LazyModule } from '../lazy/lazy-module.js';
import type { ModelView } from './model-view.js';

export class AnnotationController {
  layer: AnnotationLayer | null = null;

  constructor(
    private readonly code: LazyModule<{ AnnotationLayer: typeof AnnotationLayer }>,
    private readonly modelView: () => ModelView | null,
    /** Null until the element has rendered. */
    private readonly host: () => AnnotationHost | null,
  ) {}

  /** Loads the code if the page has any annotations, and takes them in. */
  async read(element: HTMLElement, { balloons }: Settings): Promise<void> {
    if (this.layer) return this.layer.read();
    const annotation = ':is(section-label, section-dimension, section-step[balloons])';
    if (balloons || element.querySelector(`:scope > ${annotation}, :scope > section-step > ${annotation}`))
      await this.open();
  }

  /** Null without a model, or where the code cannot be had. */
  async open(): Promise<AnnotationLayer | null> {
    await this.code.prefetch();
    const [modelView, host, { module }] = [this.modelView(), this.host(), this.code];
    if (modelView && host && module) this.layer ??= new module.AnnotationLayer(host, modelView);
    return this.layer;
  }

  /** For when the model goes. */
  close(): void {
    this.layer?.close();
    this.layer = null;
  }
}
