/** Checks an IGES file's outline, and writes it again as the 80-column lines that the decoder reads surely. */
import { malformed, unsupported } from '../shared/problems.js';
import { toAsciiCompatible } from '../text.js';

const WIDTH = 80;
const LETTER = 72;
const [LF, CR, SPACE] = [10, 13, 32];

export interface Entry {
  type: number;
  isBlanked: boolean;
  /** False for what only exists as a piece of another entity. */
  isIndependent: boolean;
}

export function recordsOf(file: Uint8Array): { bytes: Uint8Array; entries: Entry[] } {
  const source = toAsciiCompatible(file);
  const bytes = new Uint8Array(Math.ceil(1.1 * source.length) + WIDTH + 1).fill(SPACE);
  const entries: Entry[] = [];
  const counts: Record<string, number> = { S: 0, G: 0, D: 0, P: 0, T: 0 };
  let length = 0;
  // Some files have no line ends at all.
  const isFixed = !source.subarray(0, 4 * WIDTH).some((byte) => byte === LF || byte === CR);
  for (let at = 0, end: number; at < source.length && !counts.T; at = isFixed ? end : end + 1) {
    end = at;
    if (isFixed) end += WIDTH;
    else while (end < source.length && source[end] !== LF && source[end] !== CR) end++;
    let last = Math.min(end, source.length);
    while (last > at && source[last - 1] <= SPACE) last--;
    if (last === at) continue;
    // The section and the line's number are taken from the right, since text before them may be in several bytes.
    const mark = /([SGDPTCB])[ \d]{0,7}$/.exec(
      String.fromCharCode(...source.subarray(Math.max(at, last - 8), last)),
    );
    const section = mark?.[1] ?? '';
    if (!length && /[CB]/.test(section))
      throw unsupported('it is a compressed or binary IGES file, which is not read: export it as plain IGES');
    if (!mark || !(section in counts) || length + WIDTH + 1 > bytes.length) {
      if (end >= source.length) break;
      throw malformed(
        `it is an IGES file that is damaged: record ${length / (WIDTH + 1) + 1} is in no section`,
      );
    }
    const line = bytes.subarray(length, (length += WIDTH + 1));
    line.set(source.subarray(at, Math.min(at + LETTER, last - mark[0].length)));
    line.set(new TextEncoder().encode(`${section}${`${++counts[section]}`.padStart(7).slice(-7)}\n`), LETTER);
    if (section !== 'D' || counts.D % 2 === 0) continue;
    const field = (from: number, to: number): number =>
      Number(String.fromCharCode(...line.subarray(from, to)));
    entries.push({
      type: field(0, 8),
      isBlanked: field(64, 66) === 1,
      isIndependent: field(66, 68) % 2 === 0,
    });
  }
  if (!counts.T) throw malformed('it is an IGES file that is cut short: it has no terminate section');
  if (!entries.length) throw malformed('it is an IGES file that has no entities');
  return { bytes: bytes.subarray(0, length), entries };
}
