/** From a model and a request to the drawing that both writers take. */
import { unionOf } from '../math/polygons/boolean.js';
import { boundsAround, cornersOf, diagonalOf, sameBounds } from '../math/box.js';
import { emptyRect, growRect, longerSide } from '../math/rect.js';
import type { Vec4 } from '../math/vector.js';
import type { Model } from '../model/model.js';
import type { PlaneCut } from '../section/cut.js';
import { focusOf } from '../section/focus.js';
import { capSizes, capTint, hatchOf } from '../section/hatch/hatch.js';
import { isSolid } from '../section/part-style.js';
import type { CutPath } from '../section/path/cut-path.js';
import { frameOf } from '../section/plane.js';
import { Slicer } from '../section/slice/slicer.js';
import { MILLIMETRES } from '../model/units.js';
import { addCurves } from './curves/add-curves.js';
import { centreLinesOf, OVERRUN } from './curves/centre-lines.js';
import { annotate, hasAnnotations } from './annotations/annotate.js';
import { BarePaper } from './annotations/bare-paper.js';
import { paperMillimetreFor, type Drawing, type Region } from './drawing.js';
import { limitHatchDensity } from './hatch/hatch-lines.js';
import { visibleCaps } from './hatch/visible-caps.js';
import { addZigzags } from './hidden-lines/break-lines.js';
import { buildLinework } from './hidden-lines/linework.js';
import { Occlusion } from './hidden-lines/occlusion.js';
import { facedLeg } from './path/faced-leg.js';
import { PathView } from './path/path-view.js';
import { resolveOptions, type AnnotationRequest, type DrawingRequest } from './request.js';
import { tolerancesFor } from './tolerances.js';
import { addCaps, type Cap } from './view/cap-faces.js';
import { addTrails } from './view/exploded.js';
import { addGhostLines } from './view/ghost-lines.js';
import { ProjectedScene } from './view/projected-scene.js';
import {
  croppedTo,
  facing,
  fromCamera,
  fromModelOrigin,
  isCropped,
  pointInView,
  type Projection,
} from './view/projection.js';
import { addWindowCaps } from './view/window-caps.js';

/** Round a section, in paper millimetres. */
const MARGIN = 5;

/** A drawing without its annotations, and what a sheet needs to set it at another scale. */
export interface Draft {
  drawing: Drawing;
  projection: Projection;
  scene: ProjectedScene;
  /** The plane faced. */
  index: number;
  /** Round what is drawn. */
  box: Vec4;
  /** For the drawing with another `paperMillimetre`. */
  centreLinesOf(drawing: Drawing): Drawing['centreLines'];
  annotate(drawing: Drawing, annotations: AnnotationRequest): Drawing;
}

/** `wholeOutlines` keeps each part's outline closed, where otherwise a line that two parts share is drawn once. */
export function compose(
  model: Model,
  request: DrawingRequest,
  wholeOutlines: boolean,
  progress: (share: number) => void,
): Drawing {
  const draft = draftOf(model, request, wholeOutlines, progress);
  return hasAnnotations(request.annotations)
    ? draft.annotate(draft.drawing, request.annotations)
    : draft.drawing;
}

