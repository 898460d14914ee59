import { config } from './config.mjs';

const [vite, ...pages] = process.argv.slice(2);
const { build } = await import(vite);
const input = ['index', ...pages].map((name) => `${name}.html`);
await build({ ...config, build: { outDir: `dist/${vite}`, rollupOptions: { input } } });
