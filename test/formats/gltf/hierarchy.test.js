import { expect } from '@open-wc/testing';
import { cornersOf, readBuilt, rounded, TRIANGLE } from './document.js';

const namesOf = async (build) => (await readBuilt(build)).instances.map(({ name }) => name);

/** A node over one child for each of two materials. */
function assembly(d, name, children = [{}, {}], meshNames = []) {
  d.json.materials ??= [{ name: 'Steel' }, { name: 'Paint' }];
  const nodes = children.map((child, material) =>
    d.node({ mesh: d.mesh({ material }, { name: meshNames[material] }), ...child }),
  );
  return d.node({ name, children: nodes });
}

describe('glTF hierarchy', () => {
  it('multiplies transforms in double precision', async () => {
    const scene = await readBuilt((d) => {
      const child = d.node({
        mesh: d.mesh(),
        scale: [-2, 1, 1],
        rotation: [0, 0, 1, 1],
        translation: [0.001, 0, 0],
      });
      d.node({ children: [child], matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1e7, 0, 0, 1] });
    });
    expect(rounded(cornersOf(scene))).to.eql([10000000.001, 0, 0, 10000000.001, -2, 0, 9999999.001, 0, 0]);
  });

  it('shows the default scene, else the first, else all that there is', async () => {
    const scenes = [{ nodes: [0] }, { nodes: [1] }];
    const shown = (fields) =>
      namesOf((d) => {
        for (const name of 'ab') d.node({ name, mesh: d.mesh() });
        Object.assign(d.json, fields);
      });
    expect(await shown({ scenes, scene: 1 })).to.eql(['b']);
    expect(await shown({ scenes })).to.eql(['a']);
    expect(await shown({})).to.eql(['a', 'b']);
    expect(await shown({ nodes: undefined })).to.have.length(2);
  });

  it('shares one mesh between instances, also GPU instances and repeated mesh entries', async () => {
    const scene = await readBuilt((d) => {
      const mesh = d.mesh();
      const attributes = {
        TRANSLATION: d.accessor([1, 0, 0, 2, 0, 0], 3),
        SCALE: d.accessor([1, 1, 1, 5, 5, 5], 3),
      };
      d.node({ mesh, scale: [10, 10, 10], extensions: { EXT_mesh_gpu_instancing: { attributes } } });
      d.node({ mesh: d.add('meshes', { ...d.json.meshes[mesh], name: 'copy' }) });
    });
    expect(scene.instances.map(({ matrix }) => [matrix[0], matrix[12]])).to.eql([
      [10, 10],
      [50, 20],
      [1, 0],
    ]);
    expect(new Set(scene.instances.map(({ mesh }) => mesh)).size).to.equal(1);
  });

  it('names a part by whichever name tells most', async () => {
    const named = async (node, mesh, parent, siblings = 0) =>
      (
        await namesOf((d) => {
          const children = Array.from({ length: 1 + siblings }, () =>
            d.node({ name: node, mesh: d.mesh({}, { name: mesh }) }),
          );
          d.node({ name: parent, children });
        })
      )[0];
    expect(await named('Bolt <1> ❤', 'M6', 'Pump')).to.equal('Bolt <1> ❤');
    expect(await named('Node_7', 'Shaft', 'Pump', 1)).to.equal('Shaft');
    expect(await named(undefined, 'Mesh.001', 'Shaft')).to.equal('Shaft');
    expect(await named(undefined, 'Shaft', 'RootNode')).to.equal('Shaft');
    expect(await named(undefined, undefined, 'Pump', 1)).to.equal('Pump');
    expect(await named('Node_7', undefined, undefined)).to.equal('Node_7');
  });

  it('gives siblings the same chain of named ancestors', async () => {
    const { instances } = await readBuilt((d) => {
      const unnamed = d.node({ children: [assembly(d, 'Rotor', [{ name: 'Shaft' }, { name: 'Gear' }])] });
      d.node({ name: 'Pump', children: [unnamed] });
    });
    expect(instances[0].parent).to.eql({ name: 'Rotor', parent: { name: 'Pump', parent: null } });
    expect(instances[1].parent).to.equal(instances[0].parent);
  });

  it('joins children that only split a named node by material', async () => {
    for (const children of [undefined, [{ name: 'Valve_Steel_0' }, { name: 'Valve_Paint_0' }]]) {
      const { instances } = await readBuilt((d) => assembly(d, 'Valve', children));
      expect(instances.map(({ name, mesh }) => [name, mesh.primitives.length])).to.eql([['Valve', 2]]);
    }
  });

  it('keeps children apart that have names or places of their own', async () => {
    expect(await namesOf((d) => assembly(d, 'Valve', undefined, ['Ball', 'Stem']))).to.eql(['Ball', 'Stem']);
    expect(await namesOf((d) => assembly(d, 'Valve', [{}, { translation: [1, 0, 0] }]))).to.have.length(2);
    expect(await namesOf((d) => assembly(d, 'Scene'))).to.have.length(2);
  });

  it('leaves out hidden nodes, children repeated as roots, and parts that are nowhere', async () => {
    const scene = await readBuilt((d) => {
      const mesh = d.mesh();
      d.node({ children: [d.node({ mesh })] });
      d.node({ mesh, extensions: { KHR_node_visibility: { visible: false } } });
      d.node({ mesh, translation: [NaN, 0, 0] });
      d.add('scenes', { nodes: [0, 1, 2, 3] });
    });
    expect(cornersOf(scene)).to.eql(TRIANGLE);
    expect(scene.warnings).to.eql(['A part whose transform is not finite is left out.']);
  });
});
