import { Gunzip } from 'fflate';
import { LIMITS } from '../../model/limits.js';
import { malformed } from './problems.js';
import { checksumOf, MAX_RATIO, PIECE_BYTES } from './zip.js';

/** Fills `into` as far as it goes, and gives where each of the file's members ends in the output. */
function inflateMembers(bytes: Uint8Array, into: Uint8Array, check: (size: number) => void): number[] {
  const ends: number[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    if (size + piece.length <= into.length) into.set(piece, size);
    size += piece.length;
  });
  stream.onmember = () => void ends.push(size);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    try {
      stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
    } catch {
      // The checksums tell damage from padding after the last member.
      at = bytes.length;
    }
    check(size);
  }
  return [...ends, size];
}

/** `check` is told the size so far, and throws to stop the unpacking. */
export function gunzip(bytes: Uint8Array, check: (size: number) => void): Uint8Array<ArrayBuffer> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // The stated size is only the last member's, and may be false. Memory beyond it is taken once the size is known.
  const stated = bytes.length < 18 ? 0 : view.getUint32(bytes.length - 4, true);
  let output = new Uint8Array(stated <= Math.min(MAX_RATIO * bytes.length, LIMITS.bytes) ? stated : 0);
  const ends = inflateMembers(bytes, output, check);
  if (ends.at(-1) !== output.length) inflateMembers(bytes, (output = new Uint8Array(ends.at(-1)!)), check);

  let at = 10;
  ends.forEach((end, i) => {
    const member = output.subarray(ends[i - 1] ?? 0, end);
    const checksum = checksumOf(member);
    const isTrailer = (): boolean =>
      view.getUint32(at + 4, true) === member.length && view.getUint32(at, true) === checksum;
    while (at + 8 <= bytes.length && !isTrailer()) at++;
    at += 8;
  });
  if (at > bytes.length || bytes.subarray(at).some(Boolean))
    throw malformed('it is a gzip file that is damaged or cut short');
  return output;
}
