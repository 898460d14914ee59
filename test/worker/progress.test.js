import { expect } from '@open-wc/testing';
import { spaced } from '../../src/worker/progress.ts';

describe('spaced progress', () => {
  afterEach(() => delete performance.now);

  it('passes a job’s first and last share, and between them one in 100 ms', () => {
    const passed = [];
    const report = spaced((share) => passed.push(share));
    for (const [at, share] of [
      [0, 0.1],
      [50, 0.2],
      [120, 0.3],
      [130, 0.4],
      [140, 1],
      [150, 0.05],
    ]) {
      performance.now = () => at;
      report(share);
    }
    expect(passed).to.eql([0.1, 0.3, 1, 0.05]);
  });
});
