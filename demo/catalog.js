/** The built-in models and their example views. Each model opens with its first view. */
const uncut = (...names) => names.map((match) => ({ match, uncut: true }));

const view = (title, values, parts = []) => ({ title, values, parts });

const child = (tag, attributes, text) => ({ tag, attributes, children: text ? [text] : [] });
const label = (match, text = match) => child('section-label', { match }, text);
const dimension = (attributes, text = '') => child('section-dimension', attributes, text);

const FACING_Z = { projection: 'orthographic', 'camera-orbit': '0deg 90deg auto' };
const CORNER = { plane: 'x 0; z 0', 'clip-mode': 'intersection' };
const LIT = { shading: 'realistic', 'shadow-intensity': '1', 'occlusion-intensity': '1' };
const VALVE_UNCUT = uncut('Stem', '*, lever', '*, gland*');

const ANY_MODEL_VIEWS = [
  view('Full section', {}),
  view('Corner cutaway', { ...CORNER, plane: 'x 50%; z 50%' }),
  view('Hidden lines', { 'display-mode': 'hidden-line' }),
  view('Cut follows camera', { plane: 'z 0', 'plane-space': 'view' }),
];

export const MODELS = {
  valve: {
    title: 'Ball valve',
    src: 'models/ball-valve.glb',
    alt: 'A flanged ball valve, cut open',
    annotations: [
      ...['Body', 'Body end', 'Ball', 'Stem', 'Gland', 'Lever'].map((name) => label(name)),
      label('Seat*', 'Seat'),
      label('Packing*', 'Packing'),
      dimension({ type: 'thickness', at: '0.072 -0.028 0' }, 'Wall {value}'),
      dimension({ from: '-0.108 -0.046 0', to: '0.108 -0.046 0', along: 'x' }),
      dimension({ from: '-0.08 -0.025 0', to: '-0.08 0.025 0' }, 'Ø{value}'),
    ],
    views: [
      view('Full section', { plane: 'z 50%' }),
      view('Bolts and stem uncut', { plane: 'z 50%' }, VALVE_UNCUT),
      { ...view('Labels and dimensions', { plane: 'z 50%' }, VALVE_UNCUT), annotated: true },
      view('Product picture', { plane: 'z 50%', ...LIT }, VALVE_UNCUT),
      view('Half section', { 'cut-path': 'x: 100% 0, 0 0, 0 100%' }, VALVE_UNCUT),
      view('Window onto the ball', { reveal: 'Ball', 'camera-orbit': 'auto' }),
      view('Whole ball', CORNER, uncut('Ball', 'Stem', 'Lever', 'Grip', '*, lever', '*, gland*')),
      view('Drawing', { plane: 'z 50%', 'display-mode': 'visible-line', ...FACING_Z }, VALVE_UNCUT),
      view('Hidden lines', { plane: 'z 50%', 'display-mode': 'hidden-line' }),
      view('X-ray', { plane: 'none', 'display-mode': 'x-ray' }),
    ],
  },
  pump: {
    title: 'Gear pump',
    src: 'models/gear-pump.glb',
    alt: 'An external gear pump, cut open',
    views: [
      view('Corner cutaway', { ...CORNER, 'camera-orbit': '48deg 68deg auto' }),
      view('Through the gears', { plane: 'z 0' }),
      view(
        'Along the shafts',
        { plane: 'x 0', 'camera-orbit': '65deg 72deg auto' },
        uncut('Shaft*', 'Key*', 'Gear*'),
      ),
      view('Drawing', { plane: 'z 0', 'display-mode': 'hidden-line', ...FACING_Z }),
      view('Slab', { plane: 'z 0.008; -z -0.008' }),
    ],
  },
  knot: {
    title: 'Torus knot',
    src: 'torus-knot.glb',
    alt: 'A torus knot, cut open',
    views: [view('Full section', { plane: 'z 50%' }), ...ANY_MODEL_VIEWS.slice(1)],
  },
};

/** Stands for a dropped file, or for an address typed into `src`. */
export const OWN_MODEL = { views: ANY_MODEL_VIEWS };
