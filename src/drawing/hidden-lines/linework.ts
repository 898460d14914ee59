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
  /** As in the request. */
  mustShow?: number[][];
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
  { box, tolerances, hiddenLines, wholeOutlines, mustShow = [] }: LineworkSettings,
  progress: (share: number) => void,
): Drawing['lines'] {
  const strokes: Record<LineLayer, PartLine[]> = {
    cut: [],
    visible: [],
    break: [],
    hidden: [],
    ghost: [],
    trails: [],
  };
  projected.forEach(({ part, cut, ghost, rim, trail, points }, i) => {
    progress((0.7 * i) / projected.length);
    for (const run of visibilityRunsOf(points, occlusion, tolerances)) {
      if (run.hidden && (ghost || rim || trail || !hiddenLines)) continue;
      strokes[
        run.hidden ? 'hidden' : ghost ? 'ghost' : rim ? 'break' : trail ? 'trails' : cut ? 'cut' : 'visible'
      ].push(partLineOf(part, run.points));
    }
  });
  if (!hiddenLines && mustShow.length) {
    const shown = new Set([...strokes.cut, ...strokes.visible].map(({ part }) => part));
    const edges = projected.filter(({ ghost, trail }) => !ghost && !trail);
    const left = new Set(edges.map(({ part }) => part));
    const dashed = new Set(
      mustShow.map((parts) =>
        parts.some((part) => shown.has(part)) ? undefined : parts.find((part) => left.has(part)),
      ),
    );
    for (const { part, points } of edges) if (dashed.has(part)) strokes.hidden.push(partLineOf(part, points));
  }

  const { epsilon, grid, sameLine, hiddenClearance, minVisibleLength, minHiddenLength } = tolerances;
  const unbroken = { reach: sameLine, straight: 2 * epsilon, minLength: minVisibleLength };
  const joinTolerances = {
    cut: { reach: epsilon, straight: 4 * grid, minLength: 0 },
    visible: unbroken,
    break: unbroken,
    ghost: unbroken,
    trails: { ...unbroken, minLength: minHiddenLength },
    hidden: { reach: 2 * sameLine, straight: 4 * epsilon, minLength: minHiddenLength },
  };
  const reaches = new Map(
    projected.flatMap(({ part, trail, points }) =>
      trail ? [[part, Math.hypot(points[0] - points.at(-3)!, points[1] - points.at(-2)!)]] : [],
    ),
  );
  const overdraw = new Overdraw(box, hiddenClearance);
  const lines: Drawing['lines'] = {
    cut: new Map(),
    visible: new Map(),
    break: new Map(),
    hidden: new Map(),
    ghost: new Map(),
    trails: new Map(),
  };
  // Of lines that coincide, the heaviest is drawn, and of those the nearest.
  LINE_LAYERS.forEach((layer, done) => {
    const pieces = new Map<number, number[][]>();
    const dashed = layer === 'hidden' || layer === 'trails';
    // Along one axis, each part keeps the stretch of trail that no shorter one covers.
    if (layer === 'trails') strokes.trails.sort((a, b) => reaches.get(a.part)! - reaches.get(b.part)!);
    else if (layer !== 'cut') strokes[layer].sort((a, b) => b.nearness - a.nearness);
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
