/**
 * Keeps the work in IndexedDB. The record `work` is `{ version, source, viewer, page, at, draft }`, in which `source.files`
 * is the id of the model's files. Those are large and seldom change, so they have records of their own: `files`, a list
 * of `{ name, bytes }`, and `files-id`.
 */
export const DATABASE = 'section-viewer-editor';
export const STORE = 'records';
const VERSION = 1;

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

export class WorkStore {
  #database;
  /** By list of files. */
  #ids = new WeakMap();
  #tooLarge = new WeakSet();
  #queue = Promise.resolve();
  #latest;
  /** What cannot be read is not written over. */
  #refusal = null;

  /** Null where nothing is stored. */
  async load() {
    const [record, id, stored] = await this.#read('work', 'files-id', 'files');
    if (!record) return null;
    const { version, ...work } = record;
    if (version !== VERSION)
      throw (this.#refusal = new Error('it holds work from a newer version of the editor'));
    const files = id === work.source.files ? stored.map(({ name, bytes }) => new File([bytes], name)) : [];
    if (files.length) this.#ids.set(files, id);
    return { ...work, source: { ...work.source, files } };
  }

  /** Resolves to whether the model was kept too. Of saves that wait, only the latest work is written. */
  save(work) {
    this.#latest = work;
    const saving = this.#queue.then(() => work !== this.#latest || this.#save(work));
    this.#queue = saving.catch(() => {});
    return saving;
  }

  async #save({ source, ...rest }) {
    if (this.#refusal) throw this.#refusal;
    const { files } = source;
    if (!this.#ids.has(files)) this.#ids.set(files, crypto.getRandomValues(new Uint32Array(3)).join('-'));
    const id = this.#ids.get(files);
    const work = { version: VERSION, source: { ...source, files: id }, ...rest };
    // Another tab may have stored its own files since.
    if (!this.#tooLarge.has(files) && (await this.#read('files-id'))[0] !== id) {
      try {
        const read = files.map(async (file) => ({ name: file.name, bytes: await file.arrayBuffer() }));
        await this.#write({ work, 'files-id': id, files: await Promise.all(read) });
        return true;
      } catch {
        if (files.length) this.#tooLarge.add(files);
      }
    }
    await this.#write({ work });
    return !this.#tooLarge.has(files);
  }

  async #store(mode) {
    if (!this.#database) {
      const request = indexedDB.open(DATABASE);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      const database = (this.#database = await resultOf(request));
      database.onclose = database.onversionchange = () => {
        database.close();
        this.#database = null;
      };
    }
    return this.#database.transaction(STORE, mode).objectStore(STORE);
  }

  async #read(...keys) {
    const store = await this.#store('readonly');
    return Promise.all(keys.map((key) => resultOf(store.get(key))));
  }

  async #write(records) {
    const store = await this.#store('readwrite');
    try {
      for (const [key, value] of Object.entries(records)) store.put(value, key);
    } catch (error) {
      store.transaction.abort();
      throw error;
    }
    await new Promise((resolve, reject) => {
      store.transaction.oncomplete = resolve;
      store.transaction.onabort = () => reject(store.transaction.error ?? new Error('the write was stopped'));
    });
  }
}
