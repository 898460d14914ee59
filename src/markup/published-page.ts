/** The marks in a page that `publish` wrote. This is a stored format: see docs/publishing.md. */
import { SectionViewerError } from '../model/errors.js';
import { descendantsOf, isElement, type MarkupElement } from './tree.js';

export const FORMAT_VERSION = 1;

/** The `<meta>` that holds the version. */
export const FORMAT_META = 'section-viewer-format';

/** On each element that is none of the author's, such as the poster. */
export const GENERATED = 'data-by-publish';

/** Holds a `style` attribute where the policy forbids one. */
export const MOVED_STYLE = 'data-moved-style';

/** Takes a published page back to its author's markup, in place, and leaves any other alone. */
export function undoPublishing(root: MarkupElement): void {
  const all = [root, ...descendantsOf(root)];
  const meta = all.find(({ tag, attributes }) => tag === 'meta' && attributes.name === FORMAT_META);
  if (!meta) return;
  if (Number(meta.attributes.content) > FORMAT_VERSION)
    throw new SectionViewerError(
      'unsupported',
      'it was published by a later section-viewer: update this one',
    );
  for (const element of all) {
    element.children = element.children.filter(
      (child) => !isElement(child) || !(GENERATED in child.attributes),
    );
    element.attributes = Object.fromEntries(
      Object.entries(element.attributes).map(([name, value]) => [
        name === MOVED_STYLE ? 'style' : name,
        value,
      ]),
    );
  }
}
