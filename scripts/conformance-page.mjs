/** The half of the conformance run that lives in the browser. It reports what the element gives, and judges nothing. */
import '/dist/section-viewer.js';

const CAP = [255, 0, 255];
const COLOUR_SLACK = 12;

/** With the whole model in frame, 0.3% of its diagonal is well over a pixel. */
const SIZE_PX = 640;

function createViewer(capMethod) {
  const viewer = document.createElement('section-viewer');
  const attributes = {
    loading: 'eager',
    projection: 'orthographic',
    'display-mode': 'shaded',
    'hatch-pattern': 'none',
    'cap-method': capMethod,
  };
  for (const [name, value] of Object.entries(attributes)) viewer.setAttribute(name, value);
  viewer.style.cssText = `width: ${SIZE_PX}px; height: ${SIZE_PX}px;
    --section-cap-color: rgb(${CAP}); --section-outline-width: 0px`;
  return viewer;
}

/** Faces the cut, and counts the points whose pixel is cap where it should not be, or the reverse. */
async function countWrongPoints(viewer, inside, outside) {
  await viewer.lookAtSection(0);
  await viewer.settled();
  // Some points lie around the model, and the camera steps back until they are in the picture too.
  const offsets = [...inside, ...outside].flatMap((point) => Object.values(viewer.project(point)));
  const reach = Math.max(...offsets.map((offset) => Math.abs(offset / (SIZE_PX / 2) - 1)));
  viewer.cameraOrbit = viewer.cameraOrbit.replace('auto', `${Math.max(100, 102 * reach)}%`);
  await viewer.settled();
  const picture = await createImageBitmap(await viewer.toBlob({ type: 'image/png' }));
  const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d', {
    willReadFrequently: true,
  });
  context.drawImage(picture, 0, 0);
  const scale = picture.width / SIZE_PX;
  const isWrong = (wanted) => (point) => {
    const { x, y } = viewer.project(point);
    if (!(x >= 0 && y >= 0 && x < SIZE_PX && y < SIZE_PX)) return true;
    const pixel = context.getImageData(Math.floor(x * scale), Math.floor(y * scale), 1, 1).data;
    return [...CAP, 255].every((value, i) => Math.abs(pixel[i] - value) <= COLOUR_SLACK) !== wanted;
  };
  return inside.filter(isWrong(true)).length + outside.filter(isWrong(false)).length;
}

window.examine = async (src, cuts, capMethod) => {
  const viewer = createViewer(capMethod);
  viewer.setAttribute('plane', cuts[0]?.plane ?? 'auto');
  viewer.setAttribute('src', src);
  document.body.replaceChildren(viewer);
  try {
    await viewer.settled();
    const results = [];
    for (const { plane, inside, outside } of cuts) {
      viewer.setAttribute('plane', plane);
      const wrong = inside.length + outside.length ? await countWrongPoints(viewer, inside, outside) : 0;
      const [{ area, interferences }] = await viewer.getSection();
      results.push({ area, overlap: interferences.reduce((sum, { area }) => sum + area, 0), wrong });
    }
    return { triangles: viewer.model.triangles, bounds: viewer.model.bounds, cuts: results };
  } catch (error) {
    return { error: { code: error.code, message: error.message } };
  }
};
