import { createElement } from 'react';
import { renderToString as renderReact } from 'react-dom/server';
import { createSSRApp, h } from 'vue';
import { renderToString as renderVue } from 'vue/server-renderer';
import 'section-viewer';
import 'section-viewer/react';
import 'section-viewer/vue';

const attributes = { src: '/block.glb', plane: 'z 50%', controls: true };
const markup = [
  renderReact(createElement('section-viewer', attributes)),
  await renderVue(createSSRApp({ render: () => h('section-viewer', attributes) })),
];
console.log(JSON.stringify(markup));
