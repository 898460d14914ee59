/** A loopback HTTP/2 server that answers as a phone's network would, and logs what it was asked for. */
import { execFileSync } from 'node:child_process';
import { createHash, X509Certificate } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createSecureServer } from 'node:http2';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';

const LATENCY_MS = 150;
const BYTES_PER_MS = 9e6 / 8 / 1000;
const PACKET_BYTES = 8192;
const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.wasm': 'application/wasm',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.webp': 'image/webp',
};

export const now = () => performance.timeOrigin + performance.now();

/** Browsers speak HTTP/2 only over TLS. */
function certificate() {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  try {
    const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(folder, name));
    const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost'.split(' ');
    execFileSync('openssl', [...request, '-keyout', key, '-out', cert], { stdio: 'ignore' });
    return { key: readFileSync(key), cert: readFileSync(cert) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Gives a function that sends a body. All bodies under way share the line, a packet each in turn. */
function sharedLine() {
  const queue = [];
  let running = false;
  async function run() {
    running = true;
    for (let due = now(); queue.length > 0;) {
      const { response, body, sent } = queue[0];
      const packet = body.subarray(0, PACKET_BYTES);
      due += packet.length / BYTES_PER_MS;
      if (due > now()) await sleep(due - now());
      queue.shift();
      if (response.stream.destroyed) continue;
      response.write(packet);
      if (packet.length < body.length) queue.push({ response, body: body.subarray(PACKET_BYTES), sent });
      else sent();
    }
    running = false;
  }
  return (response, body) =>
    new Promise((sent) => {
      queue.push({ response, body, sent });
      if (!running) void run();
    });
}

/** A route that ends in a slash names a folder. Any other holds the content itself. */
export async function servePhoneNetwork(routes) {
  const zipped = new Map();
  function bodyOf(path) {
    const folder = Object.keys(routes).find((route) => route.endsWith('/') && path.startsWith(route));
    try {
      if (!zipped.has(path))
        zipped.set(
          path,
          gzipSync(routes[path] ?? readFileSync(join(routes[folder], path.slice(folder.length)))),
        );
    } catch {
      // There is no such file.
    }
    return zipped.get(path);
  }

  const send = sharedLine();
  const log = [];
  const tls = certificate();
  const server = createSecureServer(tls, async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'https://localhost').pathname);
    const start = now();
    const latency = sleep(LATENCY_MS);
    const body = bodyOf(path);
    const entry = { path, start, end: Infinity, bytes: body?.length ?? 0 };
    log.push(entry);
    await latency;
    if (response.stream.destroyed) return;
    if (body) {
      response.writeHead(200, {
        'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
        'content-encoding': 'gzip',
        'content-length': body.length,
        'cache-control': 'max-age=600',
      });
      await send(response, body);
    } else response.writeHead(404);
    response.end();
    entry.end = now();
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));

  const key = new X509Certificate(tls.cert).publicKey.export({ type: 'spki', format: 'der' });
  return {
    origin: `https://127.0.0.1:${server.address().port}`,
    /** Trusts this one key. With a certificate error that is only ignored, Chromium would cache nothing. */
    browserFlag: `--ignore-certificate-errors-spki-list=${createHash('sha256').update(key).digest('base64')}`,
    /** The requests since the last call, in order. Times are as `now()` gives them. */
    takeLog: () => log.splice(0),
    close: () => server.close(),
  };
}

/** Gives each request its `trip`: one more than the highest of those that had ended when it began. The page's is 0. */
export function withRoundTrips(log) {
  const counted = [];
  for (const request of log) {
    const before = counted.filter(({ end }) => end <= request.start).map(({ trip }) => trip);
    counted.push({ ...request, trip: Math.max(-1, ...before) + 1 });
  }
  return counted;
}
