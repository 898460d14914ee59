import type { Scene } from '../model/scene.js';

/** What a reader may ask of the place where it runs: a page, a worker or Node. */
export interface ReadContext {
  /** The file's name without its folder. */
  name: string;
  /**
   * A file that the model refers to, by its reference as written (backslashes and percent escapes allowed).
   * Rejects with a `SectionViewerError` that names that file.
   */
  sideFile(reference: string): Promise<Uint8Array<ArrayBuffer>>;
  /** That file, unread, if it is among the visitor's. */
  localFile?(reference: string): Blob | undefined;
  /** Set where nothing is shaded, so that the images of a `Finish` are left empty. */
  skipMaps?: boolean;
  /** The bytes of a WebAssembly decoder that ships with the package. */
  wasm(decoder: 'draco' | 'occt' | 'web-ifc'): Promise<Uint8Array<ArrayBuffer>>;
  /** From 0 to 1. */
  progress(share: number): void;
}

/** Throws a `SectionViewerError` whose message is the cause alone ("it is empty"); the caller adds the file's name. */
export type Reader = (bytes: Uint8Array<ArrayBuffer>, context: ReadContext) => Scene | Promise<Scene>;
