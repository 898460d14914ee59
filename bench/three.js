/** The same picture by three.js's clipping planes and stencil caps, without hatch or outline. Runs in the page. */
import * as THREE from 'three';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { animate } from './gl-calls.js';
import { AXES, HEIGHT, medianTime, readPixel, WIDTH } from './timing.js';

export const gltfLoader = () => new GLTFLoader().setDRACOLoader(new DRACOLoader().setDecoderPath('/draco/'));

let renderer, camera, parts, view;

function copyOf(mesh, material, renderOrder) {
  const copy = Object.assign(new THREE.Mesh(mesh.geometry, material), {
    renderOrder,
    matrixAutoUpdate: false,
  });
  copy.matrix.copy(mesh.matrixWorld);
  return copy;
}

const counting = (plane, side, operation) =>
  new THREE.MeshBasicMaterial({
    ...{ side, clippingPlanes: [plane], colorWrite: false, depthWrite: false, depthTest: false },
    ...{ stencilWrite: true, stencilZPass: operation },
  });

/** Gives a function that moves the planes and draws. A cap resets the stencil where it is drawn, so nothing is cleared. */
function sceneOf(planeCount, perPart) {
  const scene = new THREE.Scene().add(
    new THREE.HemisphereLight(0xffffff, 0x444444, 1),
    new THREE.DirectionalLight(0xffffff, 2),
  );
  const planes = AXES[planeCount].map(
    (axis) => new THREE.Plane(Object.assign(new THREE.Vector3(), { [axis]: -1 })),
  );
  const groups = perPart ? parts : [parts.flat()];
  const counts = planes.flatMap((plane, index) => {
    const materials = [
      counting(plane, THREE.BackSide, THREE.IncrementWrapStencilOp),
      counting(plane, THREE.FrontSide, THREE.DecrementWrapStencilOp),
    ];
    const capMaterial = new THREE.MeshBasicMaterial({
      ...{ color: 0xe0c090, clippingPlanes: planes.filter((other) => other !== plane) },
      ...{
        stencilWrite: true,
        stencilFunc: THREE.NotEqualStencilFunc,
        stencilZPass: THREE.ZeroStencilOp,
        stencilZFail: THREE.ZeroStencilOp,
      },
    });
    return groups.map((meshes, number) => {
      const order = 2 * (index * groups.length + number);
      const box = meshes.reduce((all, mesh) => all.expandByObject(mesh), new THREE.Box3());
      const size = box.getSize(new THREE.Vector3());
      const axis = AXES[planeCount][index];
      const cap = new THREE.Mesh(
        new THREE.PlaneGeometry(axis === 'x' ? size.z : size.x, axis === 'y' ? size.z : size.y),
        capMaterial,
      );
      cap.rotation.set(axis === 'y' ? -Math.PI / 2 : 0, axis === 'x' ? Math.PI / 2 : 0, 0);
      box.getCenter(cap.position);
      cap.renderOrder = order + 1;
      // Counts that the other planes keep a cap from resetting must not reach the next cap.
      if (planeCount > 1) cap.onAfterRender = () => renderer.clearStencil();
      const group = new THREE.Group().add(
        cap,
        ...meshes.flatMap((mesh) => materials.map((material) => copyOf(mesh, material, order))),
      );
      scene.add(group);
      return { plane, axis, box, cap, group };
    });
  });
  const phong = new Map();
  for (const mesh of parts.flat()) {
    if (!phong.has(mesh.material))
      phong.set(
        mesh.material,
        new THREE.MeshPhongMaterial({ color: mesh.material.color, clippingPlanes: planes }),
      );
    scene.add(copyOf(mesh, phong.get(mesh.material), 2 * counts.length));
  }
  return (percent, wait = true) => {
    for (const { plane, axis, box, cap, group } of counts) {
      const [low, high] = [view.bounds.min, view.bounds.max].map((corner) => corner['xyz'.indexOf(axis)]);
      cap.position[axis] = plane.constant = low + ((high - low) * percent) / 100;
      group.visible = box.intersectsPlane(plane);
    }
    renderer.render(scene, camera);
    if (wait) readPixel(renderer.getContext());
  };
}

/** From asking for the file to the first capped frame, by one shared count. */
export async function load(src, seenAs) {
  view = seenAs;
  const started = performance.now();
  const loading = gltfLoader().loadAsync(src);
  renderer = new THREE.WebGLRenderer({ antialias: true, stencil: true, alpha: true });
  renderer.localClippingEnabled = true;
  renderer.setSize(WIDTH, HEIGHT);
  document.body.append(renderer.domElement);
  const { scene, parser } = await loading;
  scene.updateMatrixWorld();
  const byNode = new Map();
  scene.traverse((mesh) => {
    if (!mesh.isMesh) return;
    const node =
      parser.associations.get(mesh)?.nodes === undefined && mesh.parent.isGroup && mesh.parent !== scene
        ? mesh.parent
        : mesh;
    byNode.set(node, [...(byNode.get(node) ?? []), mesh]);
  });
  parts = [...byNode.values()];
  camera = new THREE.PerspectiveCamera(30, WIDTH / HEIGHT, view.distance / 20, view.distance * 3);
  const target = new THREE.Vector3(...view.target);
  camera.position
    .setFromSphericalCoords(view.distance, (65 * Math.PI) / 180, (35 * Math.PI) / 180)
    .add(target);
  camera.lookAt(target);
  sceneOf(1, false)(45);
  return performance.now() - started;
}

export const frame = (planes, perPart, runs) => medianTime(sceneOf(planes, perPart), runs, 1);

export { leaveOutDraws } from './gl-calls.js';

let sharedCount;

export function orbit(frames) {
  sharedCount ??= sceneOf(1, false);
  const target = new THREE.Vector3(...view.target);
  return animate(frames, (azimuth) => {
    camera.position
      .setFromSphericalCoords(view.distance, (65 * Math.PI) / 180, (azimuth * Math.PI) / 180)
      .add(target);
    camera.lookAt(target);
    sharedCount(45, false);
  });
}

export const drag = (frames) => animate(frames, (_, percent) => sharedCount(percent, false));
