/** What only a model that is too large for the GPU needs. */
import type { DetailCode } from '../../render/pass-context.js';
import { Detail } from '../../render/detail/detail.js';
import { TriangleCulling } from '../../render/detail/triangle-culling.js';

export const detail: DetailCode = {
  reducerOf: (model) => model.attached(Detail, () => new Detail(model)),
  fineCullingOf: (gpu, model) => model.attached(TriangleCulling, () => new TriangleCulling(gpu, model)),
};
