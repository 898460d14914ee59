import { DevicePage } from './device/page.js';

await customElements.whenDefined('section-viewer');
new DevicePage();
