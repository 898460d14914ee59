/** What a plain picture does without: lighting and its maps, exact dashes, caps by stencil, ghosts and fades. */
import { exactDashes } from '../../render/dashes/exact-dashes.js';
import { picturesOf } from '../../render/ghosts/fade.js';
import { ghosts } from '../../render/ghosts/ghost-pass.js';
import { effectsOf } from '../../render/lighting/lighting.js';
import type { ExtraPasses } from '../../render/pass-context.js';
import { stencilPasses } from '../../render/stencil/stencil-caps.js';

export { loadMaps } from '../../loading/material-maps.js';

export const passes: ExtraPasses = {
  stencil: stencilPasses,
  dashes: exactDashes,
  lighting: effectsOf,
  ghosts,
  fade: picturesOf,
};
