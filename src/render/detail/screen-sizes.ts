/** How wide each part is on screen, in whole steps that do not waver as the camera moves. */
import type { PassContext } from '../pass-context.js';

export const SIZES_AN_OCTAVE = 4;

/** A width holds until the true one is this many steps off. */
const SLACK = 1;
/** The smallest parts that together have this share of the area cannot make the model's outline. */
const SPECK_SHARE = 0.03;
/** In radii of the model. A part at the eye is as wide as any. */
const NEAREST = 1e-6;

export class ScreenSizes {
  /** By part id: the logarithm of its width in CSS pixels. */
  readonly widths: Int16Array;
  /** By part id: 1 where it is small beside the others that show. */
  readonly specks: Uint8Array;
  private readonly radii: Float32Array;
  private readonly bySize: Uint32Array;
  private specksOf = -1;

  /** As `BufferLayout` has them. */
  constructor(private readonly boxes: Float32Array) {
    const count = boxes.length / 6 - 1;
    const radii = (this.radii = new Float32Array(count).map((_, id) =>
      Math.hypot(boxes[6 * id + 3], boxes[6 * id + 4], boxes[6 * id + 5]),
    ));
    this.bySize = Uint32Array.from(radii.keys()).sort((a, b) => radii[a] - radii[b]);
    this.widths = new Int16Array(count);
    this.specks = new Uint8Array(count);
  }

  update({ projection, frame, model, selection }: PassContext, shown: Uint8Array): void {
    const { boxes, radii, widths } = this;
    const { offsets } = model.placing;
    const { perspective, pixel, radius, unitEye } = projection;
    const scale = (2 * (perspective ? 1 : radius)) / pixel / frame.pixelRatio;
    for (let id = 0; id < widths.length; id++) {
      let squared = 0;
      for (let k = 0; perspective && k < 3; k++)
        squared += (boxes[6 * id + k] + (offsets ? offsets[4 * id + k] : 0) - unitEye[k]) ** 2;
      const distance = perspective ? Math.max(Math.sqrt(squared) - radii[id] / 2, NEAREST) : 1;
      const width = SIZES_AN_OCTAVE * Math.log2((scale * radii[id]) / distance + 1e-9);
      if (Math.abs(width - widths[id]) > SLACK) widths[id] = Math.round(width);
    }
    if (this.specksOf !== selection.parts.version) this.findSpecks(shown);
    this.specksOf = selection.parts.version;
  }

  private findSpecks(shown: Uint8Array): void {
    const { radii, specks } = this;
    let left = 0;
    for (let id = 0; id < shown.length; id++) left += SPECK_SHARE * shown[id] * radii[id] ** 2;
    // Parts of one size go together, and so not at all where they are the model.
    const limit = this.bySize.find((id) => (left -= shown[id] * radii[id] ** 2) < 0) ?? 0;
    for (let id = 0; id < shown.length; id++) specks[id] = radii[id] < radii[limit] / 2 ? 1 : 0;
  }
}
