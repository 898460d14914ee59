/** Standard scales are 1, 2 and 5 times a power of ten. */

/** The largest that is no larger than `most`. */
export function standardScale(most: number): number {
  const power = Math.floor(Math.log10(most) + 1e-9);
  return [5, 2, 1].map((step) => +`${step}e${power}`).find((scale) => scale <= most * (1 + 1e-8))!;
}

export const nextSmaller = (scale: number): number => standardScale(0.9 * scale);

export const ratio = (scale: number): string =>
  scale < 1 ? `1:${+(1 / scale).toPrecision(6)}` : `${+scale.toPrecision(6)}:1`;
