/** A model in Node, with the figure that its page gives it, and what can be made of the two. */
import { draw, drawPdf, type DrawingFormat } from '../drawing/draw.js';
import type { ManualRequest } from '../drawing/manual/request.js';
import { offsetsOf } from '../figure/explosion/part-offsets.js';
import type { Occasion } from '../figure/resolver.js';
import type { MarkupFigure } from '../markup/read-figure.js';
import { stepRequestOf } from '../markup/step-request.js';
import { withoutStrayLabels } from '../markup/stray-labels.js';
import type { Model } from '../model/model.js';
import { DEFAULT_CREASE_ANGLE } from '../model/shape/crease-angle.js';
import type { Section } from '../section/measure/section.js';
import { sectionsOf } from '../section/measure/sections.js';
import type { PartOffset } from '../section/offsets.js';
import { buildModel } from '../worker/build-model.js';
import { fontSourcesOf } from './font.js';
import type { LoadOptions, Source } from './load.js';
import type { Options } from './options.js';
import { readOptions, type Order } from './read-options.js';
import { resolve } from './resolve.js';
import { openInput, type Input } from './source.js';

/** Without a good one it is fixed, so that a build gives the same drawing on any machine. */
function languageOf(tag = ''): string {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag)[0] ?? 'en';
  } catch {
    return 'en';
  }
}

export class LoadedFigure {
  /** Undefined for a bare model. */
  readonly markup: MarkupFigure | undefined;
  readonly warnings: string[];
  /** The files that it was read from. */
  readonly paths: string[];
  private readonly title: string;
  private readonly language: string;

  private constructor(
    readonly model: Model,
    { page, context, path }: Input,
  ) {
    this.warnings = [...model.warnings, ...(page?.warnings ?? [])];
    this.markup = page
      ? withoutStrayLabels(page.figure, model, (message) => this.warnings.push(message))
      : undefined;
    this.paths = [path, page?.path].filter((path) => path !== undefined);
    this.title = page?.title || context.name;
    this.language = languageOf(page?.lang);
  }

  /** Rejects with a `SectionViewerError`. */
  static async open(source: Source, options?: LoadOptions): Promise<LoadedFigure> {
    const input = await openInput(source, options);
    return new LoadedFigure(await buildModel(input.bytes, input.context, DEFAULT_CREASE_ANGLE), input);
  }

  /** Throws where an option is of no use. */
  orderOf(options?: Options): Order {
    return readOptions(options, this.markup);
  }

  sections(options?: Options): Section[] {
    const order = this.orderOf(options);
    const resolver = resolve(order, this.model);
    return sectionsOf(this.model, resolver.cutting(resolver.optics(order.aspect)));
  }

  offsets(options?: Options): PartOffset[] {
    return offsetsOf(resolve(this.orderOf(options), this.model));
  }

  drawing(format: DrawingFormat, options?: Options): string {
    const order = this.orderOf(options);
    const resolver = resolve(order, this.model);
    const request = resolver.drawingRequest(order.figure, this.occasionOf(order));
    return draw(resolver.model, format, request, undefined, order.warn);
  }

  async pdf(options?: Options): Promise<Uint8Array> {
    const order = this.orderOf(options);
    const fonts = await fontSourcesOf(order.font);
    let pdf;
    if (this.markup?.steps.length) pdf = drawPdf(this.model, this.manualOf(this.markup, options), fonts);
    else {
      const resolver = resolve(order, this.model);
      pdf = drawPdf(resolver.model, resolver.drawingRequest(order.figure, this.occasionOf(order)), fonts);
    }
    const { bytes, warnings } = await pdf;
    for (const warning of warnings) order.warn(warning);
    return bytes;
  }

  private manualOf({ steps }: MarkupFigure, options: Options = {}): ManualRequest {
    const asked = options.step === undefined ? steps.map((_, index) => index + 1) : [options.step];
    return {
      steps: asked.map((step) => {
        const order = this.orderOf({ ...options, step });
        const { figure, step: index, warn } = order;
        const resolver = resolve(order, this.model);
        const { heading, caption } = steps[index];
        const toDraw = { figure, resolver, index, count: steps.length, heading, caption };
        return stepRequestOf(toDraw, this.occasionOf(order), warn);
      }),
    };
  }

  private occasionOf({ aspect, drawing, stated }: Order): Occasion {
    return { aspect, title: 'alt' in stated ? '' : this.title, language: this.language, options: drawing };
  }
}
