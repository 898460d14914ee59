/** What a frame costs the page's thread, with the drawing itself left out. This is what limits a visitor with a GPU. */
import { inPage, manyParts, named, skipped } from './harness.mjs';
import { geometricMean, mapInTurn, ms, table, times } from './report.mjs';
import { median } from './timing.js';

const ROUNDS = 5;

/** Gives a function that runs a motion once, and gives its cost for one frame. */
export async function meter(call, page, frames) {
  const session = await page.createCDPSession();
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const seconds = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  return async (motion) => {
    const before = await seconds();
    const sent = await call(motion, frames);
    const all = { ...sent, ms: 1000 * ((await seconds()) - before) };
    const each = Object.fromEntries(Object.entries(all).map(([key, value]) => [key, value / sent.frames]));
    return { ...each, largest: sent.largest };
  };
}

/** Runs that are compared take turns, since the machine's speed drifts. The first round only warms up. */
export async function compare(...runs) {
  const [, ...rounds] = await mapInTurn(Array(ROUNDS + 1), () => mapInTurn(runs, (run) => run()));
  return runs.map((_, index) => {
    const own = rounds.map((round) => round[index]);
    return {
      ...own[0],
      ms: median(own.map((round) => round.ms)),
      bytes: Math.max(...own.map((round) => round.bytes)),
    };
  });
}

const PLAIN = {
  displayMode: 'shaded-edges',
  shading: 'technical',
  shadowIntensity: 0,
  occlusionIntensity: 0,
};
const LIT = { shading: 'realistic', shadowIntensity: 1, occlusionIntensity: 1 };

export const withThree = (src, view, frames, action) =>
  skipped('three')
    ? action(() => ({ ms: NaN, vertices: NaN }))
    : inPage('three', async (call, page) => {
        await call('leaveOutDraws');
        await call('load', src, view);
        return action(await meter(call, page, frames));
      });

/** Each result is a list of runs that took turns. */
async function measure({ src }, sample, call, page) {
  await call('leaveOutDraws');
  const { view } = await call('load', src, 'shaded-edges');
  const run = await meter(call, page, sample ? 40 : 20);
  const ours = (motion, properties) => async () => (
    await call('set', { ...PLAIN, ...properties }),
    run(motion)
  );
  const [orbit, drag] = await withThree(src, view, sample ? 40 : 8, (theirs) =>
    mapInTurn(['orbit', 'drag'], (motion) => compare(ours(motion), () => theirs(motion))),
  );
  const looks = await compare(
    ...[{}, { displayMode: 'hidden-line' }, { displayMode: 'x-ray' }, LIT].map((look) => ours('orbit', look)),
  );
  const litDrag = await compare(ours('drag'), ours('drag', LIT));
  const path = await compare(ours('dragPlanes', { cutPath: '' }), ours('dragPath'));
  await call('set', { cutPath: '', plane: 'z 50%' });
  const notes = await mapInTurn(['orbit', 'drag'], (motion) =>
    compare(
      ...[false, true].map((on) => async () => {
        await call('set', { plane: 'z 50%' });
        return { shown: await call('annotate', on), ...(await run(motion)) };
      }),
    ),
  );
  return { orbit, drag, looks, litDrag, path, notes };
}

const ratio = ([first, second]) => first.ms / second.ms;

/** Each model is cut in half, and has its plan already. */
export async function slider() {
  const rows = await mapInTurn([...named, ...manyParts], ({ name, src }) =>
    inPage('ours', async (call, page) => {
      await call('leaveOutDraws');
      await call('load', src, 'shaded-edges');
      const run = await meter(call, page, 40);
      const [orbit, ...slides] = await compare(
        ...[
          ['orbit', { explode: 0, trails: false }],
          ['explode', { explode: 0.01, trails: false }],
          ['explode', { explode: 0.01, trails: true }],
        ].map(
          ([motion, properties]) =>
            async () => (await call('set', properties), run(motion)),
        ),
      );
      const costs = slides.flatMap((slide) => [ms(slide.ms), times(slide.ms / orbit.ms)]);
      return [name, ms(orbit.ms), ...costs, (slides[0].bytes / 1000).toFixed(1)];
    }),
  );
  table(
    'Main-thread time for a frame while explode changes, in ms',
    ['Model', 'Orbit, assembled', 'Slider', 'Ratio', 'With trails', 'Ratio', 'Sent, kB'],
    rows,
  );
}

export async function thread() {
  const results = await mapInTurn([...named, ...manyParts], async (model) => {
    const sample = named.includes(model);
    return {
      name: model.name,
      sample,
      ...(await inPage('ours', (call, page) => measure(model, sample, call, page))),
    };
  });
  const samples = results.filter(({ sample }) => sample);
  const mean = (motion) => times(geometricMean(samples.map((result) => ratio(result[motion]))));
  const against = (pair) => [...pair.map((run) => ms(run.ms)), times(ratio(pair))];
  table(
    'Main-thread time for a frame in the default mode, in ms',
    ['Model', 'Orbit', 'three.js', 'Ratio', 'Drag', 'three.js', 'Ratio'],
    [
      ...results.map(({ name, orbit, drag }) => [name, ...against(orbit), ...against(drag)]),
      ...(samples.length
        ? [['Geometric mean of the files', '', '', mean('orbit'), '', '', mean('drag')]]
        : []),
    ],
  );
  table(
    'The same in other looks, against the default mode, and a path of five legs against three planes',
    ['Model', 'hidden-line', 'x-ray', 'All lighting', 'All lighting, drag', 'Path, drag'],
    results.map(({ name, looks: [plain, ...others], litDrag, path }) => [
      name,
      ...[...others.map((other) => [plain, other]), litDrag, path].map((pair) => times(1 / ratio(pair))),
    ]),
  );
  table(
    'Added by 30 labels and 10 dimensions, in ms',
    ['Model', 'Shown at the start', 'Orbit', 'Drag'],
    results.map(({ name, notes }) => [
      name,
      notes[0][1].shown,
      ...notes.map(([plain, annotated]) => ms(annotated.ms - plain.ms)),
    ]),
  );
  const thousands = (value) => (value / 1000).toFixed(value < 1e4 ? 1 : 0);
  table(
    'Sent to the GPU for a frame in the default mode',
    ['Model', 'Orbit, kB', 'Drag, kB', 'Vertices, thousands', 'three.js', 'Draw calls', 'Ranges in them'],
    results.map(({ name, orbit: [orbit, theirs], drag: [drag] }) => [
      name,
      ...[orbit.bytes, drag.bytes, orbit.vertices, theirs.vertices].map(thousands),
      ...[orbit.calls, orbit.draws].map(Math.round),
    ]),
  );
}
