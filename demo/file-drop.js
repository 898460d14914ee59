/** Files and whole folders dropped anywhere on the page. */

async function filesIn(entry) {
  if (entry.isFile) return [await new Promise((resolve, reject) => entry.file(resolve, reject))];
  const reader = entry.createReader();
  const files = [];
  // A folder is listed in batches, until an empty one.
  for (;;) {
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    for (const child of batch) files.push(...(await filesIn(child)));
  }
}

async function droppedFiles({ items, files }) {
  const entries = [...items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
  if (!entries.some((entry) => entry.isDirectory)) return [...files];
  return (await Promise.all(entries.map(filesIn))).flat();
}

/** `target` has the class "dropping" while files hover over it. */
export function acceptDrops(target, onFiles, onError) {
  const forFiles = (type, handle) =>
    target.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      target.classList.toggle('dropping', type === 'dragover');
      handle?.(event);
    });
  forFiles('dragover');
  forFiles('dragleave');
  forFiles('drop', (event) => droppedFiles(event.dataTransfer).then(onFiles, onError));
}
