/** What a plain picture does without: lighting and its maps, exact dashes, and caps by stencil. */
import { exactDashes } from '../../render/dashes/exact-dashes.js';
import { effectsOf } from '../../render/lighting/lighting.js';
import type { ExtraPasses } from '../../render/pass-context.js';
import { stencilPasses } from '../../render/stencil/stencil-caps.js';

export { loadMaps } from '../../loading/material-maps.js';

export const passes: ExtraPasses = { stencil: stencilPasses, dashes: exactDashes, lighting: effectsOf };
