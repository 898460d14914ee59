/** What slicers say of a project's volumes: their names, and which are modifiers, supports or negative space. */
import { messageOf } from '../failure.js';
import { Xml } from './xml.js';
import type { Zip } from '../shared/zip.js';

/** Those of PrusaSlicer and SuperSlicer, and of Bambu Studio and OrcaSlicer. */
const SETTINGS_FILES = ['Metadata/Slic3r_PE_model.config', 'Metadata/model_settings.config'];
const CURA_HELPER = /^(cura:)?(infill_mesh|cutting_mesh|anti_overhang_mesh|support_mesh)$/;

export interface Volume {
  name: string;
  kind: 'material' | 'negative' | 'helper';
  /** Either the id of one of the object's components, or the first and last of its triangles. Otherwise -1. */
  id: number;
  first: number;
  last: number;
}

export interface ObjectSettings {
  name: string;
  volumes: Volume[];
}

const kindOf = (type: string): Volume['kind'] =>
  /negative/i.test(type) ? 'negative' : /modifier|support|seam/i.test(type) ? 'helper' : 'material';

function readVolume(xml: Xml): Volume {
  const [id, first, last] = ['id', 'firstid', 'lastid'].map((attribute) => xml.number(attribute, -1));
  const volume = { name: '', kind: kindOf(xml.text('subtype') ?? ''), id, first, last };
  xml.each('metadata', () => {
    const [key, value = ''] = [xml.text('key'), xml.text('value')];
    if (key === 'name') volume.name = value;
    else if (key === 'volume_type' || key === 'part_type') volume.kind = kindOf(value);
    else if (key === 'modifier' && value === '1' && volume.kind === 'material') volume.kind = 'helper';
  });
  return volume;
}

function readObject(xml: Xml): ObjectSettings {
  const settings: ObjectSettings = { name: '', volumes: [] };
  xml.each(null, () => {
    if (xml.is('volume') || xml.is('part')) settings.volumes.push(readVolume(xml));
    else if (xml.is('metadata') && xml.text('key') === 'name') settings.name = xml.text('value') ?? '';
  });
  return settings;
}

/** By the id of an object in the root model part. */
export function readSettings(zip: Zip, warnings: Set<string>): Map<number, ObjectSettings> {
  const objects = new Map<number, ObjectSettings>();
  for (const path of SETTINGS_FILES.filter((name) => zip.has(name))) {
    try {
      const xml = new Xml(zip.read(path), path, warnings);
      if (xml.nextChild(0)) xml.each('object', () => objects.set(xml.number('id', -1), readObject(xml)));
    } catch (error) {
      warnings.add(`Slicer settings are left out, so modifiers may show as material: ${messageOf(error)}.`);
    }
  }
  return objects;
}

/** Cura keeps its settings in the object itself. `xml` stands at their list. */
export function isCuraHelper(xml: Xml): boolean {
  let isHelper = false;
  xml.each(null, () => {
    isHelper ||=
      CURA_HELPER.test(xml.text('name') ?? xml.text('key') ?? '') && /^(true|1)$/i.test(xml.content());
  });
  return isHelper;
}
