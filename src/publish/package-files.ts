/** The package's own files, as `dist/files.json` lists them. */
import { bytesOfText, textOfBytes } from './bytes.js';
import type { Need } from './needed-features.js';
import type { Publication } from './publication.js';

interface FileList {
  entry: string;
  /** How the entry's table of addresses starts. */
  table: string;
  files: Record<string, string>;
  features: Record<string, string[]>;
}

export interface PackageFile {
  /** The plain one, such as `worker.js`. */
  name: string;
  bytes: Uint8Array;
  /** The figure shows only with it. */
  isUrgent: boolean;
}

export interface Package {
  files: PackageFile[];
  /** The entry, with the source of an object as its table of addresses. */
  entryWith(table: string): Uint8Array;
  notices: string;
}

/** Libraries that only one file holds, or none that a page gets. Any other's notice always goes along. */
const ONLY_IN: Record<string, string[]> = {
  '': ['@exodus/bytes', 'css-tree', 'culori', 'entities', 'html-encoding-sniffer', 'parse5'],
  'arimo.ttf': ['@expo-google-fonts/arimo'],
  'basis.wasm': ['@loaders.gl/textures'],
  'draco.wasm': ['draco3dgltf'],
  'embedded-fonts.js': ['bidi-js', 'dfa', 'fontkit', 'restructure', 'unicode-properties'],
  'occt.wasm': ['occt-import-js'],
  'web-ifc.wasm': ['web-ifc'],
  'write-pdf.js': ['linebreak', 'pdfkit', 'png-js'],
};

function noticesFor(all: string, names: string[]): string {
  const absent = Object.entries(ONLY_IN).flatMap(([file, libraries]) =>
    names.includes(file) ? [] : libraries,
  );
  const kept = all
    .split(/^(?=={79}\n\S+ \d.*\)\n)/m)
    .slice(1)
    .filter((notice) => !absent.includes(/\n(\S+)/.exec(notice)![1]));
  return ['The viewer in this page is made of the software below, under these licences.\n\n', ...kept].join(
    '',
  );
}

/** A browser's tools would ask for the map. */
const withoutMap = (script: Uint8Array): Uint8Array =>
  bytesOfText(
    `${textOfBytes(script)
      .replace(/\n\/\/# sourceMappingURL=\S*\s*$/, '')
      .trimEnd()}\n`,
  );

export async function packageOf(
  { readFile }: Publication,
  needOf: (feature: string) => Need,
  wanted: Need[],
): Promise<Package> {
  const readText = async (path: string): Promise<string> => textOfBytes(await readFile(path));
  const list: FileList = JSON.parse(await readText('files.json'));
  const namesFor = (needs: Need[]): string[] =>
    Object.entries(list.features).flatMap(([feature, names]) =>
      needs.includes(needOf(feature)) ? names : [],
    );
  const names = [...new Set(namesFor(wanted))].sort();
  const urgent = namesFor(['figure']);
  const fileOf = async (name: string): Promise<PackageFile> => {
    const bytes = await readFile(list.files[name]);
    return { name, bytes: name.endsWith('.js') ? withoutMap(bytes) : bytes, isUrgent: urgent.includes(name) };
  };
  const [entry, licences, files] = await Promise.all([
    readText(list.entry),
    readText('THIRD-PARTY-LICENSES.txt'),
    Promise.all(names.map(fileOf)),
  ]);
  const code = entry.slice(0, entry.lastIndexOf(list.table));
  return {
    files,
    entryWith: (table) => bytesOfText(`${code}${list.table}{return ${table}}\n`),
    notices: noticesFor(licences, names),
  };
}
