import type { PageStyle } from '../markup/page.js';
import type { MarkupElement } from '../markup/tree.js';
import type { Model } from '../model/model.js';
import type { Bytes } from './bytes.js';

/** What a page is made from. Nothing in it is trusted: what could run or fetch is left out, with a warning. */
export interface Publication {
  /** Its `src` and its poster are replaced. */
  viewer: MarkupElement;
  /** A GLB from `packModel`. */
  model: Bytes;
  /** The same model, where it is at hand. It saves reading `model` again for the poster. */
  prepared?: Model;
  /** The default is the viewer's `alt`. */
  title?: string;
  /** The default is English. */
  lang?: string;
  dir?: string;
  /** Only the rules that can bear on the figure are kept. */
  styles?: PageStyle[];
  /** The elements round the viewer, from `<html>` inward, which those rules may name. */
  ancestors?: MarkupElement[];
  /** A file of the package, by its path in `dist/`. */
  readFile(path: string): Promise<Uint8Array>;
  /** A picture, font or style sheet that the page names. Without this, only `data:` addresses are read. */
  readResource?(address: string): Promise<Uint8Array>;
  /** Those of the page that it was read from. They become warnings. */
  slips?: string[];
  onWarning?(message: string): void;
}
