import { expect } from '@open-wc/testing';
import { BAD_FILES, BRICK } from './support/models.js';
import { add, partOf, record, urlOf } from './support/page.js';
import { ERROR_CODES } from './surface.js';

const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It did not reject'),
    (error) => error,
  );

function revokedUrl() {
  const url = URL.createObjectURL(new Blob());
  URL.revokeObjectURL(url);
  return url;
}

describe('released: error codes', () => {
  const { getContext } = HTMLCanvasElement.prototype;
  afterEach(() => (HTMLCanvasElement.prototype.getContext = getContext));

  // `webgl` goes first, before any viewer has left a context for the next to take up.
  for (const code of ERROR_CODES.toSorted((a, b) => (b === 'webgl') - (a === 'webgl'))) {
    it(`${code} is raised, shown in its word, and rejects settled()`, async () => {
      if (code === 'webgl') {
        HTMLCanvasElement.prototype.getContext = function (type, options) {
          return type === 'webgl2' ? null : getContext.call(this, type, options);
        };
      }
      const viewer = add({ src: code === 'network' ? revokedUrl() : urlOf(BAD_FILES[code] ?? BRICK) });
      viewer.words = { errorTitle: 'Oh', [`error${code[0].toUpperCase()}${code.slice(1)}`]: '({message})' };
      const seen = record(viewer, 'error');
      const error = await failureOf(viewer.settled());
      expect(error.code).to.equal(code);
      expect(seen[0].detail).to.include({ code, message: error.message });
      await viewer.updateComplete;
      expect(partOf(viewer, 'error').textContent).to.include('Oh').and.include(`(${error.message})`);
    });
  }

  it('a bad option of a drawing is unsupported', async () => {
    const viewer = document.createElement('section-viewer');
    await viewer.load(new Blob([BRICK]));
    expect(await failureOf(viewer.toSVG({ scale: -1 }))).to.include({ code: 'unsupported' });
    expect(await failureOf(viewer.toDXF({ index: 1 }))).to.include({ code: 'unsupported' });
  });
});
