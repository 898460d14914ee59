/** The shapes of what `<section-viewer>` takes and gives. */
import type { DimensionType } from '../annotations/annotation.js';
import type { ErrorCode } from '../model/errors.js';
import type { Units } from '../model/scene.js';
import type { Vec3 } from '../math/vector.js';

export interface ModelInfo {
  /** Each instance counted, as stored, before any repair. */
  triangles: number;
  bounds: { min: Vec3; max: Vec3 };
  /** Null for a unitless model. */
  units: Units | null;
  parts: { id: number; name: string }[];
}

export interface PickResult {
  part: { id: number; name: string };
  point: Vec3;
  /** A unit vector on the viewer's side of the surface. */
  normal: Vec3;
  onCap: boolean;
}

export interface PictureOptions {
  /** A media type that the browser's canvas can write. The default is `image/png`. */
  type?: string;
  /** In pixels. With one given, the other keeps the element's shape; with neither, the size is the canvas's. */
  width?: number;
  height?: number;
}

export interface MeasureResult {
  type: DimensionType;
  /** In the file's units. */
  value: number;
  /** These make the same `<section-dimension>`. */
  attributes: Record<string, string>;
}

export interface ViewState {
  /** Each attribute that a visitor can change, by its name in HTML, as it is in force. */
  attributes: Record<string, string>;
  /** What the visitor has chosen in the parts list. */
  parts: { id: number; name: string; hide?: boolean; uncut?: boolean }[];
}

export interface EventDetails {
  progress: { totalProgress: number };
  load: { url: string };
  error: { code: ErrorCode; message: string };
  warning: { message: string };
  /** Each of the others is there when the visitor has made, changed or left a cut of that kind. */
  'plane-change': { plane: string; cutPath?: string; cutWindow?: string; reveal?: string };
  'camera-change': { orbit: string; target: string };
  /** `index` counts from 0, and `id` is empty where the step has none. */
  'step-change': { index: number; id: string };
  'view-change': null;
  'part-select': PickResult | null;
  measure: MeasureResult;
}

export type SectionViewerEventMap = Omit<HTMLElementEventMap, keyof EventDetails> & {
  [Type in keyof EventDetails]: CustomEvent<EventDetails[Type]>;
};

export type Emit = <Type extends keyof EventDetails>(type: Type, detail: EventDetails[Type]) => void;
