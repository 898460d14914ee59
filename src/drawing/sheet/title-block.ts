/** The table in the bottom right corner, with the projection symbol. */
import type { Vec4 } from '../../math/vector.js';
import type { Point } from '../view/cap-view.js';
import { Marks, THICK, THIN } from './marks.js';
import type { TitleBlock } from './options.js';
import type { SheetWords } from './words.js';

export const [BLOCK_WIDTH, BLOCK_HEIGHT] = [170, 33];
const [CAPTION_SIZE, CAPTION_HEIGHT] = [2, 3.6];

export interface TitleFacts extends TitleBlock {
  scale: string;
  units: string;
  size: string;
  thirdAngle: boolean;
}

/** A cone with its small end to the left, and the view of that end, where the angle of projection puts it. */
function addSymbol(marks: Marks, [x, y]: Point, thirdAngle: boolean): void {
  const [cone, end] = thirdAngle ? [x + 5.5, x - 5.5] : [x - 5.5, x + 5.5];
  marks.line([[cone - 4, y - 2], [cone + 4, y - 4], [cone + 4, y + 4], [cone - 4, y + 2]], 0.35, { closed: true }); // prettier-ignore
  for (const radius of [2, 4]) {
    const angles = Array.from({ length: 48 }, (_, i) => (i * Math.PI) / 24);
    const points = angles.map((angle): Point => [
      end + radius * Math.cos(angle),
      y + radius * Math.sin(angle),
    ]);
    marks.line(points, 0.35, { closed: true });
  }
  marks.line([[x - 11, y], [x + 11, y]], 0.18); // prettier-ignore
  marks.line([[end, y - 5.5], [end, y + 5.5]], 0.18); // prettier-ignore
}

export function titleBlock(frame: Vec4, facts: TitleFacts, words: SheetWords): Marks {
  const marks = new Marks('table');
  const [left, bottom] = [frame[2] - BLOCK_WIDTH, frame[1]];
  const field = (caption: string, value: string | number | undefined, place: Vec4, size = 3.5): void => {
    const [x0, y0, x1, y1] = place.map((value, i) => value + (i % 2 ? bottom : left));
    marks.rect([x0, y0, x1, y1], THIN);
    marks.cell(caption, [x0, y1 - CAPTION_HEIGHT, x1, y1], CAPTION_SIZE);
    marks.cell(`${value ?? ''}`, [x0, y0, x1, y1 - CAPTION_HEIGHT + 0.6], size);
  };
  field(words.sheetTitle, facts.title, [0, 19, 140, 33], 5);
  field(words.sheetMaterial, facts.material, [0, 9.5, 55, 19]);
  field(words.sheetAuthor, facts.author, [55, 9.5, 108, 19]);
  field(words.sheetDate, facts.date, [108, 9.5, 140, 19]);
  field(words.sheetScale, facts.scale, [0, 0, 35, 9.5]);
  field(words.sheetUnits, facts.units, [35, 0, 55, 9.5]);
  field(words.sheetSize, facts.size, [55, 0, 75, 9.5]);
  field(words.sheetNumber, facts.number, [75, 0, 140, 9.5]);
  field(words.sheetRevision, facts.revision, [140, 0, 170, 9.5]);
  field(facts.thirdAngle ? words.sheetThirdAngle : words.sheetFirstAngle, '', [140, 9.5, 170, 33]);
  addSymbol(marks, [left + 155, bottom + 20], facts.thirdAngle);
  marks.rect([left, bottom, frame[2], bottom + BLOCK_HEIGHT], THICK);
  return marks;
}
