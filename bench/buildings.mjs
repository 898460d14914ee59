/** Times loading IFC files beside web-ifc meshing them alone, by processor time: `node bench/buildings.mjs <files>`. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

const SIDES = {
  async ours(bytes) {
    const { load } = await import('section-viewer/core');
    await load(bytes);
  },
  async alone(bytes) {
    const api = new (await import('web-ifc')).IfcAPI();
    await api.Init();
    const model = api.OpenModel(bytes);
    api.StreamAllMeshes(model, ({ geometries }) => {
      for (let i = 0; i < geometries.size(); i++) {
        const geometry = api.GetGeometry(model, geometries.get(i).geometryExpressID);
        api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
        api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
      }
    });
  },
};

const files = process.argv.slice(2);
if (Object.hasOwn(SIDES, files[0])) {
  const bytes = readFileSync(files[1]);
  const start = process.cpuUsage();
  await SIDES[files[0]](bytes);
  const { user, system } = process.cpuUsage(start);
  console.log(Math.round((user + system) / 1000));
} else {
  console.log('| Model | Ours | web-ifc alone | Ratio |\n| --- | --- | --- | --- |');
  for (const file of files) {
    // Each in a new process, so that neither finds its code compiled.
    const [ours, alone] = Object.keys(SIDES).map((side) =>
      Number(
        execFileSync(process.execPath, [fileURLToPath(import.meta.url), side, file], { encoding: 'utf8' }),
      ),
    );
    console.log(`| ${basename(file)} | ${ours} | ${alone} | ${(ours / alone).toFixed(2)} |`);
  }
}
