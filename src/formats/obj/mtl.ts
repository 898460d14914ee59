/** Base colours and their textures. Whatever is wrong with a library or an image costs a warning, never the model. */
import type { Material, Texture } from '../../model/scene.js';
import { messageOf } from '../failure.js';
import type { ReadContext } from '../reader.js';
import { joinLines, pathBeforeComment } from '../shared/lines.js';
import { CLAMP_TO_EDGE, materialOf, textureOf } from '../shared/materials.js';
import { baseName, isDiskPath } from '../shared/paths.js';
import { quoted } from '../shared/problems.js';
import { Scanner } from '../shared/scanner.js';
import { toAsciiCompatible } from '../text.js';

const MAX_LIBRARIES = 100;
const OPTION =
  /^-(?:(o|s|t|mm|bm|boost|texres)((?:\s+[-+]?[.,]?\d[\d.,e+-]*(?=\s)){1,3})|(blend[uv]|cc|clamp|imfchan|type|colorspace)\s+(\S+))\s+/i;

interface Definition {
  color?: number[];
  opacity?: number;
  transparency?: number;
  map?: string;
}

/** A material, and what it does to texture coordinates. */
export interface MappedMaterial {
  material: Material;
  scale: number[];
  offset: number[];
}

/** Names are matched as written, and failing that without regard to a comment, to case or to how accents are composed. */
const folded = (name: string): string =>
  `\n${name
    .replace(/(?<=.)#(?!\d).*/, '')
    .trim()
    .normalize()
    .toLowerCase()}`;

function parseLibrary(bytes: Uint8Array, definitions: Map<string, Definition>): void {
  const scanner = new Scanner(joinLines(toAsciiCompatible(bytes)));
  let definition: Definition = {};
  for (; scanner.nextWord(); scanner.skipLine()) {
    if (scanner.take('newmtl')) {
      const name = scanner.restOfLine();
      definition = {};
      definitions.set(name, definition).set(folded(name), definition);
    } else if (scanner.take('kd') && scanner.moreOnLine() && !scanner.take('spectral')) {
      scanner.take('xyz');
      const red = scanner.numberOf('a colour');
      const color = scanner.moreOnLine()
        ? [red, scanner.number(), scanner.numberOf('a colour')]
        : [red, red, red];
      definition.color = Math.max(...color) > 2 ? color.map((value) => value / 255) : color;
    } else if (scanner.take('d') && scanner.moreOnLine()) {
      scanner.take('-halo');
      definition.opacity = scanner.numberOf('an opacity');
    } else if (scanner.take('tr')) definition.transparency = scanner.numberOf('a transparency');
    else if (scanner.take('map_kd')) definition.map = pathBeforeComment(scanner.restOfLine());
  }
}

function parseMap(statement: string): { file: string; options: Map<string, string> } {
  const options = new Map<string, string>();
  for (let match; (match = OPTION.exec(statement)); statement = statement.slice(match[0].length))
    options.set((match[1] ?? match[3]).toLowerCase(), (match[2] ?? match[4]).trim().toLowerCase());
  return { file: statement.replace(/^"(.*)"$/, '$1'), options };
}

function pairOf(text: string | undefined, fallback: number): number[] {
  const numbers = text?.split(/\s+/).map((word) => Number(word.replace(',', '.'))) ?? [];
  return [0, 1].map((k) => (Number.isFinite(numbers[k]) ? numbers[k] : fallback));
}

/** One statement may name several libraries, and a name may hold spaces. */
const filesIn = (statement: string): string[] =>
  statement.split(/(?<=\.mtl"?)\s+/i).map((file) => file.replace(/^"(.*)"$/, '$1'));

const isAbsolute = (path: string): boolean => /^~?[\\/]/.test(path) || isDiskPath(path);

/** An absolute path is as a rule one on the author's disk, so the file is also looked for at the places `nearby`. */
async function findFile(
  context: ReadContext,
  path: string,
  nearby: string[],
): Promise<{ path: string; bytes: Texture['bytes'] }> {
  let failure: unknown;
  for (const place of new Set(isAbsolute(path) ? [path, ...nearby, baseName(path)] : [path])) {
    try {
      return { path: place, bytes: await context.sideFile(place) };
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}

/** Those of the named materials that the libraries define. */
export async function loadMaterials(
  libraries: Iterable<string>,
  names: Set<string>,
  context: ReadContext,
  warnings: Set<string>,
): Promise<Map<string, MappedMaterial>> {
  const mappedMaterials = new Map<string, MappedMaterial>();
  if (!names.size) return mappedMaterials;
  const files = [...new Set([...libraries].flatMap(filesIn))].filter(Boolean).slice(0, MAX_LIBRARIES);
  const fetched = await Promise.allSettled(files.map((file) => findFile(context, file, [])));
  const definitions = new Map<string, Definition>();
  const folders = new Map<Definition, string>();
  let complete = files.length > 0;
  fetched.forEach((result, i) => {
    const own = new Map<string, Definition>();
    let folder = '';
    try {
      if (result.status === 'rejected') throw result.reason;
      folder = result.value.path.replace(/[^\\/]*$/, '');
      parseLibrary(result.value.bytes, own);
    } catch (error) {
      const source = result.status === 'rejected' ? '' : `${files[i]}: `;
      warnings.add(`Materials are left out: ${source}${messageOf(error)}.`);
      complete = false;
    }
    for (const [name, definition] of own) {
      if (!definitions.has(name)) definitions.set(name, definition);
      folders.set(definition, folder);
    }
  });

  const images = new Map<string, Promise<Texture | null>>();
  function loadImage(folder: string, file: string): Promise<Texture | null> {
    const path = /^([\\/]|[a-z]+:)/i.test(file) ? file : folder + file;
    const image =
      images.get(path) ??
      findFile(context, path, [path === file ? folder + baseName(file) : file]).then(
        ({ bytes }) => textureOf(file, bytes),
        (error) => (warnings.add(`A texture is left out: ${messageOf(error)}.`), null),
      );
    images.set(path, image);
    return image;
  }

  const undefinedNames: string[] = [];
  async function loadMaterial(name: string): Promise<void> {
    const definition = definitions.get(name) ?? definitions.get(folded(name));
    if (!definition) return void undefinedNames.push(name);
    const { file, options } = parseMap(definition.map ?? '');
    let texture = file ? await loadImage(folders.get(definition)!, file) : null;
    if (texture && options.get('clamp') === 'on')
      texture = { ...texture, wrapS: CLAMP_TO_EDGE, wrapT: CLAMP_TO_EDGE };
    // Some exporters write black where a map takes the colour's place.
    const given = file && !definition.color?.some(Boolean) ? undefined : definition.color;
    const color = given ?? (texture ? [1, 1, 1] : [0.8, 0.8, 0.8]);
    const material = materialOf(
      [...color, definition.opacity ?? 1 - (definition.transparency ?? 0)],
      texture,
    );
    mappedMaterials.set(name, {
      material,
      scale: pairOf(options.get('s'), 1),
      offset: pairOf(options.get('o'), 0),
    });
  }
  await Promise.all([...names].map(loadMaterial));
  const missed = undefinedNames.find((name) => !/^(\(null\)|none|default)$/i.test(name));
  if (complete && missed)
    warnings.add(`The material ${quoted(missed)} is not defined in ${files.join(' or ')}.`);
  return mappedMaterials;
}
