import type { Vec3 } from '../math/vector.js';
import type { Model } from '../model/model.js';
import type { Color } from '../model/scene.js';
import type { HatchPattern } from './hatch/hatch-patterns.js';

/** What `<section-part>` says of a part. */
export interface PartStyle {
  uncut?: boolean;
  /** `withFasteners` turns this into `uncut` where it applies. */
  fastener?: boolean;
  hide?: boolean;
  ghost?: boolean;
  color?: Color;
  capColor?: Color;
  hatchPattern?: HatchPattern;
  hatchAngle?: number;
  hatchDensity?: number;
}

export interface PartRule extends PartStyle {
  /** A name, in which `*` stands for any text. */
  match: string;
  /** Only the picture shows it, so it is no part of a style. */
  highlight?: boolean;
  /** Nor is this, which only the plan of an exploded view heeds. */
  explode?: 'none' | 'whole' | Vec3;
}

export const GHOST_OPACITY = 0.15;

export const opacityOf = ({ hide, ghost }: PartStyle): number => (hide ? 0 : ghost ? GHOST_OPACITY : 1);

/** Only a solid part has a cap, covers what is behind it, and is picked. */
export const isSolid = (style?: PartStyle): boolean => !style?.hide && !style?.ghost;

const fold = (text: string): string => text.normalize().toLowerCase().replace(/\s+/g, ' ').trim();

/** Each piece is taken at its first place, which cannot backtrack as a regular expression could. */
function fits(pieces: string[], name: string): boolean {
  if (pieces.length === 1) return name === pieces[0];
  if (!name.startsWith(pieces[0])) return false;
  let at = pieces[0].length;
  for (const piece of pieces.slice(1, -1)) {
    at = name.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return name.slice(at).endsWith(pieces[pieces.length - 1]);
}

/** The ids of the parts that have that name or alias, in which `*` stands for any text. */
export function partsMatching({ parts }: Model, match: string): number[] {
  const pieces = fold(match).split('*');
  return parts.flatMap(({ id, name, aliases }) =>
    [name, ...aliases].some((text) => fits(pieces, fold(text))) ? id : [],
  );
}

/** One style for each part, by id. Later rules win, property by property. */
export function resolveStyles(model: Model, rules: readonly PartRule[]): PartStyle[] {
  const styles = new Array<PartStyle>(model.parts.length).fill({});
  for (const { match, ...rule } of rules) {
    const given = Object.fromEntries(Object.entries(rule).filter(([, value]) => value !== undefined));
    for (const id of partsMatching(model, match)) styles[id] = { ...styles[id], ...given };
  }
  return styles;
}