/** `given` takes the place of the camera's view. */
export function draftOf(
  model: Model,
  request: DrawingRequest,
  wholeOutlines: boolean,
  progress: (share: number) => void,
  given?: Projection,
): Draft {
  const { cutting, exploded } = request;
  const offsets = exploded?.offsets;
  const {
    view,
    index: asked,
    scale,
    beyond,
    hiddenLines,
    arcs,
    unfold,
    frame,
  } = resolveOptions(request.options, cutting.planes.length);
  const focus = focusOf(model, cutting.styles).bounds;
  const modelSize = diagonalOf(focus) || 1;
  const slicer = new Slicer(model, unionOf);
  const { path, window } = cutting;
  const legCuts = path || window ? cutting.planes.map((_, leg) => slicer.cut(cutting, leg)) : [];
  const index = asked ?? (path ? facedLeg(path, legCuts) : 0);
  const faced = view === 'section' && !given ? index : null;
  const kept = exploded ? boundsAround([model.focus, exploded.extent]) : model.focus;
  const inModelFrame = faced !== null && frame === 'model';
  let projection =
    view === 'section'
      ? facing(frameOf(cutting.planes[index], model.focus, cutting.upAxis))
      : fromCamera(request.camera, modelSize);
  if (inModelFrame) projection = fromModelOrigin(projection);
  else if (view === 'section' && !sameBounds(model.focus, model.bounds)) {
    // Fragments would set the sheet's size, so they are left off, unless the plane cuts nothing else.
    const { parts } = legCuts[index] ?? slicer.cut(cutting, index);
    if (!parts.length || parts.some(({ part }) => model.parts[part].focus))
      projection = croppedTo(projection, kept);
  }

  if (given) projection = sameBounds(model.focus, model.bounds) ? given : croppedTo(given, kept);

  const scene = new ProjectedScene(model, projection, offsets);
  const legsThrough = (line: CutPath, cuts: PlaneCut[]): PathView =>
    new PathView(model, cutting, line, cuts, projection, {
      faced,
      beyond,
      unfold: unfold && !exploded,
      offsets,
    });
  const legs = path && legsThrough(path, legCuts);
  const drawnPlanes = legs?.drawn ?? (view === 'section' && !beyond ? [index] : [...cutting.planes.keys()]);
  const addCapsOf = (own: ProjectedScene, plane: number, cut: PlaneCut): Cap[] =>
    window
      ? addWindowCaps(own, model, cutting, cut, { plane, faced: faced ?? 0, alone: !beyond })
      : addCaps(own, model, cut, !beyond);
  const caps =
    legs?.addCaps(scene) ??
    drawnPlanes.flatMap((plane) => addCapsOf(scene, plane, legCuts[plane] ?? slicer.cut(cutting, plane)));
  const solids = model.parts.filter(({ id }) => isSolid(cutting.styles[id]));
  const strips = beyond ? (legs?.unfolding?.strips ?? [{ cutting, projection }]) : [];
  strips.forEach((strip, i) => {
    const report = (share: number): void => progress(0.05 + (0.2 * (i + share)) / strips.length);
    scene.addParts(solids, strip.cutting, request.edges, report, strip.projection);
  });
  const roughSize = projection.frame ? longerSide(projection.frame) : modelSize;
  addGhostLines(scene, model, cutting, tolerancesFor(roughSize), (own, part, cuts) => {
    if (path) legsThrough(path, cuts).addCaps(own);
    else for (const plane of drawnPlanes) addCapsOf(own, plane, cuts[plane]);
    for (const strip of strips)
      own.addParts([part], strip.cutting, request.edges, () => {}, strip.projection);
  });
  if (exploded) addTrails(scene, model, cutting, exploded.trails, !beyond);

  const tree = scene.faces.buildTree();
  let box = scene.faces.count ? growRect(emptyRect(), tree.nodeBoxes.subarray(0, 6), 3) : emptyRect();
  for (const { points } of scene.lines) growRect(box, points, 3);
  if (inModelFrame)
    growRect(
      box,
      cornersOf(model.bounds).flatMap((corner) => pointInView(projection, corner)),
      3,
    );
  if (!(longerSide(box) > 0)) box = [-modelSize / 2, -modelSize / 2, modelSize / 2, modelSize / 2];
  const tolerances = tolerancesFor(longerSide(box));
  const occlusion = new Occlusion(scene.faces, tree, tolerances.epsilon);
  legs?.addStepEnds(scene, occlusion);
  progress(0.3);

  const seen = visibleCaps(model, caps, occlusion, box, tolerances);
  const sizeOf = capSizes(cutting, legCuts);
  const regions = (legs?.merged(seen, tolerances.epsilon) ?? seen).map(({ cut, view, loops }): Region => {
    const style = cutting.styles[cut.part];
    const color = style.capColor ?? (style.color ? capTint(style.color) : null);
    return {
      part: cut.part,
      view,
      loops,
      color,
      hatch: hatchOf(model, focus, sizeOf(cut), request.hatch, style),
    };
  });
  regions.sort((a, b) => a.part - b.part);
  limitHatchDensity(regions, tolerances.pitch);
  const lines = buildLinework(
    scene.lines,
    occlusion,
    { box, tolerances, hiddenLines, wholeOutlines, mustShow: request.mustShow },
    (share) => progress(0.35 + 0.6 * share),
  );
  if (window && faced === 0) addZigzags(lines, longerSide(box));

  const units = request.units ?? 'mm';
  const paperMillimetre = paperMillimetreFor(longerSide(projection.frame ?? box), MILLIMETRES[units] * scale);
  const sheet =
    projection.frame ??
    (box.map((value, i) => value + (i < 2 ? -paperMillimetre : paperMillimetre) * MARGIN) as Vec4);
  const names = model.parts.map(({ name }) => name);
  const drawing: Drawing = {
    title: request.title,
    names,
    sheet,
    units,
    scale,
    paperMillimetre,
    regions,
    lines,
  };
  const halfwayIn = (scaled: Drawing): Drawing['centreLines'] =>
    legs?.centreLines(OVERRUN * scaled.paperMillimetre);
  drawing.centreLines = halfwayIn(drawing);
  if (arcs) addCurves(drawing, model, caps, tolerances);
  let bare: BarePaper | undefined;
  return {
    drawing,
    projection,
    scene,
    index,
    box,
    centreLinesOf: (scaled) =>
      arcs ? centreLinesOf({ ...scaled, centreLines: halfwayIn(scaled) }, model, caps) : halfwayIn(scaled),
    annotate(plain, annotations) {
      // Cutting again with the first slicer would write over paths that the drawing holds.
      const measurer = new Slicer(model, unionOf);
      const cuts = cutting.planes.map((_, plane) => measurer.cut(cutting, plane));
      const drawn = drawnPlanes.map((plane) => cuts[plane]);
      return annotate(
        plain,
        projection,
        { model, cutting, cuts, capsOnly: !beyond, offsets },
        drawn,
        annotations,
        {
          unfolding: legs?.unfolding,
          bare: exploded && !isCropped(projection, box) ? (bare ??= new BarePaper(scene, box)) : undefined,
        },
      );
    },
  };
}
