import { detectFormat, isWholeBinaryStl } from '../formats/detect.js';

const STRIDE = 1 << 20;

/** Without its zeros, UTF-16 reads as ASCII does. */
const textOf = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes).replaceAll('\0', '');

function isModel(bytes: Uint8Array): boolean {
  try {
    return !!detectFormat(bytes);
  } catch {
    return false;
  }
}

/** Whether the bytes are no model, and hold a `<section-viewer>` tag. It is cheap, and needs no parser. */
export function mayBePage(bytes: Uint8Array): boolean {
  // A page may also start with text, and a model may name the tag in a comment.
  const startsWithTag = /^[^!-~]*<[!?a-z]/i.test(textOf(bytes.subarray(0, 4096)));
  if (startsWithTag ? isWholeBinaryStl(bytes) : isModel(bytes)) return false;
  for (let at = 0; at < bytes.length; at += STRIDE)
    if (/<section-viewer[\s/>]/i.test(textOf(bytes.subarray(at, at + STRIDE + 64)))) return true;
  return false;
}
