/** What can be asked of a sheet. */

/** Width and height in millimetres. */
export const SHEET_SIZES = {
  A4: [297, 210],
  A3: [420, 297],
  A2: [594, 420],
  A1: [841, 594],
  A0: [1189, 841],
  letter: [279.4, 215.9],
  tabloid: [431.8, 279.4],
} as const;

export type SheetSize = keyof typeof SHEET_SIZES;

export const TITLE_FIELDS = ['title', 'number', 'revision', 'author', 'date', 'material'] as const;

export type TitleBlock = Partial<Record<(typeof TITLE_FIELDS)[number], string | number>>;

export interface SheetOptions {
  /** Draw a whole sheet of this size, in landscape. Without `scale`, it has the largest standard scale that fits. */
  sheet?: SheetSize;
  /** What the sheet's title block says. A field that is not given stays blank. */
  titleBlock?: TitleBlock;
  /** Where the sheet's second view stands. The default is `first`. */
  projectionAngle?: 'first' | 'third';
}

/** In any case of letters. */
export const sizeNamed = (name: unknown): SheetSize | undefined =>
  (Object.keys(SHEET_SIZES) as SheetSize[]).find(
    (size) => typeof name === 'string' && size.toLowerCase() === name.toLowerCase(),
  );
