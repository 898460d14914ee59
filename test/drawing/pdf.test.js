import { expect } from '@open-wc/testing';
import '/dist/section-viewer.js';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';

describe('toPDF', () => {
  it('makes an A3 sheet outside a page, with its fonts, a warning and errors', async () => {
    const viewer = document.createElement('section-viewer');
    viewer.setAttribute('units', 'mm');
    viewer.innerHTML = '<section-label match="Block">Корпус 弁</section-label>';
    await viewer.load(new Blob([glbOf({ name: 'Block', solid: box([0, 0, 0], [40, 30, 20]) })]));
    const warnings = [];
    viewer.addEventListener('warning', ({ detail }) => warnings.push(detail.message));

    const pdf = await viewer.toPDF();
    expect(pdf.type).to.equal('application/pdf');
    expect(await pdf.text())
      .to.match(/^%PDF-[^]*MediaBox \[0 0 1190\.55\d* 841\.88\d*\]/)
      .and.include('+Arimo');
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('弁').and.not.include('К');

    const font = new URL(URL.createObjectURL(new Blob(['not a font'])));
    const error = await viewer.toPDF({ font }).catch((error) => error);
    URL.revokeObjectURL(font);
    expect(error.code).to.equal('format');
  });
});
