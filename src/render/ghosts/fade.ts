/**
 * A frame in which parts fade is a mix of whole pictures, in each of which every part is hidden, a ghost or solid. So
 * caps, lines and shadows fade with their part in every mode, and the mix tends to the step's own picture.
 */
import { GHOST_OPACITY, isSolid, type PartStyle } from '../../section/part-style.js';
import type { FrameWithPasses } from '../pass-context.js';

/** Beyond this many pictures, as after many interruptions, the parts' shares are rounded. */
const MOST_PICTURES = 4;

interface Fading {
  id: number;
  /** How much of the mix shows the part as `more`. The rest shows it as `less`. */
  share: number;
  more: PartStyle;
  less: PartStyle;
}

const fadingOf = (id: number, opacity: number): Fading =>
  opacity < GHOST_OPACITY
    ? { id, share: opacity / GHOST_OPACITY, more: { ghost: true }, less: { hide: true } }
    : { id, share: (opacity - GHOST_OPACITY) / (1 - GHOST_OPACITY), more: {}, less: { ghost: true } };

/** Each is to be mixed into those before it. The parts show least in the first. */
export function picturesOf(frame: FrameWithPasses): FrameWithPasses[] {
  const fading = [...frame.opacities!].map(([id, opacity]) => fadingOf(id, opacity));
  const levelsOf = (): number[] =>
    [...new Set([1, ...fading.map(({ share }) => share)])].filter(Boolean).sort((a, b) => b - a);
  if (levelsOf().length > MOST_PICTURES)
    for (const part of fading) part.share = Math.round(part.share * MOST_PICTURES) / MOST_PICTURES;

  return levelsOf().map((level, index, levels) => {
    const styles = [...frame.cutting.styles];
    for (const { id, share, more, less } of fading)
      styles[id] = { ...styles[id], ...(share >= level ? more : less) };
    const hasCap = (id: number): boolean => isSolid(styles[id]);
    const next = levels[index + 1] ?? 0;
    return {
      ...frame,
      cutting: { ...frame.cutting, styles },
      cuts:
        frame.cuts?.map((cut) => ({ ...cut, parts: cut.parts.filter(({ part }) => hasCap(part)) })) ?? null,
      overlaps: frame.overlaps.map((all) => all.filter(({ parts }) => parts.every(hasCap))),
      mix: index ? (level - next) / (1 - next) : undefined,
    };
  });
}
