/** The work as one web page. Packing a large model takes seconds, so a worker does it, with code that only it loads. */

/** `model` is `{ files }` or `{ url }`. */
export async function pageOf({ viewer, page }, model, warn) {
  const worker = new Worker('publish-worker.js', { type: 'module' });
  try {
    const { html, warnings, failure } = await new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => reject(new Error('The code that writes the page could not be run. Try again.'));
      worker.postMessage({ model, viewer, page, dist: new URL('dist/', document.baseURI).href });
    });
    if (failure) throw new Error(failure);
    warnings.forEach(warn);
    return new Blob([html], { type: 'text/html' });
  } finally {
    worker.terminate();
  }
}
