/**
 * What a driver refuses. WebGL tells of refused memory only through `getError`, which waits for the GPU. So whatever
 * takes memory notes that here, and the context is asked once, before the next frame is drawn.
 */
import { SectionViewerError } from '../../model/errors.js';

/** The ways of drawing that a picture can do without. */
export type OptionalWay = 'clipDistances' | 'lighting' | 'dashes' | 'sobel' | 'detail';

/** The frame can be tried again without that way. */
export class Refusal extends Error {
  constructor(
    readonly way: OptionalWay,
    message: string,
  ) {
    super(message);
  }
}

/** The contexts that have been asked for memory, and not yet whether they gave it. */
export const unconfirmed = new WeakSet<WebGL2RenderingContext>();

/** Call after taking memory or filling it. The GPU starts at once, so that the question later finds it done. */
export function noteUpload(gl: WebGL2RenderingContext): void {
  unconfirmed.add(gl);
  gl.flush();
}

export const outOfMemory = (): Error =>
  new SectionViewerError('limit', 'The GPU has too little memory to show this model at this size.');

/** Clears the context's errors, and gives them. It holds at most one of each kind. A lost context has its own cure. */
export function takeErrors(gl: WebGL2RenderingContext): number[] {
  const errors: number[] = [];
  for (let error; (error = gl.getError()) && !errors.includes(error);) errors.push(error);
  return gl.isContextLost() ? [] : errors;
}
