/** What the controls are given. */
import type { DrawingFormat, DrawingOptions } from '../../drawing/request.js';
import type { Theme } from '../../render/frame.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import type { Emit } from '../api-types.js';
import type { Settings } from '../../figure/settings.js';
import type { ViewerAttributes } from '../attributes/viewer-attributes.js';
import type { PageTransform } from '../canvas/page-transform.js';
import type { Size } from '../canvas/viewport-observer.js';
import type { Actions } from '../input/actions.js';
import type { LazyHost } from '../lazy/lazy-module.js';
import type { AnnotationController } from '../state/annotation-controller.js';
import type { PlaneSpace } from '../../figure/plane-space.js';
import type { Analysis, ModelView } from '../state/model-view.js';
import type { Formatter } from '../text/formatter.js';

export interface ControlsHost {
  element: ViewerAttributes;
  settings: Settings;
  actions: Actions;
  emit: Emit;
  transform: PageTransform;
  modelView(): ModelView | null;
  /** Null until its code has loaded. */
  analysis(): Analysis | null;
  annotations: Pick<AnnotationController, 'layer' | 'open'>;
  lazy: LazyHost;
  loadAnalysis(): Promise<void>;
  /** Resolves once `explode` has its plan, or has failed to get one. */
  planned(): Promise<void>;
  theme(): Theme;
  showHint(text: string, ms?: number): void;
  warn(message: string): void;
  /** The model's URL or file name. */
  label(): string;
  picture(): Promise<Blob>;
  drawing(format: DrawingFormat | 'pdf', options: DrawingOptions): Promise<string | Blob>;
}

/** The viewer as it is at one render. */
export interface Context {
  host: ControlsHost;
  modelView: ModelView;
  size: Size;
  view: Viewpoint;
  space: PlaneSpace;
  formatter: Formatter;
}

export type Panel = 'parts' | 'save';

/** The part of the controls' own state that the toolbar shows and changes. */
export interface ToolState {
  readonly panel: Panel | null;
  readonly awaitingFace: boolean;
  /** The visitor has asked for a stepped cut, whose code is on its way. */
  readonly awaitingPath: boolean;
  readonly measuring: boolean;
  openPanel(panel: Panel | null): void;
  awaitFace(on: boolean): void;
  awaitPath(on: boolean): void;
  setMeasuring(on: boolean): void;
  toggleFullScreen(): void;
}
