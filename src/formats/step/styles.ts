import { cached } from '../../math/collections/maps.js';
import type { Exchange } from './exchange.js';
import { idOf, idsIn } from './record.js';

const NAMED_COLORS = ['black', 'blue', 'green', 'cyan', 'red', 'magenta', 'yellow', 'white'];
/** The entities between a styled item and its surface's colour. */
const STYLE_LINK =
  /^(PRESENTATION_STYLE_(ASSIGNMENT|BY_CONTEXT)|SURFACE_S(IDE_STYLE|TYLE_(USAGE|FILL_AREA|RENDERING))|FILL_AREA_STYLE)/;
const MAX_LINKS = 10;

/** How an item looks in one of its uses: the one that is reached through all of `contexts`. */
export interface Override {
  contexts: number[];
  color: number[] | undefined;
  isHidden: boolean;
}

/** By the id of a face, shell, solid or shape. Colours are sRGB. */
export interface Styles {
  colors: Map<number, number[]>;
  hidden: Set<number>;
  overrides: Map<number, Override[]>;
}

export function stylesOf(exchange: Exchange): Styles {
  const known = new Map<number, number[] | undefined>();
  function firstColor(ids: number[], depth: number): number[] | undefined {
    for (const id of depth < MAX_LINKS ? ids : []) {
      if (!known.has(id)) known.set(id, undefined).set(id, colorAt(id, depth));
      if (known.get(id)) return known.get(id);
    }
    return undefined;
  }
  function colorAt(id: number, depth: number): number[] | undefined {
    const { type, references, strings, rest } = exchange.entity(id);
    if (type === 'COLOUR_RGB') return rest.split(',').slice(-3).map(parseFloat);
    const bits =
      type === 'DRAUGHTING_PRE_DEFINED_COLOUR' ? NAMED_COLORS.indexOf(strings[0]?.toLowerCase()) : -1;
    if (bits >= 0) return [bits >> 2, (bits >> 1) & 1, bits & 1];
    return STYLE_LINK.test(type) ? firstColor(references, depth + 1) : undefined;
  }

  // What is invisible only in a saved view is a subtype, and stays.
  const hidden = new Set(exchange.all('INVISIBILITY').flatMap(({ references }) => references));
  for (const layer of exchange.idsOf('PRESENTATION_LAYER_ASSIGNMENT'))
    if (hidden.has(layer)) for (const item of exchange.referencesOf(layer)) hidden.add(item);

  const colors = new Map<number, number[]>();
  const overrides = new Map<number, Override[]>();
  for (const type of ['', 'OVER_RIDING_', 'CONTEXT_DEPENDENT_OVER_RIDING_']) {
    for (const id of exchange.types.get(`${type}STYLED_ITEM`) ?? []) {
      const { values } = exchange.record(id);
      const [styles, item] = [idsIn(values[1]), idOf(values[2])];
      const contexts = idsIn(values[4]);
      for (const style of styles) {
        const { type, references } = exchange.entity(style);
        if (type === 'PRESENTATION_STYLE_BY_CONTEXT') contexts.push(references.at(-1)!);
      }
      const [color, isHidden] = [firstColor(styles, 0), hidden.has(id)];
      if (contexts.length) cached(overrides, item, () => []).push({ contexts, color, isHidden });
      else if (isHidden) hidden.add(item);
      else if (color) colors.set(item, color);
    }
  }
  return { colors, hidden, overrides };
}
