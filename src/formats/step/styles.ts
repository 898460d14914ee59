import type { Exchange } from './exchange.js';

const NAMED_COLORS = ['black', 'blue', 'green', 'cyan', 'red', 'magenta', 'yellow', 'white'];
/** The entities between a styled item and its surface's colour. */
const STYLE_LINK =
  /^(PRESENTATION_STYLE_ASSIGNMENT|SURFACE_S(IDE_STYLE|TYLE_(USAGE|FILL_AREA|RENDERING))|FILL_AREA_STYLE)/;
const MAX_LINKS = 10;

/** The sRGB colour of each styled face, shell, solid or shape, by its id. */
export function colorsOf(exchange: Exchange): Map<number, number[]> {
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

  const colors = new Map<number, number[]>();
  // The item follows its styles, and in an overriding style comes before the style that is overridden.
  for (const [type, place] of [
    ['STYLED_ITEM', -1],
    ['OVER_RIDING_STYLED_ITEM', -2],
  ] as const) {
    for (const { references } of exchange.all(type)) {
      const color = firstColor(references.slice(0, place), 0);
      if (color) colors.set(references.at(place)!, color);
    }
  }
  return colors;
}
