/** Lets tests give the browser real input, through the test runner's server. */

const touches = new Map();

const ACTIONS = {
  move: (page, x, y) => page.mouse.move(x, y),
  down: (page, button = 'left') => page.mouse.down({ button }),
  up: (page, button = 'left') => page.mouse.up({ button }),
  wheel: (page, deltaY) => page.mouse.wheel({ deltaY }),
  keyDown: (page, key) => page.keyboard.down(key),
  keyUp: (page, key) => page.keyboard.up(key),
  press: (page, key) => page.keyboard.press(key),
  type: (page, text) => page.keyboard.type(text),
  touch: async (page, finger, x, y) => void touches.set(finger, await page.touchscreen.touchStart(x, y)),
  slide: (page, finger, x, y) => touches.get(finger).move(x, y),
  lift: (page, finger) => touches.get(finger).end(),
  viewport: (page, viewport) => page.setViewport(viewport),
  async media(page, features) {
    page.mediaSession ??= await page.createCDPSession();
    await page.mediaSession.send('Emulation.setEmulatedMedia', { features });
  },
  async touchScreen(page, enabled) {
    page.mediaSession ??= await page.createCDPSession();
    await page.mediaSession.send('Emulation.setTouchEmulationEnabled', { enabled });
  },
  async collectGarbage(page) {
    const session = await page.createCDPSession();
    for (let round = 0; round < 3; round++) await session.send('HeapProfiler.collectGarbage');
    const { usedSize } = await session.send('Runtime.getHeapUsage');
    const { jsEventListeners } = await session.send('Memory.getDOMCounters');
    await session.detach();
    return { heapBytes: usedSize, listeners: jsEventListeners, workers: page.workers().length };
  },
};

export const browserCommands = {
  name: 'browser-commands',
  async executeCommand({ command, payload, session }) {
    if (command !== 'act') return undefined;
    const page = session.browser.getPage(session.id);
    let result;
    for (const [action, ...values] of payload) result = await ACTIONS[action](page, ...values);
    return result ?? true;
  },
};
