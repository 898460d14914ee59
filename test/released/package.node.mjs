/** The released surface outside a browser. It needs `dist/` with its types, as `npm run prepare` builds it. */
import './node/exports.mjs';
import './node/manifest.mjs';
import './node/core.mjs';
import './node/command.mjs';
