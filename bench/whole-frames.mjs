/** Frames to their last pixel, which on this renderer is nearly all rasterising. */
import { inPage, manyParts, models, named, runs, skipped } from './harness.mjs';
import { geometricMean, mapInTurn, ms, table, times } from './report.mjs';

export async function frames() {
  const results = await mapInTurn(models, async ({ name, src }) => {
    const ours = await inPage('ours', async (call) => {
      const { view, samples } = await call('load', src);
      if (samples !== 4) throw new Error(`The canvas has ${samples} samples, not 4.`);
      const [one, three] = await mapInTurn(
        [[1, 'shaded'], [3, 'shaded']], // prettier-ignore
        (values) => call('frame', ...values, runs),
      );
      return { view, one, three };
    });
    if (skipped('three')) return { name, ours, theirs: [NaN, NaN] };
    const theirs = await inPage('three', async (call) => {
      await call('load', src, ours.view);
      const faster = async (planes) =>
        Math.min(
          ...(await mapInTurn([false, true], (perPart) =>
            call('frame', planes, perPart, Math.ceil(runs / 2)),
          )),
        );
      return mapInTurn([1, 3], faster);
    });
    return { name, ours, theirs };
  });
  const gains = results.map(({ ours, theirs }) => [theirs[0] / ours.one, theirs[1] / ours.three]);
  const mean = (index) => times(geometricMean(gains.map((gain) => gain[index])));
  table(
    'Whole frames on the software renderer, shaded, while planes move, in ms',
    ['Model', '1 plane', 'three.js', 'Faster', '3 planes', 'three.js', 'Faster'],
    [
      ...results.map(({ name, ours, theirs }, i) => [
        name,
        ms(ours.one),
        ms(theirs[0]),
        times(gains[i][0]),
        ms(ours.three),
        ms(theirs[1]),
        times(gains[i][1]),
      ]),
      ['Geometric mean', '', '', mean(0), '', '', mean(1)],
    ],
  );
}

export async function whole() {
  const rows = await mapInTurn([...named, ...manyParts], async ({ name, src }) => {
    const atRatio = (ratio) =>
      inPage(
        'ours',
        async (call) => (await call('load', src), call('frame', 1, 'shaded-edges', Math.ceil(runs / 3))),
        ratio,
      );
    return [name, ...(await mapInTurn([1, 2], atRatio)).map(ms)];
  });
  table(
    'Whole frames on the software renderer, default mode, in ms',
    ['Model', 'Pixel ratio 1', 'Pixel ratio 2'],
    rows,
  );
}
