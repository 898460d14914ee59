/** From a model and a request to the sheet that all writers take. */
import { cornersOf } from '../../math/box.js';
import { emptyRect, growRect, longerSide } from '../../math/rect.js';
import { minus, type Vec4 } from '../../math/vector.js';
import { SectionViewerError } from '../../model/errors.js';
import type { Model } from '../../model/model.js';
import { itemsOf, type Item } from '../../model/parts/like-parts.js';
import { MILLIMETRES } from '../../model/units.js';
import { focusOf } from '../../section/focus.js';
import { removalOf } from '../../section/removal.js';
import { numberStyleOf } from '../annotations/annotate.js';
import type { Figure } from '../figure.js';
import { resolveOptions, type AnnotationRequest, type DrawingRequest } from '../request.js';
import { pointInView, type Projection } from '../view/projection.js';
import { scalableDraftOf, type ScalableDraft } from './at-scale.js';
import { cuttingLine, LETTER, LETTER_SIZE } from './cutting-line.js';
import { aspectsFor, frontOf, isBent, obliqueTo, turned, type Aspect } from './directions.js';
import { HEAVY, Marks } from './marks.js';
import { notesOf, rangesOf } from './notes.js';
import { SHEET_SIZES, sizeNamed } from './options.js';
import { sizeText } from './overall-sizes.js';
import { partsList } from './parts-list.js';
import { grown, placeTogether, shifted } from './placing.js';
import { inLine, placePair, placePictorial, type PlacedView } from './arrangement.js';
import { nextSmaller, ratio, standardScale } from './scales.js';
import type { Sheet } from './sheet.js';
import { titleBlock } from './title-block.js';
import { onPaper, showsWhole, titled, trimmed, viewOf, withSizes } from './views.js';
import { SHEET_WORDS } from './words.js';

/** In millimetres: outside the border, and about what a view needs round it for its dimensions and letters. */
const [MARGIN, SURROUND] = [10, 14];
/** How far from the section its annotations may stand, in millimetres, as ever more are given up. */
const REACHES = [Infinity, 120, 80, 60, 45, 32, 22, 14, 0];
/** A sheet that holds nothing at this many scales in a row holds nothing at any. */
const MOST_SCALES = 12;

/** Like parts that are not hidden, where there is more than one part. */
function listedItems(model: Model, { cutting: { styles } }: DrawingRequest): Item[] {
  const items = itemsOf(model)
    .map((item) => ({ ...item, parts: item.parts.filter((part) => !styles[part].hide) }))
    .filter(({ parts }) => parts.length);
  return items.length > 1 || items[0]?.parts.length > 1 ? items : [];
}

