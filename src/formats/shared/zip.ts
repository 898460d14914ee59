/** Reads a zip's directory itself, so that sizes are checked before anything is unpacked and checksums after. */
import { Inflate } from 'fflate';
import { checkLimit } from '../../model/limits.js';
import { malformed, quoted, unsupported } from './problems.js';
import { decodeText, isUtf8 } from '../text.js';

const [END, END_64, LOCATOR_64, ENTRY, LOCAL] = [0x06054b50, 0x06064b50, 0x07064b50, 0x02014b50, 0x04034b50];
const [STORED, DEFLATED] = [0, 8];
/** Deflate packs no tighter than this. */
export const MAX_RATIO = 1033;
/** Unpacking stops within one such piece of passing the stated size. */
export const PIECE_BYTES = 1 << 15;
const [ZIP_64, UNICODE_PATH] = [1, 0x7075];
/** The upper half of the code page that a zip's names are in unless it says otherwise. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';
const CRC_TABLE = new Int32Array(256).map((_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

interface Entry {
  name: string;
  /** The name as it reads in the code pages that archivers use in place of the specified one. */
  alias: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

const damaged = (): Error => malformed('it is a zip archive whose directory is damaged');

/** Part names ignore letter case and percent escapes. */
export function keyOf(path: string): string {
  const key = path.replaceAll('\\', '/').replace(/^(\.?\/)+/, '');
  try {
    return decodeURIComponent(key).normalize().toLowerCase();
  } catch {
    return key.toLowerCase();
  }
}

export function checksumOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Null unless the data unpacks to just this size. */
function inflated(data: Uint8Array, size: number): Uint8Array<ArrayBuffer> | null {
  if (size > MAX_RATIO * data.length) return null;
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((piece) => {
    bytes.set(piece, length);
    length += piece.length;
  });
  try {
    for (let at = 0; at < data.length; at += PIECE_BYTES)
      stream.push(data.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= data.length);
  } catch {
    return null;
  }
  return length === size ? bytes : null;
}

export class Zip {
  private readonly entries = new Map<string, Entry>();
  private readonly aliases = new Map<string, Entry>();
  /** Of all entries, unpacked. None is let grow past the size that it states. */
  readonly size: number = 0;

  constructor(private readonly bytes: Uint8Array<ArrayBuffer>) {
    let end = bytes.length - 22;
    const earliest = Math.max(0, end - 0xffff);
    while (end >= earliest && this.uint(end, 4) !== END) end--;
    if (end < earliest)
      throw malformed('it is a 3MF or zip archive that is cut short: its directory is missing');
    let [count, at] = [this.uint(end + 10, 2), this.uint(end + 16, 4)];
    if (end >= 20 && this.uint(end - 20, 4) === LOCATOR_64) {
      const record = this.uint(end - 12, 8);
      if (this.uint(record, 4) !== END_64) throw damaged();
      [count, at] = [this.uint(record + 32, 8), this.uint(record + 48, 8)];
    }
    for (let i = 0; i < count; i++) {
      const [entry, next] = this.entryAt(at);
      this.entries.set(keyOf(entry.name), entry);
      this.aliases.set(keyOf(entry.alias), entry);
      this.size += entry.size;
      at = next;
    }
    checkLimit('bytes', this.size);
  }

  get names(): string[] {
    return [...this.entries.values()].map(({ name }) => name);
  }

  get aliasNames(): string[] {
    return [...this.entries.values()].map(({ alias }) => alias);
  }

  has(path: string): boolean {
    return this.entries.has(keyOf(path)) || this.aliases.has(keyOf(path));
  }

  read(path: string): Uint8Array<ArrayBuffer> {
    const entry = this.entries.get(keyOf(path)) ?? this.aliases.get(keyOf(path));
    if (!entry) throw malformed(`it refers to ${quoted(path)}, which is not in the archive`);
    const { name, method, offset, size } = entry;
    if (entry.isEncrypted) throw unsupported(`its part ${quoted(name)} is encrypted`);
    if (method !== STORED && method !== DEFLATED)
      throw unsupported(
        `its part ${quoted(name)} is packed by zip method ${method}, and only deflate is read`,
      );
    if (this.uint(offset, 4) !== LOCAL) throw damaged();
    const start = offset + 30 + this.uint(offset + 26, 2) + this.uint(offset + 28, 2);
    const data = this.bytes.subarray(start, start + entry.packedSize);
    const bytes = method === STORED ? data : inflated(data, size);
    if (bytes?.length !== size || checksumOf(bytes) !== entry.checksum)
      throw malformed(
        `its part ${quoted(name)} is damaged: it does not unpack to the stated size and checksum`,
      );
    return bytes;
  }

  /** The entry, and the place of the next. */
  private entryAt(at: number): [Entry, number] {
    if (this.uint(at, 4) !== ENTRY) throw damaged();
    const extras = at + 46 + this.uint(at + 28, 2);
    const comment = extras + this.uint(at + 30, 2);
    const extra = (id: number): number => {
      let field = extras;
      while (field + 4 <= comment && this.uint(field, 2) !== id) field += 4 + this.uint(field + 2, 2);
      return field;
    };
    let wide = extra(ZIP_64);
    // Zip64 lists, in this order, just the fields that are full.
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value = this.uint(at + field, 4);
      return value === 0xffffffff && wide + 12 <= comment ? this.uint((wide += 8) - 4, 8) : value;
    });
    const stored = this.bytes.subarray(at + 46, extras);
    const alias = decodeText(stored);
    let name = isUtf8(stored)
      ? alias
      : Array.from(stored, (byte) => CP437[byte - 128] ?? String.fromCharCode(byte)).join('');
    const path = extra(UNICODE_PATH);
    // The checksum shows whether the entry was renamed by a tool that did not know the field.
    if (path + 9 < comment && this.uint(path + 5, 4) === checksumOf(stored))
      name = decodeText(this.bytes.subarray(path + 9, path + 4 + this.uint(path + 2, 2)));
    const [flags, method, checksum] = [this.uint(at + 8, 2), this.uint(at + 10, 2), this.uint(at + 16, 4)];
    const entry = {
      name,
      alias,
      isEncrypted: Boolean(flags & 1),
      method,
      checksum,
      size,
      packedSize,
      offset,
    };
    return [entry, comment + this.uint(at + 32, 2)];
  }

  private uint(at: number, size: number): number {
    if (at + size > this.bytes.length) throw damaged();
    let value = 0;
    while (size--) value = 256 * value + this.bytes[at + size];
    return value;
  }
}
