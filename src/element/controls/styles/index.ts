import { adaptations } from './adaptations.js';
import { base } from './base.js';
import { overlays } from './overlays.js';
import { panels } from './panels.js';
import { toolbar } from './toolbar.js';

/** Later ones override earlier ones. */
export const styles = [base, toolbar, panels, overlays, adaptations];
