/** The report's plain text. Each function gives lines. */
const LIMITS = [
  'MAX_SAMPLES',
  'MAX_TEXTURE_SIZE',
  'MAX_RENDERBUFFER_SIZE',
  'MAX_VIEWPORT_DIMS',
  'MAX_VERTEX_TEXTURE_IMAGE_UNITS',
  'MAX_TEXTURE_IMAGE_UNITS',
  'MAX_VERTEX_UNIFORM_VECTORS',
  'MAX_FRAGMENT_UNIFORM_VECTORS',
  'MAX_VARYING_VECTORS',
  'MAX_ELEMENT_INDEX',
  'SUBPIXEL_BITS',
];

const whole = (number) => Math.round(number).toLocaleString('en');
export const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** From a context of its own, which it frees. */
export function describeDevice() {
  const { userAgent, hardwareConcurrency, deviceMemory } = navigator;
  const summary = [
    `Browser: ${userAgent}`,
    `Screen: ${screen.width} x ${screen.height} at pixel ratio ${+devicePixelRatio.toFixed(3)}`,
    `Cores: ${hardwareConcurrency ?? 'not told'}`,
    `Memory: ${deviceMemory ? `about ${deviceMemory} GB` : 'not told'}`,
  ];
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl) return { summary: [...summary, 'Renderer: none, as there is no WebGL2'], details: [] };
  const names = gl.getExtension('WEBGL_debug_renderer_info');
  summary.push(
    `Renderer: ${gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER)}`,
    `Vendor: ${gl.getParameter(names?.UNMASKED_VENDOR_WEBGL ?? gl.VENDOR)}`,
  );
  const details = [
    ...LIMITS.map((name) => `${name}: ${gl.getParameter(gl[name])}`),
    `Extensions: ${gl.getSupportedExtensions()?.join(' ')}`,
  ];
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return { summary, details };
}

export function describeWays({ samples, clipDistances, multiDraw, parallelCompile }) {
  if (samples === null) return [];
  return [
    `Clipping: ${clipDistances ? 'clip distances' : 'discard'}`,
    `Draws: ${multiDraw ? 'multi-draw' : 'one for each range'}`,
    `Compiling: ${parallelCompile ? 'in parallel' : 'behind a fence'}`,
    `Samples: ${samples || 1}`,
  ];
}

function describeMotion({ gaps, ms, resolution, wasHidden, restMs }) {
  if (wasHidden) return 'not timed, as the page was hidden';
  if (!gaps.length) return `no frame in ${whole(ms)} ms; was the picture in view?`;
  return [
    `${+((1000 * gaps.length) / ms).toPrecision(3)} frames a second (${gaps.length} in all)`,
    `median ${whole(gaps[gaps.length >> 1])} ms`,
    `longest ${whole(gaps.at(-1))} ms`,
    `least resolution ${whole(100 * resolution)}%`,
    `at rest ${whole(restMs)} ms later`,
  ].join(', ');
}

export const describeBenchmark = (title, { triangles, parts, width, height, firstMs, motions }) => [
  `${title}: ${whole(triangles)} triangles in ${whole(parts)} ${parts > 1 ? 'parts' : 'part'}, ${width} x ${height} pixels`,
  `  first picture: ${whole(firstMs)} ms`,
  ...Object.entries(motions).map(([name, motion]) => `  ${name}: ${describeMotion(motion)}`),
];

/** `sections` has the lines under each heading. One without any is left out. */
export const textOf = (title, sections) =>
  [
    title,
    ...Object.entries(sections).flatMap(([heading, lines]) =>
      lines.length ? ['', heading.toUpperCase(), ...lines] : [],
    ),
  ].join('\n');
