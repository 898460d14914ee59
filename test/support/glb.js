export { glbOf } from '../../demo/models/glb.js';
