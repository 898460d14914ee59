/** A file of `dist/worker/`, which is named by its content so that two versions of the package never mix. */
import { createHash } from 'node:crypto';

/** Vite turns smaller files into data: URLs, which a content security policy refuses. */
const LEAST_BYTES = 4096;

/** Their text would add megabytes to the package. Their names and lines stay. */
const withoutLibraries = (map) => ({
  ...map,
  sourcesContent: map.sourcesContent?.map((text, i) =>
    map.sources[i].includes('node_modules') ? null : text,
  ),
});

/** `{ path, content, map }`, with the path from `dist/`. */
export function shippedFile(name, content, map) {
  const hash = createHash('sha256').update(content).digest('hex').slice(0, 10);
  const hashed = name.replace(/\.\w+$/, `-${hash}$&`);
  if (map) content = `${content.padEnd(LEAST_BYTES)}\n//# sourceMappingURL=${hashed}.map\n`;
  return {
    path: `worker/${hashed}`,
    content,
    map: map && JSON.stringify({ ...withoutLibraries(map), file: hashed }),
  };
}

/** The source of an object that gives each file's address by its plain name, in the form that bundlers follow. */
export const tableOf = (files) =>
  `{${Array.from(files, ([name, { path }]) => `"${name}":new URL("./${path}",import.meta.url)`).join(',')}}`;

/** The paths of the modules that have code in these chunks. */
export const modulesOf = (chunks) =>
  chunks.flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength));
