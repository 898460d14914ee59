import * as cuttingCode from '../figure/cutting-code.js';
import type { Figure } from '../figure/figure.js';
import { resolveFigure, type Resolver } from '../figure/resolver.js';
import { SETTINGS } from '../figure/settings.js';
import type { Model } from '../model/model.js';
import { uselessOption } from './read-options.js';

/** In Node all the code is at hand, nothing changes, and a setting that is of no use is an error. */
export const resolve = (figure: Figure, model: Model, warn: (message: string) => void): Resolver =>
  resolveFigure(figure, model, {
    cuttingCode: () => cuttingCode,
    warn,
    invalidate() {},
    refuse(name, text, fault) {
      throw uselessOption(name, SETTINGS[name], text, fault);
    },
  });
