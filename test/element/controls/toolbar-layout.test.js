/** Every state of the toolbar, at every width. A new tool adds its state to `STATES`. */
import { expect, waitUntil } from '@open-wc/testing';
import { ENGLISH } from '../../../src/figure/words.ts';
import { HOUSE, ifcOf } from '../../support/ifc.js';
import { act, itInChromium } from '../../support/input.js';
import { box } from '../../support/solids.js';
import { assign, create, inside, onPage, urlOf } from '../../support/viewer.js';
import { faultsAtEveryWidth } from './layout-faults.js';

const LONG_NAME = 'Second basement, below the plant room and the loading bay';

const block = (i) => box([12 * i, 0, 0], [12 * i + 10 + i, 10, 10]);
const buildingOf = (storeys) => URL.createObjectURL(new Blob([ifcOf(storeys)]));

const MODELS = {
  'a part': urlOf(block(0)),
  'an assembly': urlOf(
    ...Array.from({ length: 30 }, (_, i) => ({ name: `${LONG_NAME} ${i}`, solid: block(i) })),
  ),
  'a building': buildingOf(HOUSE.map((storey) => ({ ...storey, name: `${storey.name}: ${LONG_NAME}` }))),
};

const PLANES = ['x 90%', 'y 90%', 'z 90%', '-x 10%', '-y 10%', '-z 10%'];

/** Attributes, and the word of a button to press with what must then show. */
const STATES = {
  'as it opens': [{}],
  'no plane': [{ plane: 'none' }],
  ...Object.fromEntries(
    PLANES.map((_, i) => [`${i + 1} planes`, [{ plane: PLANES.slice(0, i + 1).join(';') }]]),
  ),
  'a corner': [{ plane: 'x; y; z', 'clip-mode': 'intersection' }],
  'an oblique plane': [{ plane: '1 2 3 -6' }],
  'a plane that follows the camera': [{ plane: 'z 0', 'plane-space': 'view' }],
  'a path': [{ 'cut-path': 'z: 0% 30%, 50% 30%, 50% 70%, 100% 70%' }],
  'no units': [{ units: 'auto' }],
  'another display mode': [{ 'display-mode': 'x-ray' }],
  measuring: [{}, 'measure', '.hint'],
  'cutting on a face': [{}, 'cutOnFace', '.hint'],
  'the parts list': [{}, 'parts', '.parts-list'],
  'the save menu': [{}, 'save', '.menu'],
};

/** Values of `tools`, with how many controls each has. Those with `plane` add one button after another. */
const CHOSEN_TOOLS = {
  plane: 6,
  'plane explode save': 7,
  'plane display': 7,
  'plane cut': 8,
  'plane cut display': 9,
  'plane cut display parts': 10,
  'plane cut display view': 11,
  'plane cut display view measure': 12,
  'plane cut display view measure parts': 13,
  'plane cut display view measure parts save': 14,
  save: 1,
  'parts readout': 1,
  'cut display view measure parts save': 8,
};

/** The states that change the toolbar's width or open a panel, with the group that each needs. */
const STATES_OF_TOOLS = {
  'as it opens': '',
  'a path': 'plane',
  'the parts list': 'parts',
  'the save menu': 'save',
};

/** Each word is at least twice as long, with a compound that cannot break. */
const LONG_WORDS = Object.fromEntries(
  Object.entries(ENGLISH).map(([key, text]) => [key, `Schnittdarstellung ${text} ${text}`]),
);

const PAGES = {
  'in English': { words: null, dir: 'ltr' },
  'in long words': { words: LONG_WORDS, dir: 'ltr' },
  'from right to left': { words: null, dir: 'rtl' },
};

async function faultsOf(viewer, [attributes, word, shown], options) {
  const before = Object.fromEntries(Object.keys(attributes).map((name) => [name, viewer.getAttribute(name)]));
  assign(viewer, attributes);
  await viewer.settled();
  const button = word && inside(viewer, `button[aria-label="${(viewer.words ?? ENGLISH)[word]}"]`);
  if (button) button.click();
  if (word)
    await waitUntil(() => inside(viewer, shown)?.checkVisibility(), `No ${shown}`, { timeout: 20_000 });
  const faults = faultsAtEveryWidth(viewer, options);
  if (button) button.click();
  assign(viewer, before);
  return faults;
}

async function open(src, page) {
  const viewer = onPage(create({ src, controls: '', units: 'mm' }, 'width: 320px; height: 300px'));
  await Object.assign(viewer, page).settled();
  return viewer;
}

describe('the toolbar fits every width', () => {
  for (const [model, src] of Object.entries(MODELS)) {
    for (const [language, page] of Object.entries(PAGES)) {
      // An assembly's toolbar has all that a part's has.
      if (model === 'a part' && language !== 'in English') continue;
      it(`for ${model}, ${language}`, async () => {
        const viewer = await open(src, page);
        const faults = [];
        for (const [name, state] of Object.entries(STATES))
          faults.push(...(await faultsOf(viewer, state)).map((fault) => `${name}: ${fault}`));
        expect(faults, faults.join('\n')).to.be.empty;
      });
    }
  }

  for (const [model, language] of [
    ['an assembly', 'in long words'],
    ['a building', 'from right to left'],
  ]) {
    it(`with some of its tools, for ${model}, ${language}`, async () => {
      const viewer = await open(MODELS[model], PAGES[language]);
      const faults = [];
      for (const [name, group] of Object.entries(STATES_OF_TOOLS)) {
        for (const [tools, leastControls] of Object.entries(CHOSEN_TOOLS)) {
          if (!tools.includes(group)) continue;
          viewer.tools = tools;
          const found = await faultsOf(viewer, STATES[name], { leastControls });
          faults.push(...found.map((fault) => `${tools}, ${name}: ${fault}`));
        }
      }
      expect(faults, faults.join('\n')).to.be.empty;
    });
  }

  itInChromium('for a finger', async () => {
    await act(['touchScreen', true]);
    try {
      expect(matchMedia('(pointer: coarse)').matches).to.be.true;
      expect(faultsAtEveryWidth(await open(MODELS['a building']))).to.eql([]);
    } finally {
      await act(['touchScreen', false]);
    }
  });

  it('with one more slider, by taking another row where it must', async () => {
    const viewer = await open(MODELS['a building']);
    inside(viewer, '.toolbar').insertAdjacentHTML(
      'beforeend',
      '<div class="group"><input type="range" /></div>',
    );
    expect(faultsAtEveryWidth(viewer, { anyHeight: true })).to.eql([]);
  });

  it('and keeps the slider still as the cut passes a storey', async () => {
    const viewer = await open(buildingOf(HOUSE));
    const sliderAt = async (plane) => {
      await Object.assign(viewer, { plane }).settled();
      viewer.style.width = '1000px';
      const { left, width } = inside(viewer, '[type=range]').getBoundingClientRect();
      viewer.style.width = '320px';
      return { left, width };
    };
    expect(await sliderAt('z 1.2')).to.eql(await sliderAt('z 2'));
  });
});
