import { readFileSync } from 'node:fs';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { launchOptions } from './scripts/browser.mjs';
import { testFilesOf } from './scripts/test-files.mjs';
import { browserCommands } from './test/support/browser-commands.mjs';
import { referenceImages } from './test/support/reference-images.mjs';
import { emscriptenAsModule } from './scripts/build/emscripten.mjs';

const glslAsText = {
  name: 'glsl-as-text',
  resolveMimeType: ({ path }) => (path.endsWith('.glsl') ? 'js' : undefined),
  transform: ({ path, body }) =>
    path.endsWith('.glsl') ? `export default ${JSON.stringify(body)};` : undefined,
};

/** esbuild drops an import's `with { type: 'json' }`, so the browser asks for a script. */
const isJsonImport = ({ path, headers }) => path.endsWith('.json') && headers['sec-fetch-dest'] === 'script';
const jsonAsModule = {
  name: 'json-as-module',
  resolveMimeType: (context) => (isJsonImport(context) ? 'js' : undefined),
  transform: (context) =>
    isJsonImport(context) ? { body: `export default ${context.body};`, transformCache: false } : undefined,
};

const decoders = { name: 'decoders', transform: ({ path, body }) => emscriptenAsModule(body, path) };

/** `npm test` names the files. Run by itself, the runner takes all, or those on its command line. */
const testFiles = process.env.TEST_FILES?.split('\n') ?? testFilesOf()[0];

/** A new page costs seconds, so only the files that depend on a page's state get one each. */
const needsOwnPage = (file) =>
  /^test\/(demo|element|loading|released|render)\//.test(file) ||
  /support\/(viewer|input)\.js/.test(readFileSync(file, 'utf8'));

const SHARED_PAGE = 'test/without-viewer.js';
const sharedPage = {
  name: 'shared-page',
  serve: ({ path }) =>
    path === `/${SHARED_PAGE}`
      ? testFiles.flatMap((file) => (needsOwnPage(file) ? [] : `import '/${file}';`)).join('\n')
      : undefined,
};

export default {
  files: [...(testFiles.every(needsOwnPage) ? [] : [SHARED_PAGE]), ...testFiles.filter(needsOwnPage)],
  // "localhost" and "127.0.0.1" would listen on every interface.
  hostname: '127.1',
  nodeResolve: { browser: true },
  // Real input and animation frames need the page in front.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: await launchOptions() })],
  plugins: [
    sharedPage,
    browserCommands,
    referenceImages,
    glslAsText,
    jsonAsModule,
    decoders,
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
  ],
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsFinishTimeout: 300_000,
  filterBrowserLogs: ({ args }) => !String(args[0]).includes('Lit is in dev mode'),
};
