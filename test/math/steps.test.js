import { expect } from '@open-wc/testing';
import { finished, runInTasks, runUntil } from '../../src/math/steps.ts';

function* count(to, done, pause) {
  while (done.length < to) {
    done.push(done.length);
    yield pause;
  }
  return to;
}

describe('runners of pausing work', () => {
  it('give its result', async () => {
    expect(finished(count(3, []))).to.equal(3);
    expect(await runInTasks(count(3, [], 'waiting'))).to.equal(3);
  });

  it('take one step when the deadline is past or the work waits, and can go on', () => {
    const done = [];
    const steps = count(3, done);
    expect([runUntil(steps, -1), done.length]).to.deep.equal([false, 1]);
    expect([runUntil(steps, Infinity), done.length]).to.deep.equal([true, 3]);
    expect(runUntil(count(3, [], 'waiting'), Infinity)).to.equal(false);
  });

  it('begin no step after an abort', async () => {
    const [done, controller] = [[], new AbortController()];
    const running = runInTasks(count(3, done), controller.signal);
    controller.abort('enough');
    expect(await running.catch((reason) => reason)).to.equal('enough');
    expect(done).to.deep.equal([0]);
  });
});
