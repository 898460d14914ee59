import { Editor } from './editor/editor.js';

const root = document.documentElement;
document.getElementById('theme').addEventListener('click', () => {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)').matches;
  const isDark = root.dataset.theme ? root.dataset.theme === 'dark' : systemIsDark;
  root.dataset.theme = isDark ? 'light' : 'dark';
});

await customElements.whenDefined('section-viewer');
await new Editor().start();
