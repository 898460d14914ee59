/** Long work is a generator that yields wherever it can pause. Its caller chooses one of the runners here. */

/** `waiting` says that the work waits for something outside the thread, such as the GPU, so the task may as well end. */
export type Steps<Result = void> = Generator<'waiting' | void, Result>;

/** For work that also awaits, such as reading a stream whose pieces may all be there already. */
export type AsyncSteps<Result = void> = AsyncGenerator<'waiting' | void, Result>;

/** How long `runInTasks` keeps the thread. */
const TASK_MS = 20;

/** Runs the work to its end, and gives its result. */
export function finished<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs the work until about the deadline, on the clock of `performance.now()`, and tells whether it has ended. */
export function runUntil(steps: Steps<unknown>, deadline: number): boolean {
  for (let step; !(step = steps.next()).done;) {
    if (step.value === 'waiting' || performance.now() > deadline) return false;
  }
  return true;
}

/** Runs the work to its end in short tasks, so that the page stays responsive. No step is begun after an abort. */
export async function runInTasks<Result>(
  steps: Steps<Result> | AsyncSteps<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  for (let since = performance.now(); ;) {
    signal?.throwIfAborted();
    const step = await steps.next();
    if (step.done) return step.value;
    if (step.value === 'waiting' || performance.now() - since > TASK_MS) {
      await nextTask();
      since = performance.now();
    }
  }
}

/** Goes on with work that is under way. Unlike `yield*`, it can be abandoned and begun again. */
export function* resume(steps: Steps): Steps {
  for (let step; !(step = steps.next()).done;) yield step.value;
}

/** Unlike a timer, a message is not slowed in a background tab. */
export async function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
  port1.close();
}
