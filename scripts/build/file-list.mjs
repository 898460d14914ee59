/** Writes `dist/files.json`, for whoever takes only some of the package's files. */

const DRAWING = ['exports.js', 'analysis.js', 'draw.js'];

/** All that each needs, by plain names. */
const FEATURES = {
  always: ['worker.js', 'analysis.js'],
  detail: ['detail.js'],
  toolbar: ['controls.js'],
  controls: ['controls.js', 'tools.js', 'annotations.js', 'window-code.js'],
  path: ['tools.js'],
  window: ['window-code.js'],
  annotations: ['annotations.js'],
  effects: ['effects.js'],
  explode: ['explode.js', 'planner.js'],
  sections: ['sections.js'],
  picture: ['exports.js'],
  drawing: DRAWING,
  'latin-pdf': [...DRAWING, 'write-pdf.js'],
  pdf: [...DRAWING, 'write-pdf.js', 'embedded-fonts.js', 'arimo.ttf'],
  meshopt: ['meshopt_decoder.js'],
  draco: ['draco.js', 'draco.wasm'],
  ktx2: ['ktx2.js', 'basis.wasm'],
  gzip: ['archive.js'],
  stl: ['stl.js'],
  obj: ['obj.js'],
  ply: ['ply.js'],
  '3mf': ['archive.js', '3mf.js'],
  step: ['step.js', 'occt-import-js.js', 'occt.wasm'],
  iges: ['iges.js', 'occt-import-js.js', 'occt.wasm'],
  ifc: ['ifc.js', 'web-ifc-api.js', 'web-ifc.wasm'],
};

export function fileListOf(files, { entry, table }) {
  const listed = Object.values(FEATURES).flat();
  const unmatched = [...listed, ...files.keys()].filter((name) => !files.has(name) || !listed.includes(name));
  if (unmatched.length) throw new Error(`Bring the features in file-list.mjs up to date for ${unmatched}.`);
  const list = {
    version: 1,
    entry,
    table,
    files: Object.fromEntries(Array.from(files, ([name, { path }]) => [name, path]).sort()),
    features: FEATURES,
  };
  return `${JSON.stringify(list, null, 2)}\n`;
}
