/** Draws the faces and edges of some of a frame's parts. */
import type { Color, Material } from '../../model/scene.js';
import type { Part } from '../../model/model.js';
import { accentOf, type Frame } from '../../render/frame.js';
import type { Stroke } from '../../render/palette.js';
import { drawFaces, type FaceStyle } from './faces.js';
import { drawEdges } from './lines.js';
import { PlacedPart } from './placed-part.js';
import type { Clip, Raster } from './raster.js';

/** Undefined where the part's materials show. */
export const colorOf = ({ highlighted, theme, cutting }: Frame, id: number): Color | undefined =>
  highlighted?.has(id) ? accentOf(theme) : cutting.styles[id].color;

/** Each pass places a part anew, since all the instances of a large model would not fit in memory. */
export class Parts {
  private readonly clip: Clip;

  constructor(
    private readonly raster: Raster,
    private readonly frame: Frame,
    private readonly parts: Part[],
    private readonly offset: number,
  ) {
    const { planes, cells } = frame.cutting;
    this.clip = {
      planes: planes.map(([a, b, c, d]) => raster.planeOf([a, b, c, d - frame.tolerance])),
      cells,
    };
  }

  /** `styleOf` gives null for a surface that is left out. */
  faces(styleOf: (part: Part, material: Material | null) => Omit<FaceStyle, 'offset'> | null): void {
    const { raster, frame, offset } = this;
    for (const part of this.parts) {
      let placed: PlacedPart | undefined;
      for (const surface of frame.source.model.shapes[part.shape].surfaces) {
        const style = styleOf(part, surface.material);
        if (!style) continue;
        placed ??= new PlacedPart(part, frame, raster, this.clip);
        drawFaces(raster, placed, surface, { ...style, color: colorOf(frame, part.id), offset });
      }
    }
  }

  edges(stroke: Stroke): void {
    const { raster, frame } = this;
    for (const part of this.parts)
      drawEdges(raster, new PlacedPart(part, frame, raster, this.clip), frame.edges, stroke);
  }
}
