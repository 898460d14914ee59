import { expect, fixture } from '@open-wc/testing';
import '/dist/section-viewer.js';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';

const model = glbOf({ name: 'Foot', solid: box([0, 0, -5], [82.5, 20, 5]) });

const MARKUP = `<section-viewer lang="de" plane="z 0" units="mm" balloons style="width: 240px; height: 160px">
  <section-label match="Foot">Fuß &lt;1&gt;<br><b>Stahl</b></section-label>
  <section-label match="Nothing">Nichts</section-label>
  <section-dimension from="0 0 0" to="82.5 0 0">Länge {value}</section-dimension>
</section-viewer>`;

describe("the element's annotations in a drawing", () => {
  const outsideAPage = () => {
    const holder = document.createElement('div');
    holder.innerHTML = MARKUP;
    customElements.upgrade(holder);
    return holder.firstElementChild;
  };

  for (const [where, create] of Object.entries({
    'in a page': () => fixture(MARKUP),
    'outside a page': outsideAPage,
  })) {
    it(`are in its words and language, ${where}`, async () => {
      const viewer = await create();
      const warnings = [];
      viewer.addEventListener('warning', ({ detail }) => warnings.push(detail.message));
      viewer.words = { unitMm: 'Millimeter' };
      await viewer.load(new Blob([model]));
      const svg = new DOMParser().parseFromString(await viewer.toSVG(), 'image/svg+xml');
      const textsIn = (layer) => [...svg.querySelectorAll(`#${layer} text`)].map((text) => text.textContent);
      expect(textsIn('dimensions')).to.eql(['Länge 82,5 Millimeter']);
      expect(textsIn('labels')).to.eql(['Fuß <1>', 'Stahl']);
      expect(textsIn('balloons')).to.eql(['1']);
      expect(await viewer.toDXF()).to.contain('Länge <> Millimeter');
      expect(warnings.filter((message) => message.includes('Nothing'))).to.have.length(1);
    });
  }
});
