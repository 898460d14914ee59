/**
 * Judges a motion with three-mesh-bvh, and nothing of the planner's. Points just under each part's surface are followed
 * as rays through every stretch of the motion, so that nothing slips between two samples of it.
 */
import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  FrontSide,
  Matrix4,
  Ray,
  Triangle,
  Vector3,
} from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { seeded } from '../test/support/random.js';

const POINTS = 2000;
/** How far under the surface the points are, as a share of the smaller part's diagonal. */
const DEPTH = 0.002;
/** Parts nearer than this share of the model's diagonal are neighbours. */
const NEAR = 0.001;

/** Half the points are spread by area, and half by triangles, which crowd where the detail is. */
function solidOf({ shape, matrix, mirrored }, { shapes }) {
  const { positions, indices } = shapes[shape];
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions.slice(), 3))
    .setIndex(new BufferAttribute(mirrored ? indices.toReversed() : indices.slice(), 1))
    .applyMatrix4(new Matrix4().fromArray(matrix));
  geometry.computeBoundingBox();
  const triangles = Array.from({ length: indices.length / 3 }, (_, t) =>
    new Triangle().setFromAttributeAndIndices(
      geometry.attributes.position,
      ...geometry.index.array.subarray(3 * t, 3 * t + 3),
    ),
  ).filter((triangle) => triangle.getArea());
  const each = POINTS / 2 / triangles.reduce((sum, triangle) => sum + triangle.getArea(), 0);
  const random = seeded(1);
  const samples = triangles.flatMap((triangle) => {
    const length = Math.floor(each * triangle.getArea() + POINTS / 2 / triangles.length + random.next());
    return Array.from({ length }, () => {
      const [u, v] = [Math.sqrt(random.next()), random.next()];
      const point = triangle.b
        .clone()
        .lerp(triangle.c, v)
        .lerp(triangle.a, 1 - u);
      return { point, normal: triangle.getNormal(new Vector3()) };
    });
  });
  const box = geometry.boundingBox.clone();
  return {
    box,
    diagonal: box.getSize(new Vector3()).length(),
    samples,
    tree: new MeshBVH(geometry),
    under: new Map(),
  };
}

const SKEW = new Vector3(0.31, 0.53, 0.79).normalize();

const holds = ({ box, tree }, point) =>
  box.containsPoint(point) && tree.raycastFirst(new Ray(point, SKEW), DoubleSide)?.face.normal.dot(SKEW) > 0;

const isWithin = ({ tree }, point, far) => tree.closestPointToPoint(point, {}, far, far)?.distance <= far;

/** Those that are still that far from the part's other faces. */
function pointsUnder(solid, depth) {
  if (!solid.under.has(depth)) {
    const points = solid.samples.map(({ point, normal }) => point.clone().addScaledVector(normal, -depth));
    const isDeep = (point) => !isWithin(solid, point, 0.9 * depth) && holds(solid, point);
    solid.under.set(depth, points.filter(isDeep));
  }
  return solid.under.get(depth);
}

function enters(points, { box, tree }, from, to) {
  const ray = new Ray(new Vector3(), to.clone().sub(from).normalize());
  const far = to.distanceTo(from);
  return points.some((point) => {
    ray.origin.addVectors(point, from);
    return ray.intersectsBox(box) && tree.raycastFirst(ray, FrontSide, 0, far);
  });
}

const isNear = (a, b, offset, near) => {
  const box = b.box.clone().expandByScalar(near);
  return a.samples.some(({ point }) => {
    const moved = point.clone().add(offset);
    return box.containsPoint(moved) && isWithin(b, moved, near);
  });
};

/** Gives a judge of motions. A motion is a list of offsets, three numbers a part, between which all moves straight. */
export function judgeOf(model) {
  const solids = model.parts.map((part) => solidOf(part, model));
  const near = NEAR * new Vector3(...model.focus.max).distanceTo(new Vector3(...model.focus.min));
  return (motion) => {
    const verdict = { passing: [], neighbours: 0, together: [] };
    solids.forEach((a, i) =>
      solids.slice(0, i).forEach((b, j) => {
        const way = motion.map((offsets) =>
          new Vector3().fromArray(offsets, 3 * i).sub(new Vector3().fromArray(offsets, 3 * j)),
        );
        const touch = (offset) => isNear(a, b, offset, near) || isNear(b, a, offset.clone().negate(), near);
        if (a.box.clone().expandByScalar(near).intersectsBox(b.box) && touch(way[0])) {
          verdict.neighbours++;
          if (touch(way.at(-1))) verdict.together.push([j, i]);
        }
        const depth = DEPTH * Math.min(a.diagonal, b.diagonal);
        const passes = way.slice(1).some((to, step) => {
          const from = way[step];
          const swept = new Box3().union(a.box.clone().translate(from)).union(a.box.clone().translate(to));
          if (to.distanceTo(from) < 1e-6 * near || !swept.intersectsBox(b.box)) return false;
          const back = [from, to].map((offset) => offset.clone().negate());
          return enters(pointsUnder(a, depth), b, from, to) || enters(pointsUnder(b, depth), a, ...back);
        });
        const isIn = (one, other) => pointsUnder(one, depth).some((point) => holds(other, point));
        if (passes && !isIn(a, b) && !isIn(b, a)) verdict.passing.push([j, i]);
      }),
    );
    return verdict;
  };
}
