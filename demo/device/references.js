/** The reference pictures, and how one is compared. The tests of the renderer use the same. */
export const MODES = [
  'shaded-edges',
  'shaded',
  'hidden-line',
  'visible-line',
  'wireframe',
  'x-ray',
  'section',
];
export const VIEWS = {
  valve: { plane: 'z 50%' },
  pump: { plane: 'x 0; z 0', 'clip-mode': 'intersection', 'camera-orbit': '48deg 68deg auto' },
};
export const RATIOS = [1, 2];
export const [WIDTH, HEIGHT] = [320, 260];

/** Browsers place and smooth lines a little differently, so a pixel may match any neighbour's range by this much. */
const SLACK = 40;

export const fileOf = (model, mode, ratio) => `${model}-${mode}-${ratio}x.png`;

export function onWhite(image) {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: image.width,
    height: image.height,
  });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  context.fillStyle = '#fff';
  context.fillRect(0, 0, image.width, image.height);
  context.drawImage(image, 0, 0);
  return canvas;
}

/** Whether a channel of the pixel lies outside all that the other picture has around it. */
function stands(one, other, at) {
  for (let channel = at; channel < at + 3; channel++) {
    if (one.data[channel] === other.data[channel]) continue;
    let [low, high] = [255, 0];
    for (let i = 0; i < 9; i++) {
      const value = other.data[channel + 4 * ((i % 3) - 1 + other.width * (Math.floor(i / 3) - 1))] ?? 255;
      [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
    const slack = high - low < 8 ? 6 : SLACK;
    if (one.data[channel] < low - slack || one.data[channel] > high + slack) return true;
  }
  return false;
}

/** Takes two canvases of one size. Gives the share of pixels that differ, and a picture with those in red. */
export function compare(actual, reference) {
  const { width, height } = reference;
  const [got, wanted] = [actual, reference].map((canvas) =>
    canvas.getContext('2d').getImageData(0, 0, width, height),
  );
  const diff = onWhite(reference);
  const context = Object.assign(diff.getContext('2d'), { fillStyle: '#fffc' });
  context.fillRect(0, 0, width, height);
  context.fillStyle = '#f00';
  let changed = 0;
  for (let i = 0; i < width * height; i++) {
    if (!stands(got, wanted, 4 * i) && !stands(wanted, got, 4 * i)) continue;
    context.fillRect(i % width, Math.floor(i / width), 1, 1);
    changed++;
  }
  return { share: changed / (width * height), diff };
}
