/** What a frame costs the page's thread, with the drawing itself left out. This is what limits a visitor with a GPU. */
import { geometricMean, inPage, manyParts, mapInTurn, ms, named, skipped, table, times } from './harness.mjs';
import { median } from './timing.js';

const ROUNDS = 3;

/** Gives a function that runs a motion, and gives its cost for one frame. */
async function meter(call, page, frames) {
  const session = await page.createCDPSession();
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const seconds = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  return async (motion) => {
    await call(motion, frames);
    const rounds = await mapInTurn(Array(ROUNDS), async () => {
      const before = await seconds();
      const sent = await call(motion, frames);
      const all = { ...sent, ms: 1000 * ((await seconds()) - before) };
      return Object.fromEntries(Object.entries(all).map(([key, value]) => [key, value / sent.frames]));
    });
    return {
      ...rounds[0],
      ms: median(rounds.map((round) => round.ms)),
      bytes: Math.max(...rounds.map((round) => round.bytes)),
    };
  };
}

export async function thread() {
  const results = await mapInTurn([...named, ...manyParts], async (model) => {
    const { name, src } = model;
    const sample = named.includes(model);
    const ours = await inPage('ours', async (call, page) => {
      await call('leaveOutDraws');
      const { view } = await call('load', src, 'shaded-edges');
      const measure = await meter(call, page, sample ? 40 : 20);
      const [orbit, drag] = await mapInTurn(['orbit', 'drag'], measure);
      const [hidden, xRay] = await mapInTurn(['hidden-line', 'x-ray'], async (displayMode) => {
        await call('set', { displayMode });
        return measure('orbit');
      });
      await call('set', {
        displayMode: 'shaded-edges',
        shading: 'realistic',
        shadowIntensity: 1,
        occlusionIntensity: 1,
      });
      const lit = await mapInTurn(['orbit', 'drag'], measure);
      await call('set', { shading: 'technical', shadowIntensity: 0, occlusionIntensity: 0 });
      const [planes, path] = await mapInTurn(['dragPlanes', 'dragPath'], measure);
      await call('set', { cutPath: '', plane: 'z 50%' });
      const notes = { shown: await call('annotate'), ...(await measure('orbit')) };
      return { view, orbit, drag, hidden, xRay, lit, planes, path, notes };
    });
    const theirs = skipped('three')
      ? Array(2).fill({ ms: NaN, vertices: NaN })
      : await inPage('three', async (call, page) => {
          await call('leaveOutDraws');
          await call('load', src, ours.view);
          return mapInTurn(['orbit', 'drag'], await meter(call, page, sample ? 40 : 8));
        });
    return {
      name,
      sample,
      ...ours,
      theirs,
      ratios: [ours.orbit.ms / theirs[0].ms, ours.drag.ms / theirs[1].ms],
    };
  });
  const samples = results.filter(({ sample }) => sample);
  const mean = (index) => times(geometricMean(samples.map(({ ratios }) => ratios[index])));
  table(
    'Main-thread time for a frame in the default mode, in ms',
    [
      'Model',
      'Orbit',
      'three.js',
      'Ratio',
      'Drag',
      'three.js',
      'Ratio',
      'Orbit, hidden-line',
      'Orbit, x-ray',
    ],
    [
      ...results.map(({ name, orbit, drag, theirs, ratios, hidden, xRay }) => [
        ...[name, ms(orbit.ms), ms(theirs[0].ms), times(ratios[0])],
        ...[ms(drag.ms), ms(theirs[1].ms), times(ratios[1]), ms(hidden.ms), ms(xRay.ms)],
      ]),
      ...(samples.length ? [['Geometric mean of the files', '', '', mean(0), '', '', mean(1), '', '']] : []),
    ],
  );
  table(
    'The same with realistic shading, shadows and occlusion',
    ['Model', 'Orbit', 'Against the default', 'Drag', 'Against the default'],
    results.map(({ name, orbit, drag, lit }) => [
      name,
      ms(lit[0].ms),
      times(lit[0].ms / orbit.ms),
      ms(lit[1].ms),
      times(lit[1].ms / drag.ms),
    ]),
  );
  table(
    'A drag of a path with five legs',
    ['Model', 'Three planes', 'Path', 'Ratio'],
    results.map(({ name, planes, path }) => [name, ms(planes.ms), ms(path.ms), times(path.ms / planes.ms)]),
  );
  table(
    'An orbit frame with 30 labels and 10 dimensions',
    ['Model', 'Shown at the start', 'Orbit', 'Added'],
    results.map(({ name, orbit, notes }) => [name, notes.shown, ms(notes.ms), ms(notes.ms - orbit.ms)]),
  );
  const thousands = (value) => (value / 1000).toFixed(value < 1e4 ? 1 : 0);
  table(
    'Sent to the GPU for a frame in the default mode',
    ['Model', 'Orbit, kB', 'Drag, kB', 'Vertices, thousands', 'three.js', 'Draw calls', 'Ranges in them'],
    results.map(({ name, orbit, drag, theirs }) => [
      name,
      ...[orbit.bytes, drag.bytes, orbit.vertices, theirs[0].vertices].map(thousands),
      ...[orbit.calls, orbit.draws].map(Math.round),
    ]),
  );
}