/** The size is A3 unless the request names one. See `compose` for `wholeOutlines`. */
export function composeSheet(
  model: Model,
  request: DrawingRequest,
  progress: (share: number) => void = () => {},
  warn: (message: string) => void = () => {},
  wholeOutlines = false,
): Sheet {
  const { cutting } = request;
  const { hiddenLines } = resolveOptions(request.options, cutting.planes.length);
  const given = { ...request.options };
  const [size, thirdAngle] = [sizeNamed(given.sheet) ?? 'A3', given.projectionAngle === 'third'];
  const [width, height] = SHEET_SIZES[size];
  const frame = grown([0, 0, width, height], -MARGIN);
  const words = { ...SHEET_WORDS, ...request.words };
  const { bounds } = focusOf(model, cutting.styles);
  const millimetres = MILLIMETRES[request.units ?? 'mm'];
  const isCut = cutting.planes.length > 0;
  const items = listedItems(model, request);
  const asked: AnnotationRequest = {
    labels: [],
    dimensions: [],
    display: { units: request.units, factor: 1 },
    lengthText: '{value}',
    ...request.annotations,
    balloons: items.length > 0 || !!request.annotations?.balloons,
  };
  // The title block names the units, so the numbers go without.
  asked.lengthText = '{value}';
  const style = numberStyleOf(asked);
  const blockAt = (scale: number): Marks =>
    titleBlock(
      frame,
      {
        ...given.titleBlock,
        scale: ratio(scale),
        units: request.unitName ?? asked.display.units ?? '',
        size,
        thirdAngle,
      },
      words,
    );

  const arcs = given.arcs ?? true;
  const unfold = !!cutting.path && (given.unfold ?? isBent(cutting.path));
  const drafted = (step: number, changes: Partial<DrawingRequest>, projection?: Projection): ScalableDraft =>
    scalableDraftOf(
      model,
      { ...request, ...changes },
      wholeOutlines && !step,
      (share) => progress((step + share) / 3.2),
      projection,
    );
  const section = drafted(
    0,
    { options: { ...given, view: 'section', frame: 'drawing', arcs, unfold } },
    isCut ? undefined : frontOf(bounds, cutting),
  );

  /** The largest standard scale at which two boxes of the model's would fit. */
  const roughScale = (second: Vec4, aspect: Aspect, surround: number): number => {
    const taken = [blockAt(1).extent(), ...partsList(frame, items, new Set(), words).boxes];
    let scale = standardScale(width / (millimetres * longerSide(section.box)));
    for (let tries = 0; tries < 4 * MOST_SCALES; tries++, scale = nextSmaller(scale)) {
      const [a, b] = [section.box, second].map((box) =>
        grown(box.map((value) => value * millimetres * scale) as Vec4, surround),
      );
      if (placeTogether([a, shifted(b, inLine(a, b, aspect, thirdAngle, 0))], frame, taken)) break;
    }
    return scale;
  };
  const [{ aspect }] = aspectsFor(section.projection, cutting)
    .map((aspect) => {
      const view = turned(section.projection, aspect);
      const box = growRect(
        emptyRect(),
        cornersOf(bounds).flatMap((corner) => pointInView(view, corner)),
        3,
      );
      return {
        aspect,
        scale: roughScale(box, aspect, SURROUND),
        area: (box[2] - box[0]) * (box[3] - box[1]),
      };
    })
    .sort((a, b) => b.scale - a.scale || b.area - a.area);
  const whole = { ...removalOf([]), styles: cutting.styles, upAxis: cutting.upAxis };
  const second = drafted(
    1,
    { cutting: whole, options: { arcs, hiddenLines } },
    turned(section.projection, aspect),
  );

  // The second view takes two overall sizes, and leaves the sides of the section that it faces to the balloons.
  const away = thirdAngle === (aspect === 'above') ? 1 : -1;
  const wanted = aspect === 'above' ? [[[1, -1]], [[0, away], [1, -1]]] : [[[0, -1]], [[0, -1], [1, away]]]; // prettier-ignore
  const [sectionSizes, secondSizes] = [section, second].map((draft, i) =>
    asked.dimensions.length ? [] : wanted[i].filter(([axis]) => showsWhole(draft, axis, bounds)),
  );
  const overall = minus(bounds.max, bounds.min).map((length) => sizeText(length, style));
  const say = (word: string, value: string | number): string => word.replace(/\{\w+\}/, () => `${value}`);

  /** Gives a way to lay the sheet out, by how far annotations may reach. */
  const atScale = (scale: number) => {
    const plain = second.atScale(scale);
    const line = isCut
      ? cuttingLine(
          cutting,
          { index: section.index, unfold },
          second.projection,
          onPaper(second.box, plain),
          plain.paperMillimetre,
        )
      : undefined;
    const other = viewOf(withSizes(plain, second.box, secondSizes, style, line), second.box, line);
    const bare = withSizes(section.atScale(scale), section.box, sectionSizes, style);
    const sizes = bare.annotations?.dimensions ?? [];
    let full: Figure | undefined;
    return (reach: number | null) => {
      const figure =
        reach === null ? bare : trimmed((full ??= section.annotate(bare, asked)), section.box, reach, sizes);
      const { dimensions = [], labels = [], balloons = [] } = figure.annotations ?? {};
      const ballooned = new Set(balloons.map(({ item }) => item));
      const [block, list] = [blockAt(scale), partsList(frame, items, ballooned, words)];
      const unmarked = list.listed.map(({ number }) => number).filter((number) => !ballooned.has(number));
      const leftOut =
        asked.dimensions.length + sizes.length + asked.labels.length - dimensions.length - labels.length;
      const unlisted = items.length - list.listed.length;
      const sentences = [
        !asked.dimensions.length &&
          sizes.length + secondSizes.length < 3 &&
          say(words.sheetOverall, overall.join(' × ')),
        !request.units && words.sheetNoUnits,
        isCut && !figure.lines.cut.size && !figure.regions.length && words.sheetNoCut,
        unlisted > 0 && say(words.sheetUnlisted, unlisted),
        reach !== null && unmarked.length > 0 && say(words.sheetNoBalloon, rangesOf(unmarked)),
        reach !== null && leftOut > 0 && say(words.sheetLeftOut, leftOut),
        (block.shortened || list.marks.shortened) && words.sheetShortened,
      ].filter((sentence) => sentence !== false);
      const notes = notesOf(frame, sentences);
      const taken = [block.extent(), ...list.boxes, ...(notes.texts.length ? [notes.extent()] : [])];
      const first = viewOf(figure, section.box);
      const pair = [isCut ? titled(first, section.box, `${LETTER}–${LETTER}`, LETTER_SIZE, 1) : first, other];
      const views = placePair(pair, aspect, thirdAngle, frame, taken);
      const count = ({ annotations: a }: Figure): number =>
        a ? a.dimensions.length + a.labels.length + a.balloons.length : 0;
      const crowdedOut = count(full ?? bare) - count(figure);
      const warnings = [
        ...(figure.annotations?.omissions ?? []),
        ...(crowdedOut
          ? [`The sheet has no room for ${crowdedOut} of its dimensions, labels and balloons.`]
          : []),
        ...(unlisted ? [`The parts list has no room for ${unlisted} of its ${items.length} items.`] : []),
      ];
      return views && { scale, views, taken, marks: [block, list.marks, notes], warnings };
    };
  };

  const chosen = (start: number, fixed: boolean) => {
    let crowded = false;
    for (
      let scale = start, tries = 0;
      tries < (fixed ? 1 : MOST_SCALES);
      scale = nextSmaller(scale), tries++
    ) {
      const layOut = atScale(scale);
      if (!layOut(null)) continue;
      // One step of scale is given up for the annotations, and after that the farthest of them are.
      for (const reach of crowded || fixed ? REACHES : [Infinity]) {
        const layout = layOut(reach);
        if (layout) return layout;
      }
      crowded = true;
    }
    return null;
  };
  const largest = roughScale(second.box, aspect, 0);
  const layout = chosen(given.scale ?? largest, given.scale !== undefined);
  if (!layout) {
    const fitting = given.scale === undefined ? null : chosen(largest, false);
    const advice = fitting ? `. The largest standard scale that fits is ${ratio(fitting.scale)}` : '';
    throw new SectionViewerError(
      'unsupported',
      `scale ${ratio(given.scale ?? largest)} is too large for the sheet ${size}${advice}`,
    );
  }

  const { right, up, back } = request.camera;
  const axes: Projection['axes'] =
    given.view === 'camera' ? [right, up, back] : obliqueTo(section.projection, cutting);
  const cutaway = drafted(2, { options: {} }, { ...turned(section.projection, aspect), axes });
  const taken = [...layout.taken, ...layout.views.map(({ box, origin }) => shifted(box, origin))];
  const pictorial = placePictorial(cutaway, millimetres, layout.scale, words.sheetNotToScale, frame, taken);
  const views: PlacedView[] = [...layout.views, pictorial];

  const all = new Marks('border');
  all.rect(frame, HEAVY);
  for (const marks of layout.marks) all.add(marks);
  for (const { marks, origin } of views) all.add(marks, origin);
  layout.warnings.forEach((message) => warn(message));
  return {
    title: `${given.titleBlock?.title ?? ''}` || request.title,
    width,
    height,
    views: views.map(({ figure, origin }, i) => ({
      figure,
      origin,
      name: ['section', 'second', 'pictorial'][i],
    })),
    strokes: all.strokes,
    texts: all.texts,
  };
}
