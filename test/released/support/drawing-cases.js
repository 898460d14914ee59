/** What a drawing holds, and what its options mean. These are cases like those of the sections. */
import { boxOf, includesAll, lengthOf, matches, rectangle, sameLines, segmentsOf } from './compare.js';
import { BRICK, PAIR, PLATE, PLATE_DIAGONAL, TUBE } from './models.js';

/** In the model's x and y. */
const CUT = [rectangle(0, 0, 120, 60), rectangle(20, 30, 40, 50)];
const POST = [rectangle(140, 0, 160, 30)];
const KEY = [rectangle(60, 10, 100, 30)];

const moved = (lines, move) => lines.map((line) => ({ ...line, points: line.points.map(move) }));
const fromOrigin = (lines, scale = 1) => moved(lines, ([x, y]) => [(x - 80) * scale, (y - 30) * scale]);

/** A section's sheet has a margin of 5 mm, and y runs down it. */
const MARGIN = 5;
const onSheet = (lines) => moved(lines, ([x, y]) => [MARGIN + x, MARGIN + 60 - y]);

/** The angle is counter-clockwise as seen, in degrees. */
function checkHatch({ svg, dxf }, angle, pitch) {
  const [cos, sin] = [Math.cos, Math.sin].map((ratio) => ratio((angle * Math.PI) / 180));
  const across = ([x, y]) => x * sin + y * cos;
  const segments = segmentsOf(svg.layers.hatch.lines);
  for (const [a, b] of segments) matches(across(a), across(b), 0.01, 'the end of a hatch line');
  const places = segments.map(([a]) => across(a)).sort((a, b) => a - b);
  const gaps = places
    .slice(1)
    .map((place, i) => place - places[i])
    .filter((gap) => gap > 0.01);
  matches([Math.min(...gaps), Math.max(...gaps)], [pitch, pitch], 0.01, 'the pitch');
  matches(lengthOf(svg.layers.hatch.lines) * pitch, 6800, 200, 'the hatched area');
  const [hatch] = dxf.hatches;
  matches([+hatch[53], Math.abs(hatch[46] * cos - hatch[45] * sin)], [angle, pitch]);
}

function checkDefaultSvg({ svg }) {
  const [width, height] = [160 + 2 * MARGIN, 60 + 2 * MARGIN];
  const plate = [{ 'data-part': '0', title: 'Plate' }];
  matches(svg, {
    width: `${width}mm`,
    height: `${height}mm`,
    viewBox: `0 0 ${width} ${height}`,
    desc: 'Scale 1:1',
    layers: {
      cut: {
        'stroke-width': '0.5',
        stroke: '#000',
        fill: 'none',
        parts: plate,
        lines: [{ closed: true }, { closed: true }],
      },
      hatch: { 'stroke-width': '0.25', stroke: '#000', parts: plate },
      visible: { 'stroke-width': '0.35', stroke: '#000', parts: [{ 'data-part': '1', title: 'Post' }] },
      hidden: { 'stroke-width': '0.25', 'stroke-dasharray': '3 0.75', parts: [] },
    },
  });
  sameLines(svg.layers.cut.lines, onSheet(CUT), 'cut');
  sameLines(svg.layers.visible.lines, onSheet(POST), 'visible');
}

function checkDefaultDxf({ dxf }) {
  matches(dxf.header, { $ACADVER: 'AC1021', $INSUNITS: '4' });
  matches(dxf.layers, {
    CUT: { 370: '50' },
    HATCH: { 370: '25' },
    VISIBLE: { 370: '35' },
    HIDDEN: { 370: '25', 6: 'DASHED' },
  });
  const kinds = new Set(dxf.entities.map(({ layer, kind }) => `${layer} ${kind}`));
  matches([...kinds].sort(), ['CUT LWPOLYLINE', 'HATCH HATCH', 'VISIBLE LWPOLYLINE']);
  const plate = { 1001: 'SECTION_VIEWER', 1000: 'Plate', 1071: '0' };
  const outline = { ...plate, lines: [{ closed: true }] };
  matches(
    dxf.entities.filter(({ layer }) => layer === 'CUT'),
    [outline, outline],
  );
  matches(dxf.hatches, [{ ...plate, 2: 'ANSI31' }]);
  sameLines(dxf.linesOn('CUT'), fromOrigin(CUT), 'CUT');
  sameLines(dxf.linesOn('HATCH'), fromOrigin(CUT), 'HATCH');
  sameLines(dxf.linesOn('VISIBLE'), fromOrigin(POST), 'VISIBLE');
}

