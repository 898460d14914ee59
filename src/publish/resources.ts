/** The pictures and fonts that go with a figure. */
import { messageOf } from '../formats/failure.js';
import { bytesOfDataUrl } from '../markup/embedded-model.js';
import { cached } from '../math/collections/maps.js';
import { IMAGE_TYPES } from './pack/materials.js';
import type { Publication } from './publication.js';

/** Keeps a file with the page, and gives its address from there. */
export type Store = (bytes: Uint8Array, type: string, name: string) => string;

/** Told by the first bytes, so that a page cannot have just any file of the disk published. */
const TYPES: [mimeType: string, mark: RegExp, ...unknown[]][] = [
  ...IMAGE_TYPES,
  ['image/gif', /^GIF8/],
  ['image/bmp', /^BM[^]{4}\0{4}/],
  ['image/svg+xml', /^(\xef\xbb\xbf)?\s*(<[?!][^]*)?<svg[\s>]/],
  ['font/woff2', /^wOF2/],
  ['font/woff', /^wOFF/],
  ['font/otf', /^OTTO/],
  // eslint-disable-next-line no-control-regex
  ['font/ttf', /^\0\x01\0\0/],
];

export class Resources {
  private readonly addresses = new Map<string, Promise<string | null>>();

  constructor(
    private readonly source: Publication,
    private readonly store: Store,
  ) {}

  /** Null, after a warning, where it cannot be had. */
  async read(address: string): Promise<Uint8Array | null> {
    try {
      const bytes = bytesOfDataUrl(address) ?? (await this.source.readResource?.(address));
      return bytes ?? this.leaveOut(address, 'it is not within the page, and nothing is fetched');
    } catch (error) {
      return this.leaveOut(address, messageOf(error));
    }
  }

  /** What the published page is to call it. */
  addressOf(address: string): Promise<string | null> {
    return cached(this.addresses, address, async () => {
      const bytes = await this.read(address);
      if (!bytes) return null;
      const head = String.fromCharCode(...bytes.subarray(0, 4096));
      const type = TYPES.find(([, mark]) => mark.test(head))?.[0];
      if (!type) return this.leaveOut(address, 'it is no picture or font');
      return (
        this.store(bytes, type, type.startsWith('font') ? 'font' : 'picture') + (/#.*/.exec(address) ?? '')
      );
    });
  }

  private leaveOut(address: string, cause: string): null {
    this.source.onWarning?.(`${address.slice(0, 200)} is left out: ${cause}.`);
    return null;
  }
}
