/** Draws the faces and edges of some of a frame's parts. */
import { dot } from '../../math/vector.js';
import type { Color, Material } from '../../model/scene.js';
import type { Part } from '../../model/model.js';
import { accentOf, type Frame } from '../../render/frame.js';
import type { Stroke } from '../../render/palette.js';
import { offsetOf } from '../../section/offsets.js';
import { drawFaces, type FaceStyle } from './faces.js';
import { drawEdges } from './lines.js';
import { PlacedPart } from './placed-part.js';
import type { Raster } from './raster.js';

/** Undefined where the part's materials show. */
export const colorOf = ({ highlighted, theme, cutting }: Frame, id: number): Color | undefined =>
  highlighted?.has(id) ? accentOf(theme) : cutting.styles[id].color;

/** Each pass places a part anew, since all the instances of a large model would not fit in memory. */
export class Parts {
  constructor(
    private readonly raster: Raster,
    private readonly frame: Frame,
    private readonly parts: Part[],
    private readonly offset: number,
  ) {}

  /** `styleOf` gives null for a surface that is left out. */
  faces(styleOf: (part: Part, material: Material | null) => Omit<FaceStyle, 'offset'> | null): void {
    const { raster, frame, offset } = this;
    for (const part of this.parts) {
      let placed: PlacedPart | undefined;
      for (const surface of frame.source.model.shapes[part.shape].surfaces) {
        const style = styleOf(part, surface.material);
        if (!style) continue;
        placed ??= this.placed(part);
        drawFaces(raster, placed, surface, { ...style, color: colorOf(frame, part.id), offset });
      }
    }
  }

  edges(stroke: Stroke): void {
    const { raster, frame } = this;
    for (const part of this.parts) drawEdges(raster, this.placed(part), frame.edges, stroke);
  }

  private placed(part: Part): PlacedPart {
    const { raster, frame } = this;
    const { planes, cells } = frame.cutting;
    const offset = offsetOf(frame.offsets, part.id);
    const moved = planes.map(([a, b, c, d]) =>
      raster.planeOf([a, b, c, d - frame.tolerance - dot([a, b, c], offset)]),
    );
    return new PlacedPart(part, frame, raster, { planes: moved, cells });
  }
}
