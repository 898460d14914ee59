import { SectionPart } from './element/section-part.js';
import { SectionViewer } from './element/section-viewer.js';

export { SectionPart, SectionViewer };
export type { DrawingOptions } from './drawing/request.js';
export type { ModelInfo, PickResult, PictureOptions, SectionViewerEventMap } from './element/api-types.js';
export type { SectionViewerAttributes } from './element/attributes/viewer-attributes.js';
export type { Words } from './element/text/words.js';
export type { ErrorCode } from './model/errors.js';
export type { Vec3 } from './math/vector.js';
export type { Section } from './section/measure/section.js';

// A server may have no registry, and a page may load the script twice.
if (typeof customElements !== 'undefined') {
  if (!customElements.get('section-part')) customElements.define('section-part', SectionPart);
  if (!customElements.get('section-viewer')) customElements.define('section-viewer', SectionViewer);
}

declare global {
  interface HTMLElementTagNameMap {
    'section-viewer': SectionViewer;
    'section-part': SectionPart;
  }
}
