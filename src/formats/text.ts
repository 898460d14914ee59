/** Text as people save it. Readers scan bytes, so every encoding is brought to one that extends ASCII. */

const CHUNK_BYTES = 1 << 22;
const SAMPLE_BYTES = 256;

/** The bytes in a code unit, and which of them is the lowest. */
function unitOf(bytes: Uint8Array): [width: number, low: number] {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return [c === 0 && d === 0 ? 4 : 2, 0];
  if (a === 0xfe && b === 0xff) return [2, 1];
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return [4, 3];
  // With no mark, UTF-16 shows by the zero beside each ASCII character.
  const pairs = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  for (const low of [0, 1]) {
    let ascii = 0;
    for (let i = 0; i < 2 * pairs; i += 2) if (bytes[i + low] && !bytes[i + 1 - low]) ascii++;
    if (ascii > pairs / 2 && !bytes[1 - low]) return [2, low];
  }
  return [1, 0];
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4)
    text += String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
  return text;
}

/** Drops byte-order marks and turns UTF-16 and UTF-32 into UTF-8. Other bytes stay as they are, uncopied. */
export function toAsciiCompatible(bytes: Uint8Array): Uint8Array {
  const [width, low] = unitOf(bytes);
  if (width > 1) {
    const decoder = new TextDecoder(low ? 'utf-16be' : 'utf-16le');
    const pieces: Uint8Array[] = [];
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      const chunk = bytes.subarray(at, at + CHUNK_BYTES);
      const text = width === 2 ? decoder.decode(chunk, { stream: true }) : decodeUtf32(chunk, !low);
      pieces.push(new TextEncoder().encode(text));
    }
    bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
    pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  }
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  return bytes.subarray(start);
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Each code page is taken only if it gives what looks like words of its script. Western text fits none. */
const CODE_PAGES: [label: string, likely: RegExp, unlikely: RegExp][] = [
  ['utf-8', /^/, /(?!)/],
  ['windows-1251', /[а-яё]{3}/i, /[^\t-~а-яёА-ЯЁ№«»–—]|[а-яё][А-ЯЁ]{2}|[А-ЯЁ]{2}[а-яё]|[a-z][а-яё]/],
  ['shift_jis', /[\u3040-\u9fff]{2}/, /[^\t-~\u3000-\u9fff\uff01-\uff5e]|[a-z][\u4e00-\u9fff]/],
  ['gbk', /[\u4e00-\u9fff]{2}/, /[^\t-~\u3000-\u9fff\uff01-\uff5e]|[a-z][\u4e00-\u9fff]/],
];

/** A name or a short text, from bytes that `toAsciiCompatible` gave: UTF-8, else the likeliest legacy code page. */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  for (const [label, likely, unlikely] of declared ? CODE_PAGES.slice(0, 1) : CODE_PAGES) {
    try {
      const text = new TextDecoder(label, { fatal: true }).decode(bytes);
      if (likely.test(text) && !unlikely.test(text)) return text;
    } catch {
      // The bytes are not in this encoding, or the runtime lacks it.
    }
  }
  // A stray byte, or a name cut within a character, must not spoil the rest of what is UTF-8.
  const lenient = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => lenient.match(pattern)?.length ?? 0;
  if (!declared && count(/[\x80-\ufffc]/g) > count(/\ufffd/g)) return lenient;
  // Without `stream`, some versions of Node read windows-1252 as Latin-1.
  return new TextDecoder(declared ?? 'windows-1252').decode(bytes, { stream: true });
}
