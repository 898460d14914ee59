/** A warning, or the empty text. HTML ignores the slash in `<section-part />`, so the part takes in what follows. */
export function missingEndTag(viewer: Element): string {
  const open =
    viewer.querySelector('section-step section-step') ??
    [...viewer.querySelectorAll('section-part')].find((part) => part.children[0] ?? part.textContent!.trim());
  return open ? `A </${open.localName}> is missing.` : '';
}
