/** `import 'section-viewer/react'` registers the elements, and types them in React 19's JSX. */
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type {
  SectionDimension,
  SectionLabel,
  SectionPart,
  SectionStep,
  SectionViewer,
  SectionViewerAttributes,
} from '../dist/types/index.js';
import type {
  SectionDimensionAttributes,
  SectionLabelAttributes,
  SectionPartAttributes,
  SectionStepAttributes,
  ViewerEvents,
} from './markup.js';

export * from '../dist/types/index.js';

/** React never calls these three on a custom element, so they are left out in favour of `onload` and the like. */
type Common<Element> = Omit<
  DetailedHTMLProps<HTMLAttributes<Element>, Element>,
  'onLoad' | 'onError' | 'onProgress'
>;

type Listeners = { [Type in keyof ViewerEvents as `on${Type}`]?: (event: ViewerEvents[Type]) => void };

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'section-viewer': Common<SectionViewer> & SectionViewerAttributes & Listeners;
      'section-step': Common<SectionStep> & SectionStepAttributes;
      'section-part': Common<SectionPart> & SectionPartAttributes;
      'section-label': Common<SectionLabel> & SectionLabelAttributes;
      'section-dimension': Common<SectionDimension> & SectionDimensionAttributes;
    }
  }
}
