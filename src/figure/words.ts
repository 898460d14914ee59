import { SHEET_WORDS } from '../drawing/sheet/words.js';
import type { DisplayUnits } from '../model/units.js';

/** Every word that the element shows or speaks. A name in braces is filled in. */
export const ENGLISH = {
  view: '3D model',
  viewRole: '3D section view',
  keys: 'Arrow keys turn the model. With Shift they move it. Plus and minus zoom. Page Up and Page Down move the cut. Enter selects what is in the middle. Home resets the view.',
  keysWithoutCut:
    'Arrow keys turn the model. With Shift they move it. Plus and minus zoom. Enter selects what is in the middle. Home resets the view.',
  wheelHint: 'Click the model or hold {key} to zoom',
  controlKey: 'Ctrl',
  loading: 'Loading',
  errorTitle: 'The model cannot be shown',
  errorNetwork: '{message}',
  errorFormat: '{message}',
  errorUnsupported: '{message}',
  errorLimit: '{message}',
  errorWebgl: '{message}',
  uncutModel: 'The model is not cut.',
  cutAlongPath: 'Cut along a path. Legs: {legs}. Parts cut: {count}.',
  cutByWindow: 'A window is cut into the model. Parts cut: {count}.',
  cutAt: 'Cut at {places}. Parts cut: {count}.',
  axisPlace: '{axis} {place}',
  tiltedPlace: '{place} on a tilted plane',
  length: '{value} {units}',
  area: '{value} {units}²',
  unitMm: 'mm',
  unitCm: 'cm',
  unitM: 'm',
  unitIn: 'in',
  unitFt: 'ft',
  axisX: 'X',
  axisY: 'Y',
  axisZ: 'Z',
  toolbar: 'Section controls',
  cutAcross: 'Cut across {axis}',
  flip: 'Flip to the other side',
  position: 'Position of the cut',
  positionValue: 'Position of the cut, as a number',
  storey: 'Storey',
  storeyAbove: 'Storey above',
  storeyBelow: 'Storey below',
  cutKind: 'Kind of cut',
  cutSingle: 'Single cut',
  cutCorner: 'Corner cutaway',
  cutBox: 'Section box',
  cutNone: 'No cut',
  cutPath: 'Stepped cut',
  cutWindow: 'Window',
  leg: 'Leg of the cut',
  legNumber: 'Leg {number}',
  addStep: 'Add a step',
  removeStep: 'Remove a step',
  slideLeg: 'Slide leg {number}',
  onHoleCenter: '{place}, on the centre of a hole',
  explode: 'Take apart',
  displayMode: 'Display',
  modeShadedEdges: 'Shaded, edges',
  modeShaded: 'Shaded',
  modeHiddenLine: 'Hidden lines',
  modeVisibleLine: 'Visible lines',
  modeWireframe: 'Wireframe',
  modeXRay: 'X-ray',
  modeSection: 'Section only',
  cutOnFace: 'Cut on a face',
  cutOnFaceHint: 'Click a face to cut there',
  measure: 'Measure',
  measureHint: 'Pick a circle, a wall or a first point',
  measureSecondHint: 'Pick the second point',
  measureFrom: 'From: {snap}. Pick the second point.',
  measuredDistance: 'Distance {value}',
  measuredDiameter: 'Diameter {value}',
  measuredRadius: 'Radius {value}',
  measuredThickness: 'Thickness {value}',
  measurementRemoved: 'Removed: {measurement}',
  snapCorner: 'Corner',
  snapCenter: 'Centre',
  snapEdge: 'Edge',
  snapFace: 'Face',
  faceSection: 'Face the section',
  resetView: 'Reset the view',
  fullScreen: 'Full screen',
  save: 'Save',
  savePicture: 'Picture (PNG)',
  saveSvg: 'Drawing (SVG)',
  saveDxf: 'Drawing (DXF)',
  savePdf: 'Drawing sheet (PDF)',
  savePages: 'All steps (PDF)',
  saveFromCamera: 'Draw from this view',
  saveHiddenLines: 'Draw hidden lines',
  saveFailed: 'Could not save: {message}',
  parts: 'Parts',
  findPart: 'Find a part',
  moreParts: '{count} more',
  foundParts: 'Parts found: {count}',
  likeParts: 'In several assemblies',
  partCount: '{name} × {count}',
  unnamedPart: 'Part {number}',
  show: 'Show',
  cut: 'Cut',
  reveal: 'Reveal',
  showPart: 'Show {name}',
  cutPart: 'Cut {name}',
  revealPart: 'Reveal {name}',
  balloon: '{number}: {name}',
  removeMeasurement: 'Remove {value}',
  cutArea: 'Cut area',
  slidePlane: 'Slide plane {number}',
  turnPlane: 'Turn the plane sideways',
  tiltPlane: 'Tilt the plane up or down',
  steps: 'Steps',
  stepBack: 'Back',
  stepNext: 'Next',
  stepNumber: 'Step {number} of {count}',
  stepNamed: 'Step {number} of {count}: {heading}',
  standardViews: 'Standard views',
  viewAlong: 'Look along {axis}',
  ...SHEET_WORDS,
};

export type Words = typeof ENGLISH;

export function parseWords(json: string): Words | undefined {
  try {
    const given: unknown = JSON.parse(json);
    if (!given || typeof given !== 'object' || Array.isArray(given)) return undefined;
    return Object.values(given).every((word) => typeof word === 'string')
      ? { ...ENGLISH, ...given }
      : undefined;
  } catch {
    return undefined;
  }
}

/** The word for a value: `wordFor(words, 'mode', 'x-ray')` is `words.modeXRay`. */
export const wordFor = (words: Words, prefix: string, value: string): string =>
  words[(prefix + value.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())) as keyof Words];

export const filled = (template: string, values: Record<string, string | number>): string =>
  template.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : whole,
  );

export const unitNameOf = (words: Words, { units }: DisplayUnits): string =>
  units ? wordFor(words, 'unit', units) : '';

/** A unitless model's numbers stand alone. */
export const withUnits = (words: Words, display: DisplayUnits, template: string, value: string): string =>
  display.units ? filled(template, { value, units: unitNameOf(words, display) }) : value;
