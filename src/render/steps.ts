/** Long work that pauses every few milliseconds. `waiting` says that it waits for the GPU, so the task may as well end. */
export type Steps = Generator<'waiting' | void, void>;

/** Goes on with work that is under way. Unlike `yield*`, it can be abandoned and begun again. */
export function* resume(steps: Steps): Steps {
  for (let step; !(step = steps.next()).done;) yield step.value;
}
