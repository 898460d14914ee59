/**
 * Every setting of `<section-viewer>`. From this table come its properties, Node's options, the command's flags, the
 * editor's fields and the types. `npm run manifest` carries the comments to the reference and the command's help.
 */
import { DEFAULT_FIELD_OF_VIEW, parseAngle, parseOrbit, parseTarget } from '../camera/orbit.js';
import { DEFAULT_CREASE_ANGLE } from '../model/shape/crease-angle.js';
import { DISPLAY_MODES } from '../render/frame.js';
import { HATCH_PATTERN_NAMES } from '../section/hatch/hatch-patterns.js';
import { DEFAULT_HATCH } from '../section/hatch/hatch.js';
import { parsePath, PATH_SYNTAX, type PathSpec } from '../section/path/path-text.js';
import { parsePlanes, PLANE_SYNTAX } from '../section/plane-text.js';
import type { CutWindow } from '../section/window/cut-window.js';
import { parseWindow, WINDOW_SYNTAX, type WindowSpec } from '../section/window/window-text.js';
import { angle, flag, mix, number, oneOf, positive, syntax, text, upTo, type Parser } from './parsers.js';
import type { Values } from './table.js';
import { toolList } from './tools.js';
import { ENGLISH, parseWords, type Words } from './words.js';

/** These say what is shown, so a step can state them. */
export const SHOWN_GROUPS = ['cut', 'hatch', 'display', 'light', 'camera', 'units'] as const;

export type Group = (typeof SHOWN_GROUPS)[number] | 'controls' | 'source';

export interface Setting<
  Value = unknown,
  Property = unknown,
  Option = Property,
  G = Group,
  Paper = boolean,
> extends Parser<Value, Property, Option> {
  group: G;
  /** Drawings and measurements heed it, so Node takes it as an option. */
  paper: Paper;
}

const everywhere = <V, P, O, G extends Group>(
  group: G,
  parser: Parser<V, P, O>,
): Setting<V, P, O, G, true> => ({
  ...parser,
  group,
  paper: true,
});

const onScreen = <V, P, O, G extends Group>(
  group: G,
  parser: Parser<V, P, O>,
): Setting<V, P, O, G, false> => ({
  ...parser,
  group,
  paper: false,
});

const planes = syntax('auto', PLANE_SYNTAX, parsePlanes, {
  choices: [
    'auto',
    'none',
    'x 50%',
    'y 50%',
    'z 50%',
    '-z 25%',
    'x 50%; z 50%',
    'z 60%; -z 40%',
    '-1 0 -2 0',
  ],
});

/** `parse` gives the fault of text that is of no use. */
const cutSyntax = <Spec extends object>(
  accepts: string,
  parse: (text: string) => Spec | string,
  choices: string[],
): Parser<Spec | null, string> =>
  syntax<Spec | null>(
    '',
    accepts,
    (text) => (/^(none)?$/i.test(text) ? null : [parse(text)].find((spec) => typeof spec !== 'string')),
    { fault: (text) => parse(text) as string, choices },
  );

const path = cutSyntax<PathSpec>(PATH_SYNTAX, parsePath, [
  'y: 0% 50%, 50% 50%, 50% 70%, 100% 70%',
  'y: 50% 100%, 50% 50%, 100% 50%',
]);

/** Between two steps it is a window that has been worked out. */
const cutWindow = cutSyntax<WindowSpec | CutWindow>(WINDOW_SYNTAX, parseWindow, [
  'z 50%: 30% 20%, 70% 20%, 70% 70%, 30% 70%',
]);

/** Each new value has the edges found again. */
const creaseAngle = number(
  DEFAULT_CREASE_ANGLE,
  'an angle from 0 to 180 degrees',
  parseAngle,
  (value) => value >= 0 && value <= 180,
  [0, 180, 1],
);

const orbit = syntax(
  '35deg 65deg auto',
  'auto, or an azimuth, an angle down from the up axis and a distance, like "35deg 65deg auto"',
  parseOrbit,
);

