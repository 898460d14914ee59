/**
 * Every setting that the playground offers. A setting's value is text, or `true` for a boolean attribute;
 * one that is absent from the state is at the element's default, which is `fallback`.
 */
import { DEFAULT_KNOT } from './models/torus-knot.js';

const text = (name, fallback, hint, suggestions) => ({ kind: 'text', name, fallback, hint, suggestions });
const choice = (name, options, hint) => ({ kind: 'choice', name, fallback: options[0], options, hint });
const range = (name, fallback, [min, max, step], hint) => ({
  kind: 'range',
  name,
  fallback: `${fallback}`,
  min,
  max,
  step,
  hint,
});
const flag = (name, hint) => ({ kind: 'flag', name, fallback: false, hint });
const color = (name, hint) => ({ kind: 'color', name, fallback: '', hint });
const size = (name, fallback, hint) => ({ kind: 'size', name, fallback, hint });
const address = (name, hint) => ({ ...text(name, '', hint), isAddress: true });

const PATTERNS = ['lines', 'cross', 'solid', 'none', ...[1, 2, 3, 4, 5, 6, 7, 8].map((n) => `ansi3${n}`)];
const MODES = ['shaded-edges', 'shaded', 'hidden-line', 'visible-line', 'wireframe', 'x-ray', 'section'];
const PLANES = [
  'auto',
  'none',
  'x 50%',
  'y 50%',
  'z 50%',
  '-z 25%',
  'x 50%; z 50%',
  'z 60%; -z 40%',
  '-1 0 -2 0',
];
const PATHS = ['y: 0% 50%, 50% 50%, 50% 70%, 100% 70%', 'y: 50% 100%, 50% 50%, 100% 50%'];

export const GROUPS = [
  {
    title: 'Cut',
    open: true,
    fields: [
      text(
        'plane',
        'auto',
        'Up to six planes joined by ";", each like "z 50%", "-x 12.5" or "a b c d"',
        PLANES,
      ),
      text(
        'cut-path',
        '',
        'A stepped, bent or half cut, in place of the planes: an axis, and a line across it',
        PATHS,
      ),
      choice(
        'clip-mode',
        ['union', 'intersection'],
        'Remove what any plane removes, or only what all of them do',
      ),
      choice('plane-space', ['model', 'view'], 'In view space, the cut follows the camera'),
      choice(
        'cap-method',
        ['contour', 'stencil'],
        'Computed outlines, or caps counted in the stencil buffer',
      ),
      flag('interference', 'Paint where two parts overlap in the cut'),
    ],
  },
  {
    title: 'Hatch',
    open: true,
    fields: [
      choice('hatch-pattern', PATTERNS, 'Plain patterns, or the ANSI ones for materials'),
      range('hatch-angle', 45, [0, 180, 1], 'Degrees, counter-clockwise'),
      range('hatch-density', 100, [10, 400, 5], "Lines along the model's diagonal"),
      flag('hatch-uniform', 'Give all parts the same hatch'),
    ],
  },
  {
    title: 'Display',
    open: true,
    fields: [
      choice('display-mode', MODES, 'How faces and edges are drawn'),
      choice('edges', ['feature', 'all'], 'Creases, borders and silhouettes, or every triangle edge'),
      range('crease-angle', 30, [0, 180, 1], 'Faces that meet at more degrees than this make an edge'),
      flag('balloons', 'Number the parts, here and in the parts list'),
      choice('shading', ['technical', 'realistic'], "Plain shading, or the file's materials in a studio"),
      range('exposure', 1, [0.2, 3, 0.1], 'Brightness of realistic shading'),
      range('shadow-intensity', 0, [0, 1, 0.1], 'Shadows on the model and on the ground'),
      range('occlusion-intensity', 0, [0, 1, 0.1], 'Darker cavities and corners'),
    ],
  },
  {
    title: 'Camera',
    fields: [
      choice('projection', ['perspective', 'orthographic'], 'Orthographic keeps parallel lines parallel'),
      text('camera-orbit', '35deg 65deg auto', 'Azimuth, angle down from the up axis, distance'),
      text('camera-target', 'auto', 'The point that the camera turns about'),
      text('field-of-view', '30deg', 'The vertical angle of view'),
      choice('touch-action', ['pan-y', 'pan-x', 'none'], 'The one-finger swipes that scroll the page'),
      flag('disable-orbit', 'Stop the visitor turning the model'),
      flag('disable-pan', 'Stop the visitor moving the model'),
      flag('disable-zoom', 'Stop the visitor zooming'),
    ],
  },
  {
    title: 'Colours and lines',
    fields: [
      color('background', 'The canvas is transparent, so this shows behind the model'),
      color('--section-cap-color', 'Cut faces; by default a tint of each part'),
      color('--section-hatch-color', 'Hatch lines'),
      color('--section-outline-color', 'The line round cut faces'),
      size('--section-outline-width', '1.5px', 'The line round cut faces'),
      color('--section-edge-color', 'Visible edges'),
      size('--section-edge-width', '1px', 'Visible edges'),
      color('--section-hidden-edge-color', 'Hidden edges'),
      size('--section-dash-size', '7px', 'Dashes of hidden edges'),
      size('--section-dash-gap', '3px', 'Gaps between dashes'),
      color('--section-interference-color', 'Overlaps between parts'),
    ],
  },
  {
    title: 'Toolbar',
    keptByViews: true,
    fields: [
      flag('controls', 'Show the toolbar, the plane handles and the read-out'),
      choice('display-units', ['auto', 'mm', 'cm', 'm', 'in', 'ft'], 'The unit that people read and type'),
      text('words', '', 'JSON that replaces any of the words shown or spoken'),
      color('--section-accent-color', 'Handles, the slider, pressed buttons and highlights'),
      color('--section-annotation-color', 'Labels, dimensions and their lines'),
      color('--section-toolbar-background', 'The toolbar, its panels and the read-out'),
      color('--section-toolbar-color', 'Their text and icons'),
      color('--section-fullscreen-background', 'What lies behind the model in full screen'),
    ],
  },
  {
    title: 'Source',
    keptByViews: true,
    fields: [
      address('src', 'The address of a model of your own'),
      choice('up-axis', ['auto', 'y', 'z'], "Which of the file's axes points up"),
      choice('units', ['auto', 'mm', 'cm', 'm', 'in', 'ft'], 'What one unit of the file is'),
      text('alt', '', 'What a screen reader says'),
      address('poster', 'A picture to show until the model has loaded'),
      choice('loading', ['lazy', 'eager'], 'Lazy waits until the viewer nears the screen'),
      flag('with-credentials', "Send cookies to the model's origin"),
    ],
  },
];

