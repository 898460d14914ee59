/** The short forms in which the command takes labels, dimensions and the rules of an exploded view. */
import { DIMENSION_TYPES, NEEDED_POINTS } from '../annotations/annotation.js';
import { PART_SETTINGS } from '../figure/child-settings.js';
import { parsePoint } from '../section/plane-text.js';
import type { DimensionOptions, LabelOptions, PartOptions } from './options.js';

export const ANNOTATION_HELP = [
  'Labels and dimensions. Points are "x y z" in file units, and "=text" is optional after a name or a dimension:',
  '  --label "Seal*=Seal, PTFE"              --label "0 12 5=Oil hole"',
  '  --dimension "distance 0 0 0, 40 5 0"    --dimension "distance 0 0 0, 40 5 0 along x"',
  '  --dimension "angle 9 0 0, 0 0 0, 9 9 0" The second point is the corner.',
  '  --dimension "diameter 10 0 0"           Likewise radius and thickness, where the cut is nearest the point.',
  '  --dimension "thickness 12 0 0=Wall {value}"',
];

function splitText(value: string): [string, string | undefined] {
  const at = value.indexOf('=');
  return at < 0 ? [value.trim(), undefined] : [value.slice(0, at).trim(), value.slice(at + 1)];
}

export function labelArgument(value: string): LabelOptions {
  const [target, text] = splitText(value);
  const at = parsePoint(target);
  if (!target || (at && !text))
    throw new Error(`--label must be "name", "name=text" or "x y z=text", not "${value}"`);
  return at ? { at, text: text! } : { match: target, text: text ?? target.replaceAll('*', '') };
}

export function dimensionArgument(value: string): DimensionOptions {
  const [head, text] = splitText(value);
  const [, word, list, along] = /^([a-z]*)(.*?)(?:\balong\s+([xyz]))?$/s.exec(head.toLowerCase())!;
  const type = DIMENSION_TYPES.find((name) => name === (word || 'distance'));
  if (!type)
    throw new Error(`--dimension must start with one of ${DIMENSION_TYPES.join(', ')}, not "${value}"`);
  const names = NEEDED_POINTS[type];
  const points = list.split(',').map((point) => parsePoint(point.trim()));
  if (points.length !== names.length || points.includes(undefined) || (along && type !== 'distance'))
    throw new Error(`--dimension must be "${type} ${names.map(() => 'x y z').join(', ')}", not "${value}"`);
  return {
    type,
    ...Object.fromEntries(names.map((name, i) => [name, points[i]])),
    along: along as DimensionOptions['along'],
    text,
  };
}

export function explodeArgument(value: string): PartOptions {
  const at = value.lastIndexOf('=');
  const [match, explode] = [value.slice(0, Math.max(at, 0)).trim(), value.slice(at + 1).trim()];
  const { read, accepts } = PART_SETTINGS.explode;
  if (!match || !read(explode))
    throw new Error(`--explode-part must be a name, "=" and ${accepts}, not "${value}"`);
  return { match, explode };
}
