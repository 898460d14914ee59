import { readDxf, readSvg } from './drawings.js';

/** What a case checks, from anything with the three methods that the element and a loaded model share. */
export const outputsOf = async (source, options) => ({
  sections: await source.getSection(options),
  svg: readSvg(await source.toSVG(options)),
  dxf: readDxf(await source.toDXF(options)),
});

export const kebabCase = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
