/** The CPU time of one cut: our slicer, and three-mesh-bvh finding the segments alone. Runs in the page. */
import { Line3, Matrix4, Plane, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { unionOf } from '../src/math/polygons/boolean.ts';
import { read } from '../src/formats/gltf/index.ts';
import { prepareModel } from '../src/model/prepare.ts';
import { resolvePlane } from '../src/section/plane-text.ts';
import { Slicer } from '../src/section/slice/slicer.ts';
import { gltfLoader } from './three.js';
import { medianTime } from './timing.js';
import { removalOf } from '../src/section/removal.ts';

const [RUNS, WARM_UPS] = [31, 10];

export async function cut(src) {
  const bytes = new Uint8Array(await (await fetch(src)).arrayBuffer());
  const model = prepareModel(await read(bytes.slice(), { name: src, progress() {} }));
  const planeAt = (place) => resolvePlane({ axis: 2, side: 1, place, percent: true }, model.bounds);
  const slicer = new Slicer(model, unionOf);
  const styles = model.parts.map(() => ({}));
  const ours = await medianTime(
    (percent) => slicer.cut({ ...removalOf([planeAt(percent)]), styles, upAxis: 'y' }, 0),
    RUNS,
    WARM_UPS,
  );

  const { scene } = await gltfLoader().parseAsync(bytes.buffer, '');
  scene.updateMatrixWorld();
  const meshes = scene.getObjectsByProperty('isMesh', true).map((mesh) => ({
    tree: new MeshBVH(mesh.geometry),
    inverse: new Matrix4().copy(mesh.matrixWorld).invert(),
  }));
  const [plane, edge, point] = [new Plane(), new Line3(), new Vector3()];
  const ends = new Float32Array(3 * 2 ** 21);
  let count = 0;
  const cross = (from, to) =>
    plane.intersectLine(edge.set(from, to), point) && point.toArray(ends, 3 * count++);
  const cast = {
    intersectsBounds: (box) => plane.intersectsBox(box),
    intersectsTriangle: ({ a, b, c }) => void (cross(a, b), cross(b, c), cross(c, a)),
  };
  const findSegments = (percent) => {
    count = 0;
    for (const { tree, inverse } of meshes) {
      plane.setComponents(...planeAt(percent)).applyMatrix4(inverse);
      tree.shapecast(cast);
    }
  };
  return { ours, bvh: await medianTime(findSegments, RUNS, WARM_UPS), segments: count / 2 };
}
