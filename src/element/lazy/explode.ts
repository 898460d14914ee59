/** All that only an exploded view needs on the page. */
import { paintMovedCaps } from '../../render/exploded/moved-caps.js';
import { trails } from '../../render/exploded/trails.js';
import type { ExplodedPasses } from '../../render/pass-context.js';

export { Explosions } from '../explode/explosions.js';
export { offsetsOf } from '../../figure/explosion/part-offsets.js';

export const passes: ExplodedPasses = { caps: paintMovedCaps, trails };
