/** A shadow root's styles. A sheet belongs to one document, so an element that moves to another needs copies. */
import type { CSSResult } from 'lit';

const groupsOf = new WeakMap<ShadowRoot, Record<string, CSSResult[]>>();

/** Adds or replaces the named groups, and makes all the sheets fit the root's document. */
export function applyStyles(root: ShadowRoot, given: Record<string, CSSResult[]> = {}): void {
  const groups = { ...groupsOf.get(root), ...given };
  groupsOf.set(root, groups);
  const view = root.ownerDocument.defaultView;
  if (!view) return;
  root.adoptedStyleSheets = Object.values(groups)
    .flat()
    .map((style) => {
      if (view === window) return style.styleSheet!;
      const copy = new view.CSSStyleSheet();
      copy.replaceSync(style.cssText);
      return copy;
    });
}
