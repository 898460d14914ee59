/** Builds the demo into site/. With --serve, also serves it on the loopback address and opens it. */
import { spawn } from 'node:child_process';
import { parseArgs } from 'node:util';
import { serve } from './serve.mjs';
import { buildSite } from './site.mjs';

const DEFAULT_PORT = 8000;
const OPENERS = { darwin: 'open', win32: 'explorer' };

const { values: options } = parseArgs({
  options: { serve: { type: 'boolean' }, port: { type: 'string' }, 'no-open': { type: 'boolean' } },
});

/** A port that was asked for is used or refused; the default gives way to any free one. */
async function listen(routes) {
  const asked = options.port ?? process.env.PORT;
  try {
    return await serve(routes, { port: Number(asked ?? DEFAULT_PORT) });
  } catch (error) {
    if (asked === undefined) return serve(routes);
    console.error(`Cannot serve on port ${asked}: ${error.message}`);
    process.exit(1);
  }
}

/** The address is printed too, so it is no fault if there is no browser to open. */
function openBrowser(address) {
  const opener = OPENERS[process.platform];
  if (!opener && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return;
  spawn(opener ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

const site = await buildSite();
if (options.serve) {
  const { origin } = await listen({ '/': site });
  console.log(`The demo is at ${origin}/ (Ctrl+C stops it)`);
  if (!options['no-open']) openBrowser(`${origin}/`);
} else {
  console.log(`The demo is in ${site}`);
}
