import { expect } from '@open-wc/testing';
import { aboutFile } from '../../src/formats/failure.ts';
import { readScene } from '../../src/formats/read.ts';
import { contextOf, cornersOf, documentOf, failureOf, TRIANGLE } from './gltf/document.js';

describe('readScene', () => {
  const glb = documentOf((d) => d.node({ mesh: d.mesh() })).glb();

  it('reads a view that starts anywhere in its buffer', async () => {
    expect(cornersOf(await readScene(Uint8Array.of(0, ...glb).subarray(1), contextOf()))).to.eql(TRIANGLE);
  });

  it('puts the file’s name in front of the cause', async () => {
    expect(await failureOf(readScene(glb.slice(0, 50), contextOf()))).to.match(
      /^format: test\.glb: it is cut short/,
    );
  });

  it('gives stray exceptions a code', () => {
    const codeFor = (fail) => {
      try {
        return fail();
      } catch (error) {
        return aboutFile('a.stl', error).code;
      }
    };
    expect(codeFor(() => glb.missing.field)).to.equal('format');
    expect(codeFor(() => new DataView(glb.buffer).getUint8(1e6))).to.equal('format');
    expect(codeFor(() => new Uint8Array(2 ** 52))).to.equal('limit');
    expect(aboutFile('a.step', new EvalError('Refused')).message).to.match(/^a\.step: .*'unsafe-eval'/);
  });
});
