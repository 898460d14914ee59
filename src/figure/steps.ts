/** A step is a figure laid over the viewer's. */
import { DEFAULT_ORBIT, DEFAULT_TARGET } from '../camera/orbit.js';
import { parseNumber } from '../section/plane-text.js';
import type { Figure } from './figure.js';
import { CUT_KINDS, SETTINGS, type Settings } from './settings.js';
import { defaultOf } from './table.js';

export interface Step extends Omit<Figure, 'settings'> {
  /** Either may be empty. */
  id: string;
  heading: string;
  /** Only those that it states. */
  settings: Partial<Settings>;
}

const NO_CUT_STATED = Object.fromEntries(CUT_KINDS.map((name) => [name, defaultOf(SETTINGS[name])]));

export const statesCut = (stated: Partial<Settings>): boolean => CUT_KINDS.some((name) => name in stated);

/** The viewer's own target and distance were chosen for the whole, and would undo a step's focus. */
const refocused = ({ cameraOrbit }: Settings): Partial<Settings> => ({
  cameraOrbit: cameraOrbit === 'auto' ? 'auto' : { ...cameraOrbit, distance: DEFAULT_ORBIT.distance },
  cameraTarget: DEFAULT_TARGET,
});

export const overlaidSettings = (settings: Settings, stated: Partial<Settings>): Settings => ({
  ...settings,
  ...(statesCut(stated) && NO_CUT_STATED),
  ...(stated.cameraFocus && refocused(settings)),
  ...stated,
});

export const figureOfStep = (figure: Figure, step: Step): Figure => ({
  settings: overlaidSettings(figure.settings, step.settings),
  parts: [...figure.parts, ...step.parts],
  labels: [...figure.labels, ...step.labels],
  dimensions: [...figure.dimensions, ...step.dimensions],
});

/**
 * The index of the step that has that id or number, with any fraction. It is not held to the steps that there are,
 * and is NaN where the text is neither.
 */
export function placeOf(text: string, ids: readonly string[]): number {
  if (!text) return 0;
  return ids.includes(text) ? ids.indexOf(text) : parseNumber(text) - 1;
}

/** Completes "It accepts …" and "It must be …". */
export const stepSyntax = (ids: readonly string[]): string =>
  `a step's number, from 1 to ${ids.length}${ids.some(Boolean) ? `, or its id: ${ids.filter(Boolean).join(', ')}` : ''}`;
