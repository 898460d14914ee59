import { property } from 'lit/decorators.js';
import type { Vec3 } from '../../math/vector.js';
import { point } from '../attributes/parsers.js';
import { ViewerChild } from './viewer-child.js';

/**
 * As a child of `<section-viewer>`, lays its content beside the model, with a leader to a part or a point. It is itself
 * the box that is placed, and has `data-visible` while it shows.
 *
 * @tagname section-label
 */
export class SectionLabel extends ViewerChild<{ at: Vec3 | undefined }> {
  /** The part, as for `<section-part>`. Of several, the leader goes to the one that shows most. */
  @property({ reflect: true }) match: string | null = null;

  /** A point, `x y z`, in place of a part. */
  @property({ reflect: true }) at: string | null = null;

  constructor() {
    super({ at: point });
  }
}
