import { readPage } from '../../src/markup/page.ts';
import { readFigure } from '../../src/markup/read-figure.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { sceneOf } from '../support/solids.js';

export const modelOf = (...items) => prepareModel(sceneOf(...items));

export const markupOf = (attributes, children = '') =>
  readFigure(readPage(`<section-viewer ${attributes}>${children}</section-viewer>`).viewer, (warning) => {
    throw new Error(warning);
  });

export const address = (png) => `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
