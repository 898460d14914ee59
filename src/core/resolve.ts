import * as cuttingCode from '../figure/cutting-code.js';
import { planningAtOnce } from '../figure/explosion/planning-at-once.js';
import { resolveFigure, type Resolver } from '../figure/resolver.js';
import { SETTINGS } from '../figure/settings.js';
import { ignored } from '../figure/table.js';
import * as windowCode from '../figure/window-code.js';
import type { Model } from '../model/model.js';
import { uselessOption, type Order } from './read-options.js';

/** In Node all the code is at hand and nothing changes. An option that is of no use is an error, and an attribute a warning. */
export const resolve = (
  { figure, warn, stated }: Pick<Order, 'figure' | 'warn' | 'stated'>,
  model: Model,
): Resolver =>
  resolveFigure(figure, model, {
    cuttingCode: () => cuttingCode,
    windowCode: () => windowCode,
    explosionOf: planningAtOnce(warn),
    warn,
    invalidate() {},
    refuse(name, text, fault) {
      if (name in stated) throw uselessOption(name, SETTINGS[name], text, fault);
      warn(ignored(name, SETTINGS[name], text, fault));
    },
  });
