import { rm } from 'node:fs/promises';
import { config } from './config.mjs';

// Another version of Vite may have filled the cache.
await rm('node_modules/.vite', { recursive: true, force: true });
const { createServer } = await import(process.argv[2]);
const server = await createServer({ ...config, server: { host: '127.0.0.1' } });
await server.listen();
console.log(new URL(server.resolvedUrls.local[0]).origin);
