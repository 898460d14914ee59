/** All that the renderer is told. */
import type { Trail } from '../explode/plan.js';
import type { TexturedModel } from '../loading/textures.js';
import type { Bounds } from '../math/box.js';
import type { Color, Texture } from '../model/scene.js';
import type { Cutting, Overlap, PlaneCut } from '../section/cut.js';
import type { HatchSettings } from '../section/hatch/hatch.js';
import type { Viewpoint } from '../section/viewpoint.js';

export const DISPLAY_MODES = [
  'shaded-edges',
  'shaded',
  'hidden-line',
  'visible-line',
  'wireframe',
  'x-ray',
  'section',
] as const;

export type DisplayMode = (typeof DISPLAY_MODES)[number];

/** The CSS properties. Sizes are CSS pixels, and a null colour asks for the default. */
export interface Theme {
  capColor: Color | null;
  hatchColor: Color | null;
  outlineColor: Color | null;
  edgeColor: Color | null;
  hiddenEdgeColor: Color | null;
  interferenceColor: Color | null;
  accentColor: Color | null;
  outlineWidth: number;
  edgeWidth: number;
  dashSize: number;
  dashGap: number;
  /** The page's colour behind the canvas. */
  backdrop: Color;
}

export interface Lighting {
  realistic: boolean;
  exposure: number;
  /** Both from 0 to 1. */
  shadow: number;
  occlusion: number;
  /** The images that only realistic shading reads, once they are decoded. */
  maps: ReadonlyMap<Texture, ImageBitmap> | null;
}

export interface Frame {
  source: TexturedModel;
  /** The bounds of what counts for the picture. */
  focus: Bounds;
  view: Viewpoint;
  /** In device pixels. */
  width: number;
  height: number;
  pixelRatio: number;
  /** The piece of the picture to draw, in device pixels from its top left corner. The default is all of it. */
  crop?: { x: number; y: number; width: number; height: number };
  /** The share of the full resolution that this frame has. */
  resolution: number;
  /** More frames are likely to follow at once, so dashes may be approximate and caps finer or coarser than is due. */
  draft: boolean;
  /** A pointer is dragging, so even a small frame is timed. */
  dragged?: boolean;
  cutting: Cutting;
  /** Three numbers for each part: how far it has moved from where it is cut. Another array whenever they change. */
  offsets?: Float64Array;
  /** With `offsets`: `focus`, with the parts where they now are. */
  extent?: Bounds;
  trails?: Trail[];
  /** Points within this distance of a plane count as removed. The cuts were made with the same value. */
  tolerance: number;
  /** One for each plane, or null to find the caps by stencil. */
  cuts: PlaneCut[] | null;
  /** One list for each plane, where interference is to be painted. */
  overlaps: Overlap[][];
  /** The parts to draw in the accent colour. The same object for as long as they are the same. */
  highlighted?: ReadonlySet<number>;
  /** By part id, of the parts that are fading between two steps: in place of what `opacityOf` their styles gives. */
  opacities?: ReadonlyMap<number, number>;
  /** Its share in a mix with what the canvas holds, which it otherwise replaces. */
  mix?: number;
  displayMode: DisplayMode;
  edges: 'feature' | 'all';
  hatch: HatchSettings;
  theme: Theme;
  /** Left out for the plain picture. */
  lighting?: Lighting;
}

export const brightnessOf = ([r, g, b]: Color): number => 0.3 * r + 0.59 * g + 0.11 * b;

export const isDark = (color: Color): boolean => brightnessOf(color) < 0.42;

/** The defaults are those of the toolbar. */
export function accentOf({ accentColor, backdrop }: Theme): Color {
  const [r, g, b] = accentColor ?? (isDark(backdrop) ? [0.49, 0.694, 1] : [0.082, 0.376, 0.831]);
  return [r, g, b, 1];
}
