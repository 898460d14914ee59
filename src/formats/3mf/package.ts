/** Finds a package's model parts, and reads each when it is first referred to. */
import { quoted, unsupported } from '../shared/problems.js';
import { readModelPart, type ModelPart } from './model-part.js';
import { Properties } from './properties.js';
import { Xml } from './xml.js';
import { keyOf, type Zip } from '../shared/zip.js';

const RELATIONSHIPS = '_rels/.rels';
const USUAL_ROOT = '3D/3dmodel.model';

export function rootPathOf(zip: Zip): string {
  const candidates: string[] = [];
  if (zip.has(RELATIONSHIPS)) {
    const xml = new Xml(zip.read(RELATIONSHIPS), RELATIONSHIPS);
    if (xml.nextChild(0)) {
      xml.each('Relationship', () => {
        if (/\/3dmodel$/i.test(xml.text('Type') ?? '')) candidates.push(xml.text('Target') ?? '');
      });
    }
  }
  const { names } = zip;
  const present = [...candidates, USUAL_ROOT].find((path) => zip.has(path));
  const root = present ?? names.find((name) => /\.model$/i.test(name)) ?? candidates[0];
  if (root !== undefined) return root;
  const sample =
    names.find((name) => /\.(stl|obj|ply|3mf|ste?p|glb|gltf|usd[ac]?|amf)$/i.test(name)) ?? names[0];
  const holding = sample === undefined ? 'nothing' : quoted(sample);
  throw unsupported(`it is a zip archive that holds ${holding}, and no 3MF model`);
}

export function partLoader(
  zip: Zip,
  warnings: Set<string>,
  progress: (share: number) => void,
): (path: string) => ModelPart {
  const parts = new Map<string, ModelPart>();
  const images = new Map<string, Uint8Array<ArrayBuffer>>();
  const expected = zip.names.filter((name) => /\.model$/i.test(name)).length;
  function image(path: string): Uint8Array<ArrayBuffer> {
    if (!images.has(keyOf(path))) images.set(keyOf(path), zip.read(path).slice());
    return images.get(keyOf(path))!;
  }
  return (path) => {
    const key = keyOf(path);
    if (!parts.has(key)) {
      const report = (share: number): void => progress(Math.min((parts.size + share) / expected, 1));
      parts.set(
        key,
        readModelPart(
          new Xml(zip.read(path), path, warnings),
          new Properties(image, warnings),
          warnings,
          report,
        ),
      );
    }
    return parts.get(key)!;
  };
}
