/** The published page's own styles. */

/**
 * The figure fills the window or the frame, whatever place the author's rules gave it in their page. The elements round
 * it stay, for the fonts and colours that they pass on.
 */
export const LAYOUT = `:where(html) { font-family: system-ui, sans-serif; -webkit-text-size-adjust: 100%; }
:has(section-viewer), section-viewer {
  position: relative !important; inset: auto !important; float: none !important; transform: none !important;
  width: auto !important; min-width: 0 !important; max-width: none !important;
  min-height: 0 !important; max-height: none !important; aspect-ratio: auto !important;
  margin: 0 !important; padding: 0 !important; border: 0 !important; border-radius: 0 !important;
}
:has(section-viewer) { display: block !important; height: auto !important; columns: auto !important; }
section-viewer { height: 100vh !important; height: 100dvh !important; }
:where(section-step) { box-sizing: border-box; width: 100%; max-width: 48rem; justify-self: center; }
:where(section-step img) { max-width: 100%; height: auto; }
.sv-title { position: absolute; width: 1px; height: 1px; margin: 0; overflow: hidden; clip-path: inset(50%); }
@media (scripting: none) {
  section-viewer { height: auto !important; max-width: 48rem !important; margin: 0 auto !important; }
  .sv-title { position: static; width: auto; height: auto; max-width: calc(48rem - 28px); margin: 0 auto; padding: 20px 14px 12px; font-size: 1.6em; clip-path: none; }
}`;

export const DARK_PAGE = '#16191e';

/** Only for a figure without colours of its own, which were chosen for one background. */
export const EITHER_SCHEME = `:root { color-scheme: light dark; }
@media screen and (prefers-color-scheme: dark) { :root { background: ${DARK_PAGE}; color: #e6e9ee; } }`;
