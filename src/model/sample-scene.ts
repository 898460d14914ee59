/** A small assembly with what exports commonly have: sharp and round edges, split vertices, colours, instances, a crack and flaws. */
import { identity } from '../math/vector.js';
import type { Material, Primitive, Scene } from './scene.js';

/** A bush's wall, as radius and height. Each step along it is a band of the surface. */
const PROFILE = [[1, 0], [3, 0], [3, 1], [2, 1], [2, 3], [1.9, 3.3], [1.7, 3.5], [1.4, 3.6], [1, 3.6], [1, 0]]; // prettier-ignore

/** Bands `from` up to `to`. Each has vertices of its own, as a face does in a file from CAD. */
function bands(from: number, to: number, sides: number, grey: number): Primitive {
  const [positions, normals, indices]: number[][] = [[], [], []];
  for (let band = from; band < to; band++) {
    const ends = PROFILE.slice(band, band + 2);
    const [outward, upward] = [ends[1][1] - ends[0][1], ends[0][0] - ends[1][0]];
    const first = positions.length / 3;
    for (let side = 0; side < sides; side++) {
      const angle = (2 * Math.PI * side) / sides;
      for (const [radius, height] of ends) {
        positions.push(radius * Math.cos(angle), radius * Math.sin(angle), height);
        normals.push(outward * Math.cos(angle), outward * Math.sin(angle), upward);
      }
      const here = first + 2 * side;
      const next = first + 2 * ((side + 1) % sides);
      indices.push(here, next, next + 1, here, next + 1, here + 1);
    }
  }
  const material: Material = {
    color: [grey, grey, grey, 1],
    texture: null,
    alphaMode: 'opaque',
    alphaCutoff: 0.5,
  };
  return {
    positions: new Float32Array(positions),
    indices: new Uint32Array(indices),
    material,
    normals: new Float32Array(normals),
  };
}

/** Compiled code is thrown away when it first takes a new branch, so the sample must take the usual ones. */
function flawed(primitive: Primitive): Primitive {
  const { positions, normals, indices } = primitive;
  // A triangle that has collapsed, slivers, and normals that are missing, reversed or lie in their face.
  indices![1] = indices![0];
  positions.set([positions[300] + 1e-7, positions[301], positions[302] + 1e-7], 306);
  normals!.fill(0, 600, 660);
  for (let at = 900; at < 960; at++) normals![at] *= -1;
  for (let at = 30; at < 60; at += 3) normals!.set([1, 0, 0], at);
  return primitive;
}

/** As a compressor leaves it: on a grid, where each band's copy of a vertex may fall on another line. */
function rounded(primitive: Primitive): Primitive {
  const step = 6 / 16383;
  const positions = primitive.positions.map((value, at) => {
    const least = at % 3 < 2 ? -3 : 0;
    return least + step * (Math.round((value - least) / step) + +(at % 48 === 8));
  });
  return { ...primitive, positions };
}

export function sampleScene(): Scene {
  const whole = { primitives: [rounded(bands(0, 9, 48, 0.5))] };
  const damaged = { primitives: [flawed(bands(0, 9, 24, 0.5))] };
  const cracked = { primitives: [bands(0, 3, 16, 0.5), bands(3, 9, 32, 0.7)] };
  const instances = Array.from({ length: 8 }, (_, index) => {
    const mesh = [cracked, whole, whole, damaged][index % 4];
    const [cosine, sine] = [Math.cos(index), Math.sin(index)];
    const matrix = Object.assign(identity(), { 0: cosine, 1: sine, 4: -sine, 5: cosine, 14: 3.5 * index });
    return { name: 'Bush', parent: null, mesh, matrix };
  });
  return { format: 'gltf', instances, splitBodies: false, units: 'm', upAxis: 'y', warnings: [] };
}
