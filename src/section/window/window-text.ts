/** The text of the `cut-window` attribute and of the command's `--cut-window` option. */
import { MAX_LEGS } from '../path/cut-path.js';
import { parsePath, type PathSpec } from '../path/path-text.js';
import { parsePlanes, type AxisPlane } from '../plane-text.js';

export interface WindowSpec {
  text: string;
  floor: AxisPlane;
  outline: PathSpec;
}

export const WINDOW_SYNTAX = `a plane across an axis and an outline of 3 to ${MAX_LEGS} points, like "z 12: 0 0, 40 0, 40 50%"`;

/** Gives the reason, as a clause, where the text is of no use. */
export function parseWindow(text: string): WindowSpec | string {
  const [, plane = '', list] = /^([^:;]*):(.*)$/s.exec(text) ?? [];
  const floor = parsePlanes(plane)?.[0] as AxisPlane;
  const outline = parsePath(`${'xyz'[floor?.axis]}:${list}`, true);
  return typeof outline === 'string' ? outline : { text, floor, outline };
}
