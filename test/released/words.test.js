import { expect } from '@open-wc/testing';
import { includesAll } from './support/compare.js';
import { PLATE } from './support/models.js';
import { change, show } from './support/page.js';
import { WORDS } from './surface.js';

/** These show only in states that this test does not reach. The package's test finds them in the bundle. */
const UNREACHED =
  /^(error[A-Z]\w+|wheelHint|controlKey|cutOnFaceHint|saveFailed|findPart|moreParts|unnamedPart|sheet\w+|storey\w*|measure[A-Z]\w+|measured\w+|measurementRemoved|removeMeasurement|snap\w+|onHoleCenter|foundParts|likeParts|partCount)$/;

const STATES = [
  { plane: 'none' },
  { plane: '1 0 1 -80' },
  { 'cut-path': 'z: 0 10, 60 10, 60 40, 160 40' },
  { 'cut-path': '', balloons: true },
  ...['mm', 'cm', 'm', 'in', 'ft'].map((units) => ({ plane: 'z 10', units })),
];

/** Everything that is shown or spoken, in each state and with each panel open. */
async function textsWith(words) {
  const viewer = await show(PLATE, { controls: true, 'display-mode': 'section' });
  viewer.words = words;
  const root = viewer.shadowRoot;
  const texts = new Set();
  const collect = async (attributes) => {
    await change(viewer, attributes);
    for (const element of root.querySelectorAll(':not(style)')) {
      for (const name of ['aria-label', 'aria-roledescription', 'title', 'placeholder'])
        texts.add(element.getAttribute(name) ?? '');
      for (const node of element.childNodes) if (node instanceof Text) texts.add(node.data.trim());
    }
  };
  for (const state of STATES) await collect(state);
  for (const button of root.querySelectorAll('[aria-expanded]')) {
    button.click();
    await collect();
  }
  viewer.remove();
  return [...texts];
}

describe('released: words', () => {
  it('each key replaces its own English', async () => {
    const marked = await textsWith(
      Object.fromEntries(Object.entries(WORDS).map(([key, text]) => [key, `«${key}»${text}`])),
    );
    const seen = marked.join().match(/(?<=«)\w+/g);
    includesAll(
      seen,
      Object.keys(WORDS).filter((key) => !UNREACHED.test(key)),
      'the words shown',
    );
    expect(await textsWith(null)).to.include.members(marked.map((text) => text.replace(/«\w+»/g, '')));
  });
});
