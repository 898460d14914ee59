/** A file does not say which legacy code page its names are in, so a guess that could be wrong is reported. */
import { quoted } from './shared/problems.js';
import { decodeText, isUtf8 } from './text.js';

const WARNING = 'Names may have the wrong letters';

/** Letters that the Latin code pages share, and others where only a Western language would put them. */
const WESTERN =
  /[äöüßéáíóúâîôçë°±µ×€–—‘’“”«»®©™\u00a0]|ã[oe]|õe|(?<=[a-z])[èê](?=[a-z]{1,2}es?\b)|[àù](?![a-z])|ø(?= ?\d)|(?<=[aeiou])ñ(?=[aeoó])/gi;

const isWestern = (name: string): boolean =>
  !/[^\0-~]/.test(name.replace(WESTERN, '')) && !/[^\0-~]{3}|(?<![a-z])[À-ÿ]{2}(?![a-z])/i.test(name);

/** Greek, Hebrew and Arabic also come out as Cyrillic, but seldom with its capitals and its vowels. */
function isRussian(name: string): boolean {
  const words = name.match(/[а-яё]{3,}/gi) ?? [];
  const isWord = (word: string): boolean =>
    /^[^ъыь][а-яё]+$/.test(word[0].toLowerCase() + word.slice(1)) &&
    /[аеёиоуыэюя]/i.test(word) &&
    !/[^аеёиоуыэюяь]{4}|[аеёиоуыэюя][ъыь]|[^аеёиоуыэюя]й/i.test(word);
  return words.length > 0 && words.every(isWord) && /[А-ЯЁыьэюя]/.test(name);
}

/** Kana tell Japanese. Chinese characters alone do not tell GBK from Korean or Big5. */
const isJapanese = (name: string): boolean => /[\u3041-\u30ff]{2}/.test(name);

/** `name` was decoded by a guess. One warning stands for all of a file's names. */
export function warnIfDoubtful(name: string, warnings: Set<string>): void {
  if (isWestern(name) || isRussian(name) || isJapanese(name)) return;
  if ([...warnings].some((warning) => warning.startsWith(WARNING))) return;
  warnings.add(`${WARNING}, as in ${quoted(name)}: their code page cannot be told. Save the file as UTF-8.`);
}

export function decodeName(bytes: Uint8Array, warnings: Set<string>): string {
  const name = decodeText(bytes);
  if (!isUtf8(bytes)) warnIfDoubtful(name, warnings);
  return name;
}
