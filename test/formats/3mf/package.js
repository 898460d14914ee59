import { zipSync } from 'fflate';
import { BOX, bytesOf } from '../support.js';

/** `properties` gives a triangle's further attributes. With two copies, the second lies 10 along x. */
export function boxObject(id, attributes = '', { properties = () => '', copies = 1, metadata = '' } = {}) {
  const each = (make) => Array.from({ length: copies }, (_, copy) => make(copy).join('\n')).join('\n');
  const vertices = each((copy) =>
    BOX.points.map(([x, y, z]) => `<vertex x="${x + 10 * copy}" y="${y}" z="${z}"/>`),
  );
  const triangles = each((copy) =>
    BOX.triangles.map(
      (corners, i) =>
        `<triangle ${corners.map((v, k) => `v${k + 1}="${v + 8 * copy}"`).join(' ')} ${properties(i)}/>`,
    ),
  );
  return `<object id="${id}" ${attributes}>${metadata}<mesh><vertices>${vertices}</vertices><triangles>${triangles}</triangles></mesh></object>`;
}

export const groupObject = (id, components, attributes = '') =>
  `<object id="${id}" ${attributes}><components>${components.map((c) => `<component ${c}/>`).join('')}</components></object>`;

export const modelOf = (resources, items = ['objectid="1"'], attributes = '') => `<?xml version="1.0"?>
<model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" ${attributes}>
<resources>${resources}</resources><build>${items.map((item) => `<item ${item}/>`).join('')}</build></model>
`;

export function packageOf(model, others = {}, level = 6) {
  const files = {
    '_rels/.rels': `<Relationships><Relationship Target="/3D/Main%20Part.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>`,
    ...others,
    '3D/main part.model': model,
  };
  const entries = Object.entries(files).map(([name, file]) => [name, bytesOf(file)]);
  return zipSync(Object.fromEntries(entries), { level, mtime: '2020-01-01' });
}
