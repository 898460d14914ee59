/** From projected lines to the lines of each layer. */
import { addTo } from '../../math/collections/maps.js';
import { douglasPeucker } from '../../math/polygons/simplify.js';
import type { Vec4 } from '../../math/vector.js';
import { LINE_LAYERS, type Drawing, type LineLayer } from '../drawing.js';
import type { Tolerances } from '../tolerances.js';
import type { ProjectedLine } from '../view/projected-scene.js';
import { dropDanglingLines } from './dangling-lines.js';
import { joinPieces } from './join-polylines.js';
import type { Occlusion } from './occlusion.js';
import { Overdraw } from './overdraw.js';
import { visibilityRunsOf } from './visibility.js';

export interface LineworkSettings {
  /** Holds every line. */
  box: Vec4;
  tolerances: Tolerances;
  hiddenLines: boolean;
  /** Keep each part's outline whole, even where its neighbour has the same line. */
  wholeOutlines: boolean;
}

interface PartLine {
  part: number;
  points: number[];
  /** The mean of its z. */
  nearness: number;
}

function partLineOf(part: number, points: number[]): PartLine {
  let sum = 0;
  for (let at = 2; at < points.length; at += 3) sum += points[at];
  return { part, points, nearness: (3 * sum) / points.length };
}

export function buildLinework(
  projected: ProjectedLine[],
  occlusion: Occlusion,
  { box, tolerances, hiddenLines, wholeOutlines }: LineworkSettings,
  progress: (share: number) => void,
): Drawing['lines'] {
  const strokes: Record<LineLayer, PartLine[]> = { cut: [], visible: [], break: [], hidden: [], ghost: [] };
  projected.forEach(({ part, cut, ghost, rim, points }, i) => {
    progress((0.7 * i) / projected.length);
    for (const run of visibilityRunsOf(points, occlusion, tolerances)) {
      if (run.hidden && (ghost || rim || !hiddenLines)) continue;
      strokes[run.hidden ? 'hidden' : ghost ? 'ghost' : rim ? 'break' : cut ? 'cut' : 'visible'].push(
        partLineOf(part, run.points),
      );
    }
  });

  const { epsilon, grid, sameLine, hiddenClearance, minVisibleLength, minHiddenLength } = tolerances;
  const unbroken = { reach: sameLine, straight: 2 * epsilon, minLength: minVisibleLength };
  const joinTolerances = {
    cut: { reach: epsilon, straight: 4 * grid, minLength: 0 },
    visible: unbroken,
    break: unbroken,
    ghost: unbroken,
    hidden: { reach: 2 * sameLine, straight: 4 * epsilon, minLength: minHiddenLength },
  };
  const overdraw = new Overdraw(box, hiddenClearance);
  const lines: Drawing['lines'] = {
    cut: new Map(),
    visible: new Map(),
    break: new Map(),
    hidden: new Map(),
    ghost: new Map(),
  };
  // Of lines that coincide, the heaviest is drawn, and of those the nearest.
  LINE_LAYERS.forEach((layer, done) => {
    const pieces = new Map<number, number[][]>();
    const dashed = layer === 'hidden';
    if (layer !== 'cut') strokes[layer].sort((a, b) => b.nearness - a.nearness);
    strokes[layer].forEach(({ part, points }, i) => {
      progress(0.7 + (0.3 * (done + i / strokes[layer].length)) / LINE_LAYERS.length);
      let fresh = overdraw.addLine(
        points,
        dashed ? hiddenClearance : layer === 'cut' ? epsilon : sameLine,
        dashed,
      );
      if (layer === 'cut') {
        const whole = points.filter((_, at) => at % 3 < 2);
        if (wholeOutlines) fresh = [whole];
        // A loop must not be joined to another that it touches.
        const [first] = fresh;
        if (fresh.length === 1 && first[0] === first.at(-2) && first[1] === first.at(-1)) {
          addTo(lines.cut, part, douglasPeucker(first, true, joinTolerances.cut.straight));
          return;
        }
      }
      for (const piece of fresh) addTo(pieces, part, piece);
    });
    for (const [part, group] of pieces) {
      for (const line of joinPieces(group, joinTolerances[layer])) addTo(lines[layer], part, line);
    }
  });
  dropDanglingLines(lines, tolerances);
  return lines;
}
