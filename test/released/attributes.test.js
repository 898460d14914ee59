import { expect } from '@open-wc/testing';
import { includesAll } from './support/compare.js';
import { BRICK } from './support/models.js';
import { add, assign, change, record, show } from './support/page.js';
import { ELEMENTS } from './surface.js';

/** A viewer that is not displayed fetches nothing, whatever its `src`. */
async function idle(tag) {
  const viewer = add();
  viewer.style.display = 'none';
  const element = tag === viewer.localName ? viewer : viewer.appendChild(document.createElement(tag));
  const updated = async () => {
    await element.updateComplete;
    await viewer.updateComplete;
  };
  await updated();
  return { element, updated, warnings: record(viewer, 'warning') };
}

for (const [tag, { attributes, unreflected = [], properties = [], methods = [] }] of Object.entries(
  ELEMENTS,
)) {
  describe(`released: <${tag}>`, () => {
    it('has its properties and methods', () => {
      const element = document.createElement(tag);
      includesAll(
        properties.filter((name) => name in element),
        properties,
        'the properties',
      );
      includesAll(
        methods.filter((name) => typeof element[name] === 'function'),
        methods,
        'the methods',
      );
    });

    for (const [name, property, initial, values = [true]] of attributes) {
      it(`${name} has its default, and sets ${property}`, async () => {
        const { element, updated, warnings } = await idle(tag);
        expect(element[property]).to.equal(initial);
        expect(element.hasAttribute(name)).to.be.false;
        for (const value of values) {
          assign(element, { [name]: value });
          await updated();
          expect(element[property]).to.equal(value);
        }
        element.removeAttribute(name);
        await updated();
        expect(element[property]).to.equal(initial);
        expect(warnings.map(({ detail }) => detail.message)).to.eql([]);
      });

      it(`${property} is ${unreflected.includes(name) ? 'not ' : ''}reflected`, async () => {
        const { element, updated } = await idle(tag);
        const value = values.at(-1);
        element[property] = value;
        await updated();
        const text = value === true ? '' : String(value);
        expect(element.getAttribute(name)).to.equal(unreflected.includes(name) ? null : text);
      });
    }
  });
}

describe('released: touch-action', () => {
  it('says which swipes are left to the page', async () => {
    const viewer = await show(BRICK);
    for (const value of ['pan-y', 'pan-x', 'none']) {
      await change(viewer, { 'touch-action': value });
      const chain = [];
      for (
        let element = viewer.shadowRoot.elementFromPoint(200, 150);
        element;
        element = element.parentElement
      )
        chain.push(getComputedStyle(element).touchAction);
      expect(chain.join()).to.include(value);
    }
  });
});

describe('released: a value that cannot be read', () => {
  for (const [tag, name] of [
    ['section-viewer', 'display-mode'],
    ['section-part', 'hatch-pattern'],
  ]) {
    it(`raises one warning from <${tag}>`, async () => {
      const { element, updated, warnings } = await idle(tag);
      element.setAttribute(name, 'nonsense');
      await updated();
      expect(warnings).to.have.length(1);
    });
  }

  it('leaves the last good one in force, until an empty one restores the default', async () => {
    const viewer = await show(BRICK, { plane: 'x' });
    const areaWith = async (plane) => (await (await change(viewer, { plane })).getSection())[0].area;
    expect(await areaWith('nonsense')).to.be.closeTo(200, 1e-6);
    expect(await areaWith('')).to.be.closeTo(800, 1e-6);
  });
});
