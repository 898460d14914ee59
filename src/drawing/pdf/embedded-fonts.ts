/** Sets text in fonts that are embedded: it chooses one for each letter, and orders right-to-left text. */
import bidiFactory from 'bidi-js';
import type { Font } from 'fontkit/core';
import { openFont } from './font-file.js';
import { signOf } from './signs.js';
import type { FontSources, Run, StyledLine, Typesetter } from './typesetter.js';

const bidi = bidiFactory();

/** A letter with its marks and joiners, which must come from one font. */
const CLUSTER = /.[\p{M}\u200c\u200d]*/gsu;
const UNSEEN = /\p{Default_Ignorable_Code_Point}/u;

/** fontkit shapes a run by the rules of its first script, so these each get runs of their own. */
const SHAPED =
  'Arab Hebr Syrc Thaa Nkoo Mong Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo Tibt Mymr Khmr Hang Latn'
    .split(' ')
    .map((script) => new RegExp(`^\\p{sc=${script}}`, 'u'));
const ANY_SCRIPT = /^[\p{sc=Common}\p{sc=Inherited}]/u;

/** Signs that few fonts have, and letters that look the same. */
const STAND_INS: Record<string, string | undefined> = { '⌀': 'Ø', '∅': 'Ø' };

/** For a letter that no font has. PDFKit gives a font's own glyph for that a wrong width. */
const BOX = '□';

const MOST_LISTED = 20;

const has = (font: Font, cluster: string): boolean =>
  [...cluster].every((letter) => UNSEEN.test(letter) || font.hasGlyphForCodePoint(letter.codePointAt(0)!));

/** PDFKit hands on a run's features but has no word for its direction, so the feature for that stands in. */
function directed(font: Font): Font {
  const layout = font.layout.bind(font);
  font.layout = (text, features) =>
    layout(
      text,
      [],
      undefined,
      undefined,
      Array.isArray(features) && features.includes('rtla') ? 'rtl' : 'ltr',
    );
  return font;
}

interface Piece {
  text: string;
  font: Font;
  level: number;
  script: number | null;
  isMissing: boolean;
  style: Run['style'];
  sign: Run['sign'];
}

/** Rule L2 of the Unicode bidirectional algorithm, for whole runs. */
function reordered(pieces: Piece[], level = 1): Piece[] {
  const ordered: Piece[] = [];
  for (let from = 0; from < pieces.length;) {
    let to = from;
    while (pieces[to]?.level >= level) to++;
    if (to > from) ordered.push(...reordered(pieces.slice(from, to), level + 1).reverse());
    else ordered.push(pieces[to++]);
    from = to;
  }
  return ordered;
}

function runsOf({ text: line, styles, rtl }: StyledLine, fonts: Font[], missing = new Set<string>()): Run[] {
  const { levels } = bidi.getEmbeddingLevels(line, rtl === undefined ? undefined : rtl ? 'rtl' : 'ltr');
  const pieces: Piece[] = [];
  for (const { 0: cluster, index } of line.matchAll(CLUSTER)) {
    const [level, style] = [levels[index], styles?.[index]];
    const shown = (level % 2 && bidi.getMirroredCharacter(cluster)) || cluster;
    const text = fonts.some((font) => has(font, shown)) ? shown : (STAND_INS[shown] ?? shown);
    const found = fonts.find((font) => has(font, text));
    const sign = found ? undefined : signOf(text);
    if (!found && !sign) missing.add(cluster);
    const [font, isMissing] = [found ?? fonts.at(-1)!, !found];
    const script = ANY_SCRIPT.test(text) ? null : SHAPED.findIndex((letters) => letters.test(text));
    const last = pieces.at(-1);
    const isAlike =
      last?.font === font && last.level === level && last.isMissing === isMissing && last.style === style;
    if (isAlike && !sign && !last.sign && (script ?? last.script) === (last.script ?? script)) {
      last.text += text;
      last.script ??= script;
    } else pieces.push({ text, font, level, script, isMissing, style, sign });
  }
  return reordered(pieces).map(({ text, font, level, isMissing, style, sign }) => ({
    text: isMissing ? text.replace(CLUSTER, sign ? ' ' : BOX) : text,
    sign,
    font,
    style,
    features: [level % 2 ? 'rtla' : 'ltra'],
    // Readers turn right-to-left glyphs back by themselves, and would turn this too.
    actual: isMissing || (level % 2 === 0 && /\p{M}/u.test(text)) ? text : undefined,
  }));
}

export async function embeddedFonts(
  lines: string[],
  { own, shipped }: FontSources,
  warn: (message: string) => void,
): Promise<Typesetter> {
  const fonts = own ? [openFont(own, lines)] : [];
  if (!own || !lines.every((line) => has(fonts[0], line))) fonts.push(openFont(await shipped(), []));
  fonts.forEach(directed);
  const missing = new Set<string>();
  for (const text of lines) runsOf({ text }, fonts, missing);
  if (missing.size) {
    const more = missing.size > MOST_LISTED ? ` and ${missing.size - MOST_LISTED} more` : '';
    warn(
      `The PDF shows boxes for letters that its fonts lack: ${[...missing].slice(0, MOST_LISTED).join(' ')}${more}. ` +
        'Give a TrueType or OpenType font that has them as the font option of toPDF, or as --font in the command.',
    );
  }
  return (line) => runsOf(line, fonts);
}
