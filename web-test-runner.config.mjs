import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { launchOptions } from './scripts/browser.mjs';
import { browserCommands } from './test/support/browser-commands.mjs';
import { referenceImages } from './test/support/reference-images.mjs';
import { emscriptenAsModule } from './scripts/build/emscripten.mjs';

const glslAsText = {
  name: 'glsl-as-text',
  resolveMimeType: ({ path }) => (path.endsWith('.glsl') ? 'js' : undefined),
  transform: ({ path, body }) =>
    path.endsWith('.glsl') ? `export default ${JSON.stringify(body)};` : undefined,
};

const decoders = { name: 'decoders', transform: ({ path, body }) => emscriptenAsModule(body, path) };

export default {
  files: 'test/**/*.test.{js,ts}',
  // "localhost" and "127.0.0.1" would listen on every interface.
  hostname: '127.1',
  nodeResolve: { browser: true },
  // Real input and animation frames need the page in front.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: await launchOptions() })],
  plugins: [
    browserCommands,
    referenceImages,
    glslAsText,
    decoders,
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
  ],
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsFinishTimeout: 300_000,
  filterBrowserLogs: ({ args }) => !String(args[0]).includes('Lit is in dev mode'),
};
