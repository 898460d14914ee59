/** Starts WebKitGTK's driver, and speaks the little of W3C WebDriver that the tests need. Puppeteer has no WebKit. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 60_000;
const DOWN = { type: 'pointerDown', button: 0 };
const UP = { type: 'pointerUp', button: 0 };

export const KEYS = {
  enter: '\uE007',
  shift: '\uE008',
  pageUp: '\uE00E',
  pageDown: '\uE00F',
  home: '\uE011',
  right: '\uE014',
};

/** Resolves to the first truthy value of `probe`. */
export async function until(probe, complaint = `Never true: ${probe}`) {
  for (const end = Date.now() + PATIENCE_MS / 3; Date.now() < end; await sleep(50)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(complaint);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function send(method, url, body) {
  const response = await fetch(url, {
    method,
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebDriver: ${value.error}: ${value.message}`);
  return value;
}

export async function launchWebKit() {
  const port = await freePort();
  // In a process group of its own, so that the browser's processes end with it.
  const driver = spawn(
    process.env.WEBKIT_DRIVER_PATH ?? 'WebKitWebDriver',
    [`--port=${port}`, '--host=127.0.0.1'],
    {
      detached: true,
      stdio: 'ignore',
      env: { ...process.env, GDK_BACKEND: 'x11' },
    },
  );
  await once(driver, 'spawn').catch((cause) => {
    throw new Error('No WebKitWebDriver found: install webkit2gtk-driver, or set WEBKIT_DRIVER_PATH.', {
      cause,
    });
  });
  const stop = () => driver.exitCode !== null || process.kill(-driver.pid);
  driver.unref();
  process.once('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

  const origin = `http://127.0.0.1:${port}`;
  await until(() => send('GET', `${origin}/status`).catch(() => null), 'WebKitWebDriver does not answer.');
  const { sessionId } = await send('POST', `${origin}/session`, { capabilities: {} });
  const command = (method, path, body) => send(method, `${origin}/session/${sessionId}${path}`, body);
  const act = (source) => command('POST', '/actions', { actions: [source] });
  const mouse = (...actions) => act({ type: 'pointer', id: 'mouse', actions });
  const keyboard = (...actions) => act({ type: 'key', id: 'keyboard', actions });
  const moveTo = ({ x, y }) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });

  return {
    close: () => command('DELETE', ''),
    async goto(url) {
      await command('DELETE', '/actions');
      await command('POST', '/url', { url });
    },
    /** Calls the function in the page, and waits for what it gives. */
    async evaluate(action, ...args) {
      const script = `const done = arguments[arguments.length - 1];
        (async () => (${action})(...arguments[0]))().then(
          (value) => done({ value }), (error) => done({ failure: String(error) }));`;
      const { value, failure } = await command('POST', '/execute/async', { script, args: [args] });
      if (failure) throw new Error(`In the page: ${failure}`);
      return value;
    },
    /** What the window shows, as a PNG in base 64. */
    screenshot: () => command('GET', '/screenshot'),
    click: (place) => mouse(moveTo(place), DOWN, UP),
    /** With the left button: this driver never lets go of another. */
    drag({ x, y }, dx, dy) {
      const steps = [0.25, 0.5, 0.75, 1].map((share) => moveTo({ x: x + share * dx, y: y + share * dy }));
      return mouse(moveTo({ x, y }), DOWN, ...steps, UP);
    },
    async holding(value, action) {
      await keyboard({ type: 'keyDown', value });
      await action();
      await keyboard({ type: 'keyUp', value });
    },
    wheel: (place, deltaY) =>
      act({ type: 'wheel', id: 'wheel', actions: [{ ...moveTo(place), type: 'scroll', deltaX: 0, deltaY }] }),
    press: (...keys) =>
      keyboard(
        ...keys.flatMap((value) => [
          { type: 'keyDown', value },
          { type: 'keyUp', value },
        ]),
      ),
  };
}
