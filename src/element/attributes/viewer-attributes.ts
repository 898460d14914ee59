import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { absentIfEmpty, numberOrText } from './parsers.js';
import type { Words } from '../text/words.js';

/** The attributes of `<section-viewer>`. Their comments are the source of the manifest and of the reference. */
export abstract class ViewerAttributes extends LitElement {
  /** The model's URL. The format is told from the bytes, so it needs no extension. */
  @property({ converter: absentIfEmpty, useDefault: true, reflect: true }) src = '';

  /** What the model is, for people who cannot see it. */
  @property({ converter: absentIfEmpty, useDefault: true, reflect: true }) alt = '';

  /** The URL of a picture to show until the model is drawn. */
  @property({ converter: absentIfEmpty, useDefault: true, reflect: true }) poster = '';

  /** Send cookies and HTTP authentication to the model's origin, and to no other. */
  @property({ attribute: 'with-credentials', type: Boolean, reflect: true }) withCredentials = false;

  /** `lazy` waits until the element nears the viewport, or until a method needs the model. */
  @property({ useDefault: true, reflect: true }) loading: 'lazy' | 'eager' = 'lazy';

  /** `auto`, `none`, or up to six planes joined by `;`, each like `z 50%`, `-x 12.5` or `a b c d`. */
  @property({ useDefault: true, reflect: true }) plane = 'auto';

  /** A stepped, bent or half cut, in place of `plane`: a line swept along an axis, like `z: 0 10, 40 10, 40 30, 100 30`. */
  @property({ attribute: 'cut-path', converter: absentIfEmpty, useDefault: true, reflect: true }) cutPath =
    '';

  /** Remove what any plane removes (slab, box), or only what all of them remove (corner cutaway). */
  @property({ attribute: 'clip-mode', useDefault: true, reflect: true }) clipMode: 'union' | 'intersection' =
    'union';

  /** With `view`, planes are in the camera's axes (+z toward the viewer, origin at the target) and follow it. */
  @property({ attribute: 'plane-space', useDefault: true, reflect: true }) planeSpace: 'model' | 'view' =
    'model';

  /** `contour` computes the cut. `stencil` counts faces on the GPU, and leaks where a mesh has holes. */
  @property({ attribute: 'cap-method', useDefault: true, reflect: true }) capMethod: 'contour' | 'stencil' =
    'contour';

  /** Degrees, counter-clockwise from the plane's `u` axis. */
  @property({ attribute: 'hatch-angle', converter: numberOrText, useDefault: true, reflect: true })
  hatchAngle = 45;

  /** Lines per length of the model's bounding-box diagonal, measured across the lines. Hidden parts and stray fragments do not count. */
  @property({ attribute: 'hatch-density', converter: numberOrText, useDefault: true, reflect: true })
  hatchDensity = 100;

  /** `none` leaves the cap colour, and `solid` fills with the hatch colour. */
  @property({ attribute: 'hatch-pattern', useDefault: true, reflect: true })
  hatchPattern:
    | 'lines'
    | 'cross'
    | 'solid'
    | 'none'
    | 'ansi31'
    | 'ansi32'
    | 'ansi33'
    | 'ansi34'
    | 'ansi35'
    | 'ansi36'
    | 'ansi37'
    | 'ansi38' = 'lines';

  /** Give all parts one hatch. Otherwise the first part gets the stated angle and density, and touching parts differ. */
  @property({ attribute: 'hatch-uniform', type: Boolean, reflect: true }) hatchUniform = false;

  /** `hidden-line` draws hidden edges dashed, `visible-line` leaves them out, and `section` draws the caps alone. */
  @property({ attribute: 'display-mode', useDefault: true, reflect: true })
  displayMode:
    'shaded-edges' | 'shaded' | 'hidden-line' | 'visible-line' | 'wireframe' | 'x-ray' | 'section' =
    'shaded-edges';

  /** Creases, borders and silhouettes, or every triangle edge. */
  @property({ useDefault: true, reflect: true }) edges: 'feature' | 'all' = 'feature';

  /** Faces that meet at more than this many degrees get an edge, and are not shaded smoothly into each other. */
  @property({ attribute: 'crease-angle', converter: numberOrText, useDefault: true, reflect: true })
  creaseAngle = 30;