/** At 90°, the frame is twice as high as the target is far: 420. The cut is 10 nearer than the target. */
const CAMERA = {
  plane: 'z 10',
  view: 'camera',
  cameraOrbit: '0deg 90deg 210',
  cameraTarget: '0 0 0',
  fieldOfView: '90deg',
  aspect: 2,
};

function checkCamera({ svg, dxf }, factor) {
  matches(svg, { width: '840mm', height: '420mm' });
  sameLines(
    svg.layers.cut.lines,
    moved(CUT, ([x, y]) => [420 + x * factor, 210 - y * factor]),
  );
  sameLines(
    dxf.linesOn('CUT'),
    moved(CUT, ([x, y]) => [x * factor, y * factor]),
  );
}

/** Seen along a cube's diagonal, every edge is shortened to √(2/3). */
const ISOMETRIC = { plane: 'none', projection: 'orthographic', cameraOrbit: '45deg 54.73561deg auto' };
const checkBrickEdges =
  (each) =>
  ({ dxf }) =>
    matches(lengthOf(dxf.linesOn('VISIBLE')), each * (40 + 20 + 10) * Math.sqrt(2 / 3));

const drawing = (name, options, check, model = PLATE) => ({ name, model, options, check });

/** The brick is cut for 20 along x, and then for 25 at a slope of 3 in 4. */
const BENT = { cutPath: 'z: 0 22, 30 22, 70 52', beyond: false };
const checkCutSize =
  (size) =>
  ({ dxf }) => {
    const { min, max } = boxOf(dxf.linesOn('CUT'));
    matches([max[0] - min[0], max[1] - min[1]], size);
  };

const kindsOn = (dxf, name) =>
  [...new Set(dxf.entities.filter(({ layer }) => layer === name).map(({ kind }) => kind))].sort();

/** With what each measures on the tube, and its text. */
export const DIMENSIONS = [
  [{ from: '-30 0 10', to: '0 30 10' }, 30 * Math.SQRT2, '42.43 mm'],
  [{ from: '-30 0 10', to: '10 5 10', along: 'x', text: 'Long: {value}' }, 40, 'Long: 40 mm'],
  [{ type: 'angle', from: '30 0 10', at: '0 0 10', to: '20 20 10' }, 45, '45°'],
  [{ type: 'diameter', at: '11 0 25' }, 20, 'Ø20 mm'],
  [{ type: 'radius', at: '0 -29 10' }, 30, 'R30 mm'],
  [{ type: 'thickness', at: '-12 0 10' }, 20, '20 mm'],
];

function checkDimensions({ svg, dxf }) {
  const { parts, texts } = svg.layers.dimensions;
  matches(
    parts.map((part) => [part['data-type'], +part['data-value']]).sort(),
    DIMENSIONS.map(([{ type = 'distance' }, value]) => [type, value]).sort(),
    0.01,
  );
  includesAll(
    texts,
    DIMENSIONS.map(([, , text]) => text),
    'the dimensions',
  );
  matches(kindsOn(dxf, 'DIMENSIONS'), ['DIMENSION']);
}

const TITLE_BLOCK = {
  title: 'Two cubes',
  number: 'P-104',
  revision: 'B',
  author: 'Design',
  date: '2026-01-02',
  material: 'Steel',
};

