/** Undo and redo, over whole states. */
const MOST_STATES = 200;
/** Changes of one kind that follow each other faster than this are undone together, as a typed phrase is. */
const JOIN_MS = 1200;

export class History {
  #past = [];
  #future = [];
  #last = null;

  constructor(present) {
    this.present = present;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  push(state, kind) {
    const time = performance.now();
    const joins = kind && this.#last?.kind === kind && time - this.#last.time < JOIN_MS;
    if (!joins) this.#past = [...this.#past, this.present].slice(-MOST_STATES);
    [this.present, this.#future, this.#last] = [state, [], { kind, time }];
  }

  /** For what is no edit, such as looking at another step. */
  replace(state) {
    [this.present, this.#last] = [state, null];
  }

  /** Gives a function that puts the whole history back as it is now. */
  checkpoint() {
    const [past, future, present] = [[...this.#past], [...this.#future], this.present];
    return () => {
      [this.#past, this.#future] = [past, future];
      this.replace(present);
    };
  }

  undo() {
    this.#move(this.#past, this.#future);
  }

  redo() {
    this.#move(this.#future, this.#past);
  }

  #move(from, to) {
    if (!from.length) return;
    to.push(this.present);
    this.replace(from.pop());
  }
}
