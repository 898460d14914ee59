/** Uniting loops takes a polygon library, which a model needs only where its loops cross or touch. */
export { unionOf } from '../../math/polygons/boolean.js';
