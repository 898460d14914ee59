/** What a sheet says. The element's `words` hold these keys too. */
export const SHEET_WORDS = {
  sheetTitle: 'Title',
  sheetNumber: 'Drawing number',
  sheetRevision: 'Revision',
  sheetAuthor: 'Drawn by',
  sheetDate: 'Date',
  sheetMaterial: 'Material',
  sheetScale: 'Scale',
  sheetUnits: 'Units',
  sheetSize: 'Size',
  sheetFirstAngle: 'First angle',
  sheetThirdAngle: 'Third angle',
  sheetParts: 'Parts',
  sheetItem: 'Item',
  sheetQuantity: 'Qty',
  sheetName: 'Name',
  sheetNotToScale: 'Not to scale',
  sheetOverall: 'Overall size: {sizes}',
  sheetNoUnits: 'The model has no units. The scale takes them as mm.',
  sheetNoCut: 'No solid is cut.',
  sheetUnlisted: 'Items left off the list: {count}',
  sheetNoBalloon: 'Items without a balloon: {items}',
  sheetLeftOut: 'Dimensions and labels left out: {count}',
  sheetShortened: 'Text that ends in … is shortened.',
};

export type SheetWords = typeof SHEET_WORDS;
