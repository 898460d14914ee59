/** Which of the features in `dist/files.json` a figure needs. */
import { STANDARD_LETTERS } from '../drawing/pdf/typesetter.js';
import type { Figure } from '../figure/figure.js';
import { hasEffects, hasPathTools, hasWindow } from '../figure/needed-code.js';
import { figureOfStep } from '../figure/steps.js';
import { showsAny, toolsShown, type Tool } from '../figure/tools.js';
import { linesOf } from '../markup/shown-text.js';
import { descendantsOf, textContentOf } from '../markup/tree.js';
import { mayNeedDetail } from '../render/frame-budget.js';
import { textOfBytes } from './bytes.js';
import type { Content } from './content.js';

/** To show the figure and its steps, once a button is pressed, only for a script's call, or not at all. */
export type Need = 'figure' | 'button' | 'script' | 'never';

/** A packed model needs none of these. */
const READERS = ['draco', 'gzip', 'stl', 'obj', 'ply', '3mf', 'step', 'iges', 'ifc'];

const jsonOf = (glb: Uint8Array): string =>
  textOfBytes(glb.subarray(20, 20 + new DataView(glb.buffer, glb.byteOffset).getUint32(12, true)));

function numbersIn(lang: string): string {
  try {
    return (-1234567.89).toLocaleString(lang);
  } catch {
    // The visitor's language then counts, which may write numbers in any way.
    return '\u202f';
  }
}

/** Whether a PDF could have a letter that Helvetica lacks. It takes its text from nowhere else. */
function needsFont({ viewer, markup, lang }: Content, json: string): boolean {
  const attributes = [viewer, ...descendantsOf(viewer)].flatMap(({ attributes }) =>
    Object.values(attributes),
  );
  const words = Object.values(markup.figure.settings.words);
  const text = [
    textContentOf(viewer),
    linesOf(viewer.children),
    ...attributes,
    ...words,
    json,
    numbersIn(lang),
  ].join(' ');
  return !STANDARD_LETTERS.test(text.replace(/[\t\n\r]/g, ' ').normalize());
}

/** A feature that is not known here is taken to be needed, so that a new one can cost bytes but never fail. */
export function needsOf(content: Content, glb: Uint8Array): (feature: string) => Need {
  const { figure, steps } = content.markup;
  const figures = [figure, ...steps.map((step) => figureOfStep(figure, step))];
  const shown = (test: (figure: Figure) => boolean, ...tools: Tool[]): Need =>
    figures.some(test) ? 'figure' : showsAny(figure.settings, ...tools) ? 'button' : 'script';
  const json = jsonOf(glb);
  const saving = showsAny(figure.settings, 'save') ? 'button' : 'script';
  const needs: Record<string, Need | undefined> = {
    ...Object.fromEntries(READERS.map((name) => [name, 'never'])),
    ktx2: json.includes('"KHR_texture_basisu"') ? 'figure' : 'never',
    detail: mayNeedDetail(content.model) ? 'figure' : 'never',
    toolbar: shown(({ settings }) => toolsShown(settings).length > 0),
    // It is the toolbar and all that this can reach, each of which is a feature too.
    controls: 'script',
    path: shown(({ settings }) => hasPathTools(settings), 'cut', 'parts'),
    window: shown(({ settings }) => hasWindow(settings), 'parts'),
    // Parts fade between steps, and the list of parts can ghost them.
    effects: shown(
      ({ settings, parts }) =>
        hasEffects(settings) || parts.some(({ ghost, hide }) => ghost || (hide && steps.length > 1)),
      'display',
      'parts',
    ),
    annotations: shown(
      ({ settings, labels, dimensions }) => settings.balloons || labels.length + dimensions.length > 0,
      'measure',
      'display',
      'parts',
    ),
    explode: shown(({ settings }) => settings.explode > 0, 'explode'),
    sections: 'script',
    picture: saving,
    drawing: saving,
    'latin-pdf': saving,
    pdf: needsFont(content, json) ? saving : 'script',
  };
  return (feature) => needs[feature] ?? 'figure';
}
