import { expect } from '@open-wc/testing';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { Box3 } from 'three';
import { MODELS } from '../../demo/catalog.js';
import { assemble } from '../../demo/models/assembly.js';
import { ballValve } from '../../demo/models/ball-valve.js';
import { gearPump } from '../../demo/models/gear-pump.js';
import { placed } from '../../demo/models/workshop.js';

for (const [key, build] of Object.entries({ valve: ballValve, pump: gearPump })) {
  describe(`the ${key}`, () => {
    let parts, solids;
    before(() => {
      parts = build();
      solids = parts.map((part) => placed(part.solid, part));
    });

    it('has parts that are each one piece, and that do not interfere', () => {
      solids.forEach((solid, i) => {
        expect(solid.decompose(), parts[i].name).to.have.length(1);
        for (let j = 0; j < i; j++)
          expect(solid.intersect(solids[j]).volume(), `${parts[i].name}, ${parts[j].name}`).to.be.below(
            0.001,
          );
      });
    });

    it('is written in metres, with each part in its place', async () => {
      const { scene } = await new GLTFLoader().parseAsync(assemble(parts).buffer, '');
      expect(scene.children).to.have.length(parts.length);
      scene.children.forEach((node, i) => {
        const written = new Box3().setFromObject(node, true);
        const { min, max } = solids[i].boundingBox();
        const errors = [...written.min, ...written.max].map((end, k) =>
          Math.abs(1000 * end - [...min, ...max][k]),
        );
        expect(Math.max(...errors), parts[i].name).to.be.below(0.001);
      });
    });

    it('is written with the metal and roughness of each part', async () => {
      const { scene } = await new GLTFLoader().parseAsync(assemble(parts).buffer, '');
      expect(scene.children.map(({ material }) => [material.metalness, material.roughness])).to.eql(
        parts.map(({ material }) => [material.metallic, material.roughness]),
      );
    });

    it('has the parts that its example views name', () => {
      for (const { match } of MODELS[key].views.flatMap((view) => view.parts)) {
        const pattern = new RegExp(`^${match.replaceAll('*', '.*')}$`);
        expect(
          parts.some(({ name }) => pattern.test(name)),
          match,
        ).to.be.true;
      }
    });
  });
}
