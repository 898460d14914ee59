import { isWholeBinaryStl } from '../formats/detect.js';

/** Whether the bytes hold a `<section-viewer>` tag, and may be a web page. It is cheap, and needs no parser. */
export function mayBePage(bytes: Uint8Array): boolean {
  // Without its zeros, UTF-16 reads as ASCII does.
  const textOf = (part: Uint8Array): string => new TextDecoder('latin1').decode(part).replaceAll('\0', '');
  const start = textOf(bytes.subarray(0, 4096));
  const isModel =
    /^(glTF|PK[^ -~]|\s*({\s*"|ply\s|solid\s|ISO-10303))/.test(start) || isWholeBinaryStl(bytes);
  if (isModel) return false;
  // A page may start with text or with front matter. Any other large file is spared the search.
  const reach = /<[!a-z]/i.test(start) ? bytes.length : 1 << 18;
  const STRIDE = 1 << 20;
  for (let at = 0; at < reach; at += STRIDE)
    if (/<section-viewer[\s/>]/i.test(textOf(bytes.subarray(at, Math.min(at + STRIDE + 64, reach)))))
      return true;
  return false;
}
