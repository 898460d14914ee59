/** Drives a page that holds a viewer. */
import assert from 'node:assert/strict';

const NO_WORKER = ['No worker could start'];

/** Runs in the page before its scripts. */
function watch() {
  window.seen = { violations: [], warnings: [], workerJobs: 0 };
  addEventListener('warning', ({ detail }) => window.seen.warnings.push(detail.message.split(',')[0]), true);
  addEventListener('securitypolicyviolation', (event) =>
    window.seen.violations.push(event.effectiveDirective),
  );
  window.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      this.addEventListener('message', ({ data }) => (window.seen.workerJobs += data.kind === 'done'));
    }
  };
}

/** Runs in the page. */
async function show(viewer, src) {
  const before = window.seen.workerJobs;
  if (src) Object.assign(viewer, { src, plane: 'z 50%' });
  try {
    await viewer.settled();
  } catch ({ code, message }) {
    return { error: `${code}: ${message}` };
  }
  const picture = await createImageBitmap(await viewer.toBlob({ width: 32, height: 32 }));
  const context = new OffscreenCanvas(32, 32).getContext('2d');
  context.drawImage(picture, 0, 0);
  return {
    area: Math.round((await viewer.getSection())[0].area),
    warnings: window.seen.warnings.splice(0),
    drawn: context.getImageData(16, 16, 1, 1).data[3] === 255,
    inWorker: window.seen.workerJobs > (src ? before : 0),
  };
}

/** Opens `url`, and afterwards checks that nothing was thrown and that only `origins` were contacted. */
export async function visit(browser, url, check, origins = [new URL(url).origin]) {
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => {
    const { protocol, origin } = new URL(request.url());
    if (protocol.startsWith('http') && !origins.includes(origin))
      problems.push(`It fetched ${request.url()}`);
  });
  try {
    await page.evaluateOnNewDocument(watch);
    await page.goto(url);
    await page.waitForFunction(() => document.querySelector('section-viewer')?.settled);
    await check({
      page,
      violations: () => page.evaluate(() => [...new Set(window.seen.violations)]),
      failure: async (src) => (await page.$eval('section-viewer', show, src)).error,
      /** An empty `src` stands for the model that the page came with. */
      async shows(sources, { inWorker = true } = {}) {
        for (const src of sources) {
          const shown = await page.$eval('section-viewer', show, src);
          const warnings = inWorker ? [] : NO_WORKER;
          assert.deepEqual({ src, ...shown }, { src, area: 100, warnings, drawn: true, inWorker });
        }
      },
      async draws() {
        assert.match(await page.$eval('section-viewer', (viewer) => viewer.toSVG()), /<svg/);
      },
    });
    assert.deepEqual(problems, []);
  } finally {
    await page.close();
  }
}
