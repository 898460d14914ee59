/** The viewer's layout until its script has run, and where none ever runs. It follows `element/styles/` and `element/steps/`. */

const VIEWER = 'section-viewer:not(:defined)';
const STEP = `${VIEWER}>section-step`;

/** The row of buttons above the captions with the band's border, and the gap that stands for it beside a single step. */
const [TURNER_PX, SINGLE_PX] = [51, 13];

/** `shown` is the index of the step that the viewer opens on. */
export function layoutBeforeDefinition(hasToolbar: boolean, steps: number, shown: number): string {
  const height = hasToolbar ? 'max(200%/3,min(100%,400px))' : '200%/3';
  const band = steps > 1 ? TURNER_PX : steps && SINGLE_PX;
  const rules = [
    `:where(${VIEWER}){position:relative;box-sizing:border-box;overflow:clip;font-family:system-ui,sans-serif}`,
    // The first row is as high as `::before` where the page leaves the height open, and otherwise takes what is left.
    `${VIEWER}:not([hidden]){display:grid;grid-template:minmax(${steps ? 'min(55%,66vw,max(85vh,300px))' : 0},1fr) ${band}px minmax(0,auto)/minmax(0,1fr)}`,
    `${VIEWER}::before{content:"";grid-area:1/1;align-self:start;padding-top:min(${height},max(85vh,300px))}`,
    `${VIEWER}>.sv-poster{grid-area:1/1;position:relative}`,
    `${VIEWER}>:not(.sv-poster,section-step,noscript),${STEP}>:is(section-label,section-dimension,section-part){display:none}`,
    `${STEP}{grid-area:3/1}`,
    `:where(${STEP}){display:block;min-width:0;padding:0 14px 12px;line-height:1.45;overflow-wrap:anywhere}`,
    `:where(${STEP}>p){margin:0 0 .5em}`,
    `${STEP}[heading]:not([heading=""])::before{content:attr(heading);display:block;margin-bottom:.25em;font-size:1.1em;font-weight:600}`,
    `${STEP}:not(:nth-of-type(${shown + 1})){visibility:hidden}`,
    // The address opens the viewer on another step.
    `section-viewer:has(>section-step:target:not(:nth-of-type(${shown + 1})))>.sv-poster{visibility:hidden}`,
  ];
  const withoutScripts = [
    `${VIEWER}:has(.sv-still){display:block!important;height:auto!important;max-height:none!important;position:static!important}`,
    `${VIEWER}:has(.sv-still)::before,${VIEWER}:has(.sv-still)>.sv-poster{display:none}`,
    `${STEP}{visibility:visible!important;max-width:52em;margin:auto;padding-block:20px;break-inside:avoid}`,
    '.sv-still{display:block;max-width:100%;height:auto;max-height:85vh;margin:12px auto}',
  ];
  return `${rules.join('\n')}\n@media (scripting:none){\n${withoutScripts.join('\n')}\n}`;
}
