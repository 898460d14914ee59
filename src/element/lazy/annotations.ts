/** Labels and dimensions, and the measuring tool, which draws with them. */
export { AnnotationLayer } from '../annotations/annotation-layer.js';
export { MeasureTool } from '../controls/measure/measure-tool.js';
