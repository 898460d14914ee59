import type { Model } from '../model/model.js';

/** For a job in the worker. Materials would bring their images along. */
export const withoutMaterials = (model: Model): Model => ({
  ...model,
  shapes: model.shapes.map((shape) => ({
    ...shape,
    surfaces: shape.surfaces.map(({ node }) => ({ node, material: null })),
  })),
});
