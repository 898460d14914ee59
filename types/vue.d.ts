/** `import 'section-viewer/vue'` registers the elements, and types them in Vue's templates. */
import type { EmitFn, HTMLAttributes, PublicProps } from 'vue';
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

/** Vue's type checker turns the names in a template into camel case. */
type Camel<Name> = Name extends `${infer Head}-${infer Tail}`
  ? `${Head}${Capitalize<Camel<Tail>>}`
  : Name & string;

type Tag<Element, Attributes, Events> = new () => Element & {
  /** For the type checker only. */
  $props: { [Name in keyof Attributes as Camel<Name>]: Attributes[Name] } & {
    [Type in keyof Events as `on${Capitalize<Camel<Type>>}`]?: (event: Events[Type]) => void;
  } & Omit<HTMLAttributes, `on${Capitalize<Camel<keyof Events>>}`> &
    PublicProps;
  /** For the type checker only. */
  $emit: EmitFn<{ [Type in keyof Events]: (event: Events[Type]) => void }>;
};

declare module 'vue' {
  interface GlobalComponents {
    'section-viewer': Tag<SectionViewer, SectionViewerAttributes, ViewerEvents>;
    'section-step': Tag<SectionStep, SectionStepAttributes, object>;
    'section-part': Tag<SectionPart, SectionPartAttributes, object>;
    'section-label': Tag<SectionLabel, SectionLabelAttributes, object>;
    'section-dimension': Tag<SectionDimension, SectionDimensionAttributes, object>;
  }
}