export const FIELDS = GROUPS.flatMap((group) => group.fields);

export const isStyle = ({ kind }) => kind === 'color' || kind === 'size';

/** The attributes of `<section-part>`. Those left empty follow the viewer. */
export const PART_FIELDS = [
  text('match', '', 'A part\'s name, in which "*" stands for any text'),
  flag('uncut', 'Leave these parts whole'),
  flag('fastener', 'Leave these parts whole where the cut runs along them'),
  flag('hide', 'Leave these parts out'),
  flag('highlight', 'Make these parts stand out'),
  color('color', 'Their surface'),
  color('cap-color', 'Their cut faces'),
  choice('hatch-pattern', ['', ...PATTERNS], 'Their hatch pattern'),
  text('hatch-angle', '', 'Degrees, counter-clockwise'),
  text('hatch-density', '', "Lines along the model's diagonal"),
];

export const KNOT_FIELDS = [
  range('p', DEFAULT_KNOT.p, [1, 9, 1], 'Turns round the axis'),
  range('q', DEFAULT_KNOT.q, [1, 9, 1], 'Turns through the hole'),
  range('radius', DEFAULT_KNOT.radius, [0.5, 3, 0.05], 'The radius of the torus that the knot lies on'),
  range('tube', DEFAULT_KNOT.tube, [0.02, 0.6, 0.01], 'The radius of the tube'),
  range('segments', DEFAULT_KNOT.segments, [16, 4096, 16], 'Divisions along the tube'),
  range('sides', DEFAULT_KNOT.sides, [3, 128, 1], 'Divisions round the tube'),
];

/** `values` with one setting changed; a setting at its default is left out. */
export function withValue(values, field, value) {
  const next = { ...values, [field.name]: value };
  if (!value || value === field.fallback) delete next[field.name];
  return next;
}
