/** Finds a browser with WebGL2 for the tests, the benchmark and the other scripts. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';

const CHROME_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const CHROME_HOMES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const CHROME_FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Each new window would load its address bar's pop-ups, which takes a core for a second.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const onPath = (names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

/** The browser inside `@sparticuz/chromium`, with that package's copies of the libraries a bare system lacks. */
async function packagedChrome() {
  if (process.platform !== 'linux') throw new Error('No Chrome found: install it, or set CHROME_PATH.');
  const { default: chromium } = await import('@sparticuz/chromium');
  const executablePath = await chromium.executablePath();
  const env = { ...process.env };
  if (spawnSync(executablePath, ['--version']).status !== 0) {
    const home = dirname(fileURLToPath(import.meta.resolve('@sparticuz/chromium')));
    const folder = join(tmpdir(), 'al2023');
    if (!existsSync(join(folder, 'lib'))) {
      mkdirSync(folder, { recursive: true });
      const input = brotliDecompressSync(readFileSync(join(home, '../../bin/al2023.tar.br')));
      execFileSync('tar', ['-xf', '-', '-C', folder], { input });
    }
    env.LD_LIBRARY_PATH = [join(folder, 'lib'), env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  }
  if (!existsSync('/etc/fonts/fonts.conf')) env.FONTCONFIG_PATH = join(tmpdir(), 'fonts');
  return { executablePath, headless: 'shell', env };
}

/** Puppeteer's launch options for the browser that `TEST_BROWSER` names: `chromium` (the default) or `firefox`. */
export async function launchOptions(name = process.env.TEST_BROWSER) {
  if (name === 'firefox') {
    const executablePath = process.env.FIREFOX_PATH ?? onPath(['firefox-esr', 'firefox']);
    if (!executablePath) throw new Error('No Firefox found: install it, or set FIREFOX_PATH.');
    // Without a GPU, Firefox has WebGL2 only in a window.
    return { browser: 'firefox', executablePath, headless: false, args: [] };
  }
  const executablePath = process.env.CHROME_PATH || onPath(CHROME_NAMES) || CHROME_HOMES.find(existsSync);
  return {
    ...(executablePath ? { executablePath, headless: true } : await packagedChrome()),
    args: CHROME_FLAGS,
  };
}

export async function launchBrowser(overrides = {}) {
  const { launch } = await import('puppeteer-core');
  return launch({ ...(await launchOptions()), protocolTimeout: 600_000, ...overrides });
}
