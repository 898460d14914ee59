/** What Node has in `Buffer` and `crypto`. A browser's own hash is missing on a page that is not secure. */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

export type Bytes = Uint8Array<ArrayBuffer>;

export const bytesOfText = (text: string): Bytes => new TextEncoder().encode(text);

export const textOfBytes = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** SHA-256, in hex digits. */
export const hashOf = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));

export function concatenated(pieces: Uint8Array[]): Bytes {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** A multiple of three, so that the pieces' base64 joins up. */
const PIECE = 3 * 4096;

export function base64Of(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE)
    text += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + PIECE)));
  return text;
}

/** How a content security policy names an inline script. */
export const policyHashOf = (script: string): string => `'sha256-${base64Of(sha256(bytesOfText(script)))}'`;