/** The pair's section is 70 by 40, and the view from the left is beside it: on its right in first angle. */
const checkSheet =
  (scale, side, texts) =>
  ({ svg, dxf }) => {
    matches(svg, { width: '297mm', height: '210mm', desc: `Scale ${scale}:1` });
    const [section, second] = ['cut', 'second-visible'].map((name) => boxOf(svg.layers[name].lines));
    matches(section.max[0] - section.min[0], 70 * scale);
    const [right, down] = [0, 1].map((axis) => second.min[axis] - section.min[axis]);
    matches(Math.sign(right + down), side, 0, 'the side of the second view');
    includesAll(
      Object.keys(svg.layers),
      [
        'section',
        'second',
        'pictorial',
        'border',
        'table',
        'cutting-line',
        'notes',
        'dimensions',
        'balloons',
      ],
      'the layers',
    );
    includesAll(svg.layers.table.texts, ['Left', 'Right', 'A4', `${scale}:1`, ...texts], 'the tables');
    includesAll(
      Object.keys(dxf.layers),
      ['CUT', 'DIMENSIONS', 'BALLOONS', 'BORDER', 'TABLE', 'NOTES'],
      'the DXF',
    );
  };

export const DRAWING_CASES = [
  drawing('a default drawing', {}, (output) => {
    checkDefaultSvg(output);
    checkDefaultDxf(output);
    checkHatch(output, 45, PLATE_DIAGONAL / 100);
  }),
  drawing(
    'hidden lines, a title and another hatch',
    { hiddenLines: true, alt: 'A plate', hatchAngle: 30, hatchDensity: 50 },
    (output) => {
      sameLines(output.svg.layers.hidden.lines, onSheet(KEY));
      sameLines(output.dxf.linesOn('HIDDEN'), fromOrigin(KEY));
      matches(output.svg.title, 'A plate');
      checkHatch(output, 30, PLATE_DIAGONAL / 50);
    },
  ),
  drawing('the bare outline of the cut', { beyond: false, hatchPattern: 'none' }, ({ svg, dxf }) => {
    matches(svg.layers, { visible: { lines: [] }, hatch: { lines: [] } });
    matches(dxf.entities, [{ layer: 'CUT' }, { layer: 'CUT' }]);
  }),
  drawing('scale and units', { scale: 0.5, units: 'cm' }, ({ svg, dxf }) => {
    matches([svg.desc, dxf.header.$INSUNITS], ['Scale 1:2', '5']);
    matches(lengthOf(svg.layers.cut.lines), 440 * 10 * 0.5, 0.05);
    sameLines(dxf.linesOn('CUT'), fromOrigin(CUT, 0.5));
  }),
  drawing(
    'the plane to face',
    { plane: 'z 38; x 15', index: 1 },
    ({ dxf }) => sameLines(dxf.linesOn('HATCH'), [rectangle(-3, -10, 5, 10)]),
    BRICK,
  ),
  drawing(
    'a hidden part',
    { plane: 'z 10', parts: [{ match: 'Plate', hide: true }] },
    ({ sections, dxf }) => {
      matches(sections, [{ area: 0 }]);
      sameLines(dxf.linesOn('VISIBLE'), fromOrigin([...POST, ...KEY]));
    },
  ),
  drawing(
    'every triangle edge',
    { edges: 'all', parts: [{ match: 'Plate', hide: true }], plane: 'z 10' },
    ({ dxf }) =>
      matches(lengthOf(dxf.linesOn('VISIBLE')), 100 + 120 + Math.hypot(20, 30) + Math.hypot(40, 20)),
  ),
  drawing(
    'one hatch for all parts',
    { plane: 'z', hatchUniform: true },
    ({ dxf }) => matches(dxf.hatches, [{ 53: '45' }, { 53: '45' }]),
    PAIR,
  ),
  drawing('a view in perspective', CAMERA, (output) => checkCamera(output, 210 / 200)),
  drawing('an orthographic view', { ...CAMERA, projection: 'orthographic' }, (output) =>
    checkCamera(output, 1),
  ),
  drawing('a box shows nine edges', ISOMETRIC, checkBrickEdges(3), BRICK),
  drawing('six of which are its silhouette', { ...ISOMETRIC, creaseAngle: 100 }, checkBrickEdges(2), BRICK),
  drawing('the model’s frame', { plane: 'z 10', frame: 'model' }, ({ dxf }) =>
    sameLines(dxf.linesOn('CUT'), CUT),
  ),
  drawing('a slanted leg is foreshortened', BENT, checkCutSize([40, 10]), BRICK),
  drawing('unless it is unfolded', { ...BENT, unfold: true }, checkCutSize([45, 10]), BRICK),
  drawing(
    'circles are polylines',
    { plane: 'z 10' },
    ({ dxf }) => matches([kindsOn(dxf, 'CUT'), kindsOn(dxf, 'CENTRE')], [['LWPOLYLINE'], []]),
    TUBE,
  ),
  drawing(
    'but with arcs they are circles, with centre lines',
    { plane: 'z 10', arcs: true },
    ({ svg, dxf }) => {
      matches(svg.layers.cut.circles.map(({ r }) => +r).sort(), [10, 30]);
      matches(svg.layers.centre.lines.length, 2);
      matches(
        dxf.entities
          .filter(({ layer }) => layer === 'CUT')
          .map((circle) => [circle.kind, +circle[40]])
          .sort(),
        [
          ['CIRCLE', 10],
          ['CIRCLE', 30],
        ],
      );
      matches([kindsOn(dxf, 'CENTRE'), dxf.layers.CENTRE[6]], [['LINE'], 'CENTER']);
    },
    TUBE,
  ),
  drawing(
    'each type of dimension',
    { plane: 'z 10', units: 'mm', dimensions: DIMENSIONS.map(([dimension]) => dimension) },
    checkDimensions,
    TUBE,
  ),
  drawing(
    'display units',
    { plane: 'z 10', units: 'mm', displayUnits: 'cm', dimensions: [{ from: '0 0 10', to: '120 0 10' }] },
    ({ svg }) => matches(svg.layers.dimensions, { texts: ['12 cm'], parts: [{ 'data-value': '120' }] }),
  ),
  drawing(
    'labels and balloons',
    {
      plane: 'z 10',
      balloons: true,
      labels: [
        { match: 'po*', text: 'A post' },
        { at: '10 10 10', text: 'A point' },
      ],
    },
    ({ svg, dxf }) => {
      matches(svg.layers.labels.texts.toSorted(), ['A point', 'A post']);
      matches(svg.layers.balloons.parts.map((part) => part['data-item']).sort(), ['1', '2']);
      matches(
        [kindsOn(dxf, 'LABELS'), kindsOn(dxf, 'BALLOONS')],
        [
          ['LEADER', 'MTEXT'],
          ['CIRCLE', 'LEADER', 'MTEXT'],
        ],
      );
    },
  ),
  drawing(
    'a sheet',
    { plane: 'z', sheet: 'A4', titleBlock: TITLE_BLOCK },
    checkSheet(2, 1, ['First angle', ...Object.values(TITLE_BLOCK)]),
    PAIR,
  ),
  drawing(
    'a sheet in third angle, at a given scale',
    { plane: 'z', sheet: 'A4', scale: 1, projectionAngle: 'third' },
    checkSheet(1, -1, ['Third angle']),
    PAIR,
  ),
];

/** The command has no flags for these. */
export const PART_STYLE_CASES = [
  drawing(
    'a style for one part, of which the later wins',
    {
      parts: [
        { match: '*', hatchAngle: 10, capColor: '#00f' },
        { match: 'plate', hatchAngle: 60, hatchDensity: 50, hatchPattern: 'ansi31', capColor: '#f80' },
      ],
    },
    ({ svg, dxf }) => {
      matches(svg.layers.hatch.parts[0].paths[0].fill, '#ff8800');
      const [hatch] = dxf.hatches;
      matches([hatch[2], +hatch[53], Math.hypot(hatch[45], hatch[46])], ['ANSI31', 60, PLATE_DIAGONAL / 50]);
    },
  ),
  drawing('a highlight is not drawn', { parts: [{ match: 'Plate', highlight: true }] }, checkDefaultSvg),
];
