/** The licence texts of the packages whose code went into the build. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const RULE = '='.repeat(79);

/** For packages that carry no licence file, or more than their own. */
const LICENSE_FILES = {
  '@loaders.gl/textures': [
    'node_modules/@loaders.gl/textures/LICENSE',
    'node_modules/@loaders.gl/textures/dist/libs/BASIS-NOTICE',
    'node_modules/@loaders.gl/textures/dist/libs/BASIS-LICENSE',
    'scripts/build/Zstandard.txt',
  ],
  // It names the MIT licence, and fontkit's author.
  dfa: ['node_modules/fontkit/LICENSE'],
  draco3dgltf: ['scripts/build/Apache-2.0.txt'],
  'jpeg-js': ['node_modules/jpeg-js/LICENSE', 'scripts/build/Apache-2.0.txt'],
  // Its build for browsers has these two inside it.
  pdfkit: ['pdfkit', '@noble/ciphers', '@noble/hashes'].map((name) => `node_modules/${name}/LICENSE`),
  'occt-import-js': [
    'node_modules/occt-import-js/dist/license.occt-import-js.txt',
    'node_modules/occt-import-js/dist/license.occt.txt',
  ],
};

function noticeOf(folder) {
  const { name, version, license, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const own = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const paths = LICENSE_FILES[name] ?? own.map((file) => join(folder, file));
  if (paths.length === 0) throw new Error(`${name} is bundled, but its licence text was not found.`);
  const heading = [RULE, `${name} ${version} (${license})`, repository?.url ?? repository, RULE].filter(
    Boolean,
  );
  return [heading.join('\n'), ...paths.map((path) => readFileSync(path, 'utf8').trim())].join('\n\n');
}

export function licensesOf(modules) {
  const folders = [...modules].map((id) => /^\0?(.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+)/.exec(id)?.[1]);
  const notices = ['.', ...[...new Set(folders.filter(Boolean))].sort()].map(noticeOf);
  return `${[readFileSync('THIRD-PARTY-NOTICES.md', 'utf8').trim(), ...notices].join('\n\n')}\n`;
}
