/** A static file server on the loopback address, for scripts that drive a browser. */
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

/**
 * `routes` maps a path that ends in "/" to a folder, and any other path to its content.
 * `before(path)` is awaited ahead of each answer, and may give a status to fail with.
 * Resolves to `{ origin, requests, close }`, where `requests` lists the paths asked for.
 */
export async function serve(routes, { port = 0, headers = {}, before } = {}) {
  const folders = Object.keys(routes)
    .filter((path) => path.endsWith('/'))
    .sort((a, b) => b.length - a.length);
  const requests = [];
  const server = createServer(async (request, response) => {
    try {
      const asked = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
      requests.push(asked);
      const status = await before?.(asked);
      if (status) return void response.writeHead(status, headers).end();
      const path = asked.endsWith('/') ? `${asked}index.html` : asked;
      const folder = folders.find((prefix) => path.startsWith(prefix));
      // Normalising from the root keeps ".." inside the folder.
      const body =
        routes[path] ?? (await readFile(join(routes[folder], normalize(`/${path.slice(folder.length)}`))));
      response.writeHead(200, {
        'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
        'content-length': Buffer.byteLength(body),
        ...headers,
      });
      response.end(body);
    } catch {
      response.writeHead(404, headers).end('Not found');
    }
  });
  await new Promise((resolve, reject) => server.on('error', reject).listen(port, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
