/** Reads one `.model` document of the package. */
import { identity, type Matrix } from '../../math/vector.js';
import { quoted, unsupported } from '../shared/problems.js';
import { progressReporter, Scanner } from '../shared/scanner.js';
import { readTriangles, type Triangles } from './mesh.js';
import type { Properties } from './properties.js';
import { isCuraHelper } from './slicers.js';
import type { Xml } from './xml.js';

/** A build item or a component. */
export interface Reference {
  /** The model part that holds the object, where it is another. */
  path: string | undefined;
  id: number;
  matrix: Matrix;
}

export interface ModelObject {
  id: number;
  name: string;
  /** False for supports and for volumes that only steer a slicer. */
  isMaterial: boolean;
  triangles: Triangles | null;
  components: Reference[];
}

export interface ModelPart {
  unit: string;
  objects: Map<number, ModelObject>;
  items: Reference[];
}

/** Extensions that are read, or that leave the meshes meaning what they say. */
const KNOWN_EXTENSIONS =
  /\/(core|material|production|productionalternatives|slice|trianglesets)\/|bambulab|slic3r|ultimaker/i;

function checkExtensions(xml: Xml): void {
  for (const prefix of new Set(xml.text('requiredextensions')?.split(/\s+/, 100))) {
    const namespace = xml.text(`xmlns:${prefix}`) ?? prefix;
    if (prefix && !KNOWN_EXTENSIONS.test(namespace))
      throw unsupported(
        `it requires the 3MF extension ${quoted(namespace.replace(/^.*3dmanufacturing\//, ''))}`,
      );
  }
}

function referenceAt(xml: Xml): Reference {
  const matrix = identity();
  const text = xml.text('transform');
  if (text) {
    const scanner = new Scanner(new TextEncoder().encode(text));
    let count = 0;
    try {
      // Twelve numbers: the images of the three axes, then the translation.
      for (; scanner.nextWord(); count++) matrix[count + Math.floor(count / 3)] = scanner.number();
    } catch {
      count = 0;
    }
    if (count !== 12) throw xml.error(`has the transform ${quoted(text)}, which is not twelve numbers`);
  }
  return { path: xml.text('path'), id: xml.number('objectid'), matrix };
}

export function readModelPart(
  xml: Xml,
  properties: Properties,
  warnings: Set<string>,
  progress: (share: number) => void,
): ModelPart {
  if (!xml.nextChild(0) || !xml.is('model')) throw xml.error('is not a 3MF model');
  checkExtensions(xml);
  const part: ModelPart = {
    unit: xml.text('unit')?.toLowerCase() || 'millimeter',
    objects: new Map(),
    items: [],
  };
  const pace = progressReporter(xml.bytes.length, progress);

  function readObject(): void {
    const object: ModelObject = {
      id: xml.number('id'),
      name: xml.text('name') || xml.text('partnumber') || '',
      isMaterial: true,
      triangles: null,
      components: [],
    };
    if (part.objects.has(object.id)) throw xml.error(`has two objects with the id ${object.id}`);
    part.objects.set(object.id, object);
    const isHelper = /^(support|solidsupport|other)$/i.test(xml.text('type') ?? '');
    const property = [xml.number('pid', -1), xml.number('pindex', 0)];
    xml.each(null, () => {
      if (xml.is('mesh')) object.triangles = readTriangles(xml, properties, property, warnings, pace);
      else if (xml.is('components')) xml.each('component', () => object.components.push(referenceAt(xml)));
      else if ((xml.is('metadatagroup') || xml.is('settings')) && isCuraHelper(xml))
        object.isMaterial = false;
    });
    // The type of an object with components is to be ignored.
    if (isHelper && !object.components.length) object.isMaterial = false;
  }

  xml.each(null, () => {
    if (xml.is('resources')) xml.each(null, () => (xml.is('object') ? readObject() : properties.read(xml)));
    else if (xml.is('build')) xml.each('item', () => part.items.push(referenceAt(xml)));
  });
  return part;
}
