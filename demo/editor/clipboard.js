/** Tells whether it worked. `near` is an element that is not inert. */
export async function copyText(text, near) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Pages served over plain HTTP have only the older way.
    const focused = document.activeElement;
    const field = near.appendChild(Object.assign(document.createElement('textarea'), { value: text }));
    field.select();
    const copied = document.execCommand('copy');
    field.remove();
    focused?.focus();
    return copied;
  }
}
