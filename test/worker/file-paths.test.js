import { expect } from '@open-wc/testing';
import { resolveSideFile, sideCredentials } from '../../src/loading/download.ts';
import { findPath } from '../../src/worker/file-paths.ts';

describe('side file references', () => {
  it('are found by relative path, then by base name', () => {
    const paths = ['kit/old/a.png', 'kit/maps/A.PNG', 'kit/model/a.png', 'Cafe\u0301 100%.bin', 'a%20b.bin'];
    const find = (reference) => paths[findPath(paths, reference, 'kit/model/pump.gltf')];
    expect(find('./a.png')).to.equal('kit/model/a.png');
    expect(find('..\\maps\\a.png')).to.equal('kit/maps/A.PNG');
    expect(find('C:\\Users\\me\\old\\a.png')).to.equal('kit/old/a.png');
    expect(find('data/caf%C3%A9%20100%25.bin')).to.equal(paths[3]);
    expect(find('café 100%.bin')).to.equal(paths[3]);
    expect(find('a%20b.bin')).to.equal(paths[4]);
    expect(find('b.png')).to.equal(undefined);
  });

  it('resolve against the model’s URL', () => {
    const resolve = (reference, model = 'https://a.test/x/m.gltf') => resolveSideFile(reference, model).href;
    expect(resolve('/root.bin?v=2')).to.equal('https://a.test/root.bin?v=2');
    expect(resolve('C:\\maps\\b c.png')).to.equal('https://a.test/x/b%20c.png');
    expect(resolve('blob:https://a.test/2', 'blob:https://a.test/1')).to.equal('blob:https://a.test/2');
    expect(() => resolve('m.bin', 'blob:https://a.test/1')).to.throw('m.bin: it has no address');
    expect(() => resolve('ftp://a.test/m.bin')).to.throw('no address');
  });

  it('carry no credentials to the page’s origin from a model on another', () => {
    expect(sideCredentials(new URL('/private', location.href), 'https://a.test/m.gltf', false)).to.equal(
      'omit',
    );
  });
});
