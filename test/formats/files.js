/** The test box in each mesh format. */
import { BOX, bytesOf, joined } from './support.js';

const lines = (rows, line) => rows.map((row) => `${line(row)}\n`).join('');

export const facetOf = (points) =>
  `facet normal 0 0 0\nouter loop\n${lines(points, (point) => `vertex ${point.join(' ')}`)}endloop\nendfacet`;

export const textStl = (name = 'Gehäuse') =>
  `solid ${name}\n${lines(BOX.triangles, (triangle) => facetOf(triangle.map((i) => BOX.points[i])))}endsolid ${name}\n`;

export function binaryStl({ header = '', count = 12, attribute = () => 0 } = {}) {
  const bytes = new Uint8Array(84 + 50 * 12);
  const view = new DataView(bytes.buffer);
  bytes.set(bytesOf(header));
  view.setUint32(80, count, true);
  BOX.triangles.forEach((triangle, facet) => {
    const numbers = [NaN, 1e30, 0, ...triangle.flatMap((i) => BOX.points[i])];
    numbers.forEach((value, k) => view.setFloat32(84 + 50 * facet + 4 * k, value, true));
    view.setUint16(132 + 50 * facet, attribute(facet), true);
  });
  return bytes;
}

export const objVertices = (points = BOX.points) => lines(points, (point) => `v ${point.join(' ')}`);
export const objFaces = (corner = (i) => i + 1, quads = BOX.quads) =>
  lines(quads, (quad) => `f ${quad.map(corner).join(' ')}`);
export const obj = () => `# A box\no Gehäuse\n${objVertices()}${objFaces()}`;

/** `vertex` and `face` add properties, each as its declaration and a function from the row to [type, value] pairs. */
export function ply(encoding = 'ascii', { vertex = {}, face = {} } = {}) {
  const declare = (properties) => lines(Object.keys(properties), (property) => `property ${property}`);
  const extras = (properties, row) => Object.values(properties).flatMap((values) => values(row));
  const header =
    `ply\nformat ${encoding} 1.0\ncomment Gehäuse\nelement vertex 8\n${declare(vertex)}` +
    'property float x\nproperty double y\nproperty short z\n' +
    `element face 6\nproperty list uchar int vertex_indices\n${declare(face)}end_header\n`;
  const rows = [
    ...BOX.points.map(([x, y, z], row) => [
      ...extras(vertex, row),
      ['Float32', x],
      ['Float64', y],
      ['Int16', z],
    ]),
    ...BOX.quads.map((quad, row) => [['Uint8', 4], ...quad.map((i) => ['Int32', i]), ...extras(face, row)]),
  ];
  if (encoding === 'ascii') return header + lines(rows, (row) => row.map(([, value]) => value).join(' '));
  const values = rows.flat().map(([type, value]) => {
    const view = new DataView(new ArrayBuffer(type.match(/\d+/)[0] / 8));
    view[`set${type}`](0, value, encoding.includes('little'));
    return new Uint8Array(view.buffer);
  });
  return joined(header, ...values);
}
