import { SectionDimension } from './element/children/section-dimension.js';
import { SectionLabel } from './element/children/section-label.js';
import { SectionPart } from './element/children/section-part.js';
import { SectionStep } from './element/children/section-step.js';
import { SectionViewer } from './element/section-viewer.js';

export { SectionDimension, SectionLabel, SectionPart, SectionStep, SectionViewer };
export type { DrawingOptions, PdfOptions } from './drawing/request.js';
export type { SheetSize, TitleBlock } from './drawing/sheet/options.js';
export type {
  MeasureResult,
  ViewState,
  ModelInfo,
  PickResult,
  PictureOptions,
  SectionViewerEventMap,
} from './element/api-types.js';
export type { SectionViewerAttributes } from './element/attributes/viewer-attributes.js';
export type { PartOffset } from './section/offsets.js';
export type { Words } from './figure/words.js';
export type { ErrorCode } from './model/errors.js';
export type { Vec3 } from './math/vector.js';
export type { Section } from './section/measure/section.js';

// A server may have no registry, and a page may load the script twice.
if (typeof customElements !== 'undefined') {
  const elements = {
    part: SectionPart,
    label: SectionLabel,
    dimension: SectionDimension,
    step: SectionStep,
    viewer: SectionViewer,
  };
  for (const [name, element] of Object.entries(elements))
    if (!customElements.get(`section-${name}`)) customElements.define(`section-${name}`, element);
}

declare global {
  interface HTMLElementTagNameMap {
    'section-viewer': SectionViewer;
    'section-step': SectionStep;
    'section-part': SectionPart;
    'section-label': SectionLabel;
    'section-dimension': SectionDimension;
  }
}
