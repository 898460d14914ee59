import { create, registerFormat, registerShaper, type Font } from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { TrueTypeCollection } from 'fontkit/formats/TrueTypeCollection';
import { WOFFFont } from 'fontkit/formats/WOFFFont';
import { UniversalShaper } from 'fontkit/shapers/UniversalShaper';
import { ArabicShaper } from 'fontkit/shapers/ArabicShaper';
import { IndicShaper } from 'fontkit/shapers/IndicShaper';
import { HangulShaper } from 'fontkit/shapers/HangulShaper';
import { HebrewShaper } from 'fontkit/shapers/HebrewShaper';
import { MyanmarShaper } from 'fontkit/shapers/MyanmarShaper';
import { ThaiShaper } from 'fontkit/shapers/ThaiShaper';
import { messageOf } from '../../formats/failure.js';
import { SectionViewerError } from '../../model/errors.js';

// Not WOFF2: fontkit's subsets of it have no outlines.
for (const format of [TTFFont, TrueTypeCollection, WOFFFont]) registerFormat(format);
for (const shaper of [
  UniversalShaper,
  ArabicShaper,
  IndicShaper,
  HangulShaper,
  HebrewShaper,
  MyanmarShaper,
  ThaiShaper,
])
  registerShaper(shaper);

interface Directory {
  tables: Record<string, { offset: number; length: number; compLength?: number }>;
}

/** fontkit reads a table only once it is used, so the font is tried on the lines that it must set. */
function tryOut(font: Font, size: number, lines: string[]): void {
  const { tables } = (font as unknown as { directory: Directory }).directory;
  if (!tables.glyf && !tables['CFF ']) throw new Error('it has no outlines that a PDF can hold');
  const isCutShort = ({ offset, length, compLength = length }: Directory['tables'][string]): boolean =>
    offset + compLength > size;
  if (Object.values(tables).some(isCutShort)) throw new Error('it is cut short');
  for (const name of ['head', 'hhea', 'hmtx', 'maxp', 'cmap', 'post'])
    if (!(font as unknown as Record<string, unknown>)[name])
      throw new Error(`its ${name} table cannot be read`);
  if (!(font.unitsPerEm > 0)) throw new Error('it has no size');
  const subset = font.createSubset();
  for (const glyph of lines.flatMap((line) => font.layout(line).glyphs)) {
    glyph.path.toSVG();
    subset.includeGlyph(glyph);
  }
  subset.encode();
}

/** Of a collection, the first font. */
export function openFont(bytes: Uint8Array, lines: string[]): Font {
  if (String.fromCharCode(...bytes.subarray(0, 4)) === 'wOF2') {
    throw new SectionViewerError(
      'unsupported',
      'The font is a WOFF2 file. Give it as TrueType, OpenType or WOFF',
    );
  }
  const open = (): Font => {
    const file = create(bytes);
    return 'fonts' in file ? file.fonts[0] : file;
  };
  try {
    tryOut(open(), bytes.length, lines);
    // A glyph remembers the letters that it was first used for, so the trial's font is not the one to set with.
    return open();
  } catch (error) {
    throw new SectionViewerError(
      'format',
      `The font is damaged, or is not a TrueType, OpenType or WOFF file (${messageOf(error)})`,
    );
  }
}