const fieldOfView = syntax<number, number | string>(
  `${DEFAULT_FIELD_OF_VIEW}deg`,
  'auto, or an angle between 0deg and 180deg',
  (text) =>
    /^auto$/i.test(text)
      ? DEFAULT_FIELD_OF_VIEW
      : [parseAngle(text.toLowerCase())].find((value) => value > 0 && value < 180),
  { between: mix },
);

const units = oneOf(['auto', 'mm', 'cm', 'm', 'in', 'ft']);

const words: Parser<Words, Partial<Words> | string | null, Partial<Words> | string> = {
  kind: 'json',
  initial: null,
  accepts: 'a JSON object whose values are text',
  read: (text) => (text ? parseWords(text) : ENGLISH),
};

export const SETTINGS = {
  /** The model's URL. The format is told from the bytes, so it needs no extension. */
  src: onScreen('source', text),
  /** What the model is, for people who cannot see it. It is also the title of a drawing. */
  alt: everywhere('source', text),
  /** The URL of a picture to show until the model is drawn. */
  poster: onScreen('source', text),
  /** Send cookies and HTTP authentication to the model's origin, and to no other. */
  withCredentials: onScreen('source', flag),
  /** `lazy` waits until the element nears the viewport, or until a method needs the model. */
  loading: onScreen('source', oneOf(['lazy', 'eager'])),

  /** `auto`, `none`, or up to six planes joined by `;`, each like `z 50%`, `-x 12.5` or `a b c d`. */
  plane: everywhere('cut', planes),
  /** A stepped, bent or half cut, in place of `plane`: a line swept along an axis, like `z: 0 10, 40 10, 40 30, 100 30`. */
  cutPath: everywhere('cut', path),
  /** A broken-out section, in place of `plane`: what a plane removes, but only within a closed outline, like `z 12: 0 0, 40 0, 40 30`. */
  cutWindow: everywhere('cut', cutWindow),
  /** Opens a window onto the parts that this selects, as `match` does, and leaves them whole. It takes the place of `plane`. */
  reveal: everywhere('cut', text),
  /** Remove what any plane removes (slab, box), or only what all of them remove (corner cutaway). */
  clipMode: everywhere('cut', oneOf(['union', 'intersection'])),
  /** With `view`, planes are in the camera's axes (+z toward the viewer, origin at the target) and follow it. */
  planeSpace: everywhere('cut', oneOf(['model', 'view'])),
  /** `contour` computes the cut. `stencil` counts faces on the GPU, and leaks where a mesh has holes. */
  capMethod: onScreen('cut', oneOf(['contour', 'stencil'])),
  /** Paint where two parts overlap in the cut. */
  interference: onScreen('cut', flag),

  /** Degrees, counter-clockwise from the plane's `u` axis. */
  hatchAngle: everywhere('hatch', angle(DEFAULT_HATCH.angle)),
  /** Lines per length of the model's bounding-box diagonal, measured across the lines. Hidden parts and stray fragments do not count. */
  hatchDensity: everywhere('hatch', positive(DEFAULT_HATCH.density, [10, 400, 5])),
  /** `none` leaves the cap colour, and `solid` fills with the hatch colour. */
  hatchPattern: everywhere('hatch', oneOf(HATCH_PATTERN_NAMES)),
  /** Give all parts one hatch. Otherwise the first part gets the stated angle and density, and touching parts differ. */
  hatchUniform: everywhere('hatch', flag),

  /** `hidden-line` draws hidden edges dashed, `visible-line` leaves them out, and `section` draws the caps alone. */
  displayMode: onScreen('display', oneOf(DISPLAY_MODES)),
  /** Creases, borders and silhouettes, or every triangle edge. */
  edges: everywhere('display', oneOf(['feature', 'all'])),
  /** Faces that meet at more than this many degrees get an edge, and are not shaded smoothly into each other. */
  creaseAngle: everywhere('display', { ...creaseAngle, between: undefined }),
  /** Numbered balloons on the parts that show, and their numbers in the parts list. Like parts share a number. */
  balloons: everywhere('display', flag),
  /** Up to 1: how far the assembly is taken apart. Each part is cut where it sits when assembled. */
  explode: everywhere('display', upTo(0, 1, [0, 1, 0.01])),
  /** Chain lines from each part that `explode` has moved to its seat. */
  trails: everywhere('display', flag),

  /** `realistic` shows the file's metal, roughness and maps in a studio, in the two shaded display modes. */
  shading: onScreen('light', oneOf(['technical', 'realistic'])),
  /** The brightness of `realistic`. */
  exposure: onScreen('light', upTo(1, Infinity, [0.2, 3, 0.1])),
  /** Up to 1: shadows on the model and on the ground, cast only by what the cut leaves. */
  shadowIntensity: onScreen('light', upTo(0, 1)),
  /** Up to 1: how much cavities and corners darken. */
  occlusionIntensity: onScreen('light', upTo(0, 1)),

  /** An orthographic view shows as much at the target as a perspective one would. */
  projection: everywhere('camera', oneOf(['perspective', 'orthographic'])),
  /** Azimuth, angle down from the up axis, and distance: `auto`, a percentage of that, file units, or a length like `2m`. `auto` alone chooses a view of the caps, framed on what the cut leaves. */
  cameraOrbit: everywhere('camera', orbit),
  /** The point that the camera turns about: `auto`, or three coordinates, each of which may be `auto`. */
  cameraTarget: everywhere('camera', syntax('auto', 'auto, or a point like "0 1.5 auto"', parseTarget)),
  /** Frames the parts that this selects, as `match` does, in place of the whole. */
  cameraFocus: everywhere('camera', text),
  /** Vertical, in `deg` or `rad`. */
  fieldOfView: everywhere('camera', fieldOfView),

  /** Turns the camera, never the coordinates. `auto` is y for glTF, OBJ and PLY, and z for STL, 3MF, IFC and STEP. */
  upAxis: everywhere('units', oneOf(['auto', 'y', 'z'])),
  /** What one file unit is, which read-outs and drawings convert from. `auto` is what the format says, else unitless. */
  units: everywhere('units', units),
  /** The unit that people read and type. `auto` suits the model's size. Attributes and methods stay in file units. */
  displayUnits: everywhere('units', units),

  /** The `<section-step>` to show: its `id`, or its number from 1. The default is the first. A fraction lies between two steps, and takes effect at once. */
  step: onScreen<string, string | number, string | number, 'controls'>('controls', text),
  /** Show the toolbar, plane handles and read-out. Orbit, pan and zoom work without them. */
  controls: onScreen('controls', flag),
  /** Which groups of `controls` show: `all`, `none`, or any of `plane`, `handles`, `cut`, `explode`, `display`, `measure`, `view`, `parts`, `save`, `fullscreen` and `readout`. */
  tools: onScreen('controls', toolList),
  /** The visitor cannot turn the model. */
  disableOrbit: onScreen('controls', flag),
  /** The visitor cannot move the model across the view. */
  disablePan: onScreen('controls', flag),
  /** The visitor cannot zoom. */
  disableZoom: onScreen('controls', flag),
  /** Which one-finger swipes are left to the page. A swipe the other way turns the model, and can then go on in any direction. */
  touchAction: onScreen('controls', oneOf(['pan-y', 'pan-x', 'none'])),
  /** Replacements for any of the words that the element shows or speaks, and that a sheet says: an object, or its JSON. */
  words: everywhere('controls', words),
};

export type Settings = Values<typeof SETTINGS>;

export type PaperSettings = {
  [
    Name in keyof typeof SETTINGS as (typeof SETTINGS)[Name]['paper'] extends true ? Name : never
  ]: (typeof SETTINGS)[Name];
};

/** Each is a cut of its own kind, so a step that states one replaces them all. */
export const CUT_KINDS = ['plane', 'cutPath', 'cutWindow', 'reveal'] as const;

export const isLit = ({ shading, shadowIntensity, occlusionIntensity }: Settings): boolean =>
  shading === 'realistic' || shadowIntensity + occlusionIntensity > 0;