  /** `realistic` shows the file's metal, roughness and maps in a studio, in the two shaded display modes. */
  @property({ useDefault: true, reflect: true }) shading: 'technical' | 'realistic' = 'technical';

  /** The brightness of `realistic`. */
  @property({ converter: numberOrText, useDefault: true, reflect: true }) exposure = 1;

  /** Up to 1: shadows on the model and on the ground, cast only by what the cut leaves. */
  @property({ attribute: 'shadow-intensity', converter: numberOrText, useDefault: true, reflect: true })
  shadowIntensity = 0;

  /** Up to 1: how much cavities and corners darken. */
  @property({ attribute: 'occlusion-intensity', converter: numberOrText, useDefault: true, reflect: true })
  occlusionIntensity = 0;

  /** Paint where two parts overlap in the cut. */
  @property({ type: Boolean, reflect: true }) interference = false;

  /** An orthographic view shows as much at the target as a perspective one would. */
  @property({ useDefault: true, reflect: true }) projection: 'perspective' | 'orthographic' = 'perspective';

  /** Azimuth, angle down from the up axis, and distance: `auto`, a percentage of that, file units, or a length like `2m`. `auto` alone chooses a view of the caps, framed on what the cut leaves. */
  @property({ attribute: 'camera-orbit', useDefault: true, reflect: true }) cameraOrbit = '35deg 65deg auto';

  /** The point that the camera turns about: `auto`, or three coordinates, each of which may be `auto`. */
  @property({ attribute: 'camera-target', useDefault: true, reflect: true }) cameraTarget = 'auto';

  /** Vertical, in `deg` or `rad`. */
  @property({ attribute: 'field-of-view', useDefault: true, reflect: true }) fieldOfView = '30deg';

  /** Turns the camera, never the coordinates. `auto` is y for glTF, OBJ and PLY, and z for STL, 3MF, IFC and STEP. */
  @property({ attribute: 'up-axis', useDefault: true, reflect: true }) upAxis: 'auto' | 'y' | 'z' = 'auto';

  /** What one file unit is, which read-outs and drawings convert from. `auto` is what the format says, else unitless. */
  @property({ useDefault: true, reflect: true }) units: 'auto' | 'mm' | 'cm' | 'm' | 'in' | 'ft' = 'auto';

  /** The unit that people read and type. `auto` suits the model's size. Attributes and methods stay in file units. */
  @property({ attribute: 'display-units', useDefault: true, reflect: true }) displayUnits:
    'auto' | 'mm' | 'cm' | 'm' | 'in' | 'ft' = 'auto';

  /** Numbered balloons on the parts that show, and their numbers in the parts list. Like parts share a number. */
  @property({ type: Boolean, reflect: true }) balloons = false;

  /** Show the toolbar, plane handles and read-out. Orbit, pan and zoom work without them. */
  @property({ type: Boolean, reflect: true }) controls = false;

  /** The visitor cannot turn the model. */
  @property({ attribute: 'disable-orbit', type: Boolean, reflect: true }) disableOrbit = false;

  /** The visitor cannot move the model across the view. */
  @property({ attribute: 'disable-pan', type: Boolean, reflect: true }) disablePan = false;

  /** The visitor cannot zoom. */
  @property({ attribute: 'disable-zoom', type: Boolean, reflect: true }) disableZoom = false;

  /** Which one-finger swipes are left to the page. A swipe the other way turns the model, and can then go on in any direction. */
  @property({ attribute: 'touch-action', useDefault: true, reflect: true }) touchAction:
    'pan-y' | 'pan-x' | 'none' = 'pan-y';

  /** Replacements for any of the words that the element shows or speaks: an object, or its JSON. */
  @property() words: Partial<Words> | string | null = null;
}

type Kebab<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : Name;

type Properties = Omit<ViewerAttributes, keyof LitElement>;

/** The attributes by their names in HTML, for typing the tag in a framework. */
export type SectionViewerAttributes = {
  [Name in keyof Properties as Kebab<Name>]?: Properties[Name] extends number
    ? number | string
    : Properties[Name];
};
