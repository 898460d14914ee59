/** What passes between the page and the heavy work. */
import type { DrawingRequest } from '../drawing/draw.js';
import type { ManualRequest } from '../drawing/manual/request.js';
import type { Pdf } from '../drawing/pdf/draw-pdf.js';
import type { ExplodePlan, ExplodeRules } from '../explode/plan.js';
import { messageOf, outageOf, withOutage, type Outage } from '../formats/failure.js';
import { SectionViewerError, type ErrorCode } from '../model/errors.js';
import type { Model } from '../model/model.js';
import type { Pixels } from '../model/scene.js';
import type { ModelChunk } from './model-chunks.js';

export type Bytes = Uint8Array<ArrayBuffer>;

export interface NamedBlob {
  path: string;
  blob: Blob;
}

export interface LoadJob {
  kind: 'load';
  name: string;
  /** The model itself, or files among which it lies with its side files. */
  input: Bytes | NamedBlob[];
  creaseAngle: number;
}

export type DrawJob =
  | { kind: 'draw'; format: 'svg' | 'dxf'; request: DrawingRequest }
  | { kind: 'draw'; format: 'pdf'; request: DrawingRequest | ManualRequest; font?: Uint8Array };

export interface TranscodeJob {
  kind: 'transcode';
  /** A KTX2 image. */
  input: Bytes;
  /** In pixels a side. */
  maxSize: number;
}

export interface ExplodeJob {
  kind: 'explode';
  rules: ExplodeRules;
}

export type Job = LoadJob | TranscodeJob | ((DrawJob | ExplodeJob) & { model: Model });

/** What each of those jobs gives. */
export type Result = Model | Pixels | string | Pdf | ExplodePlan;

export type Decoder = 'draco' | 'occt' | 'web-ifc' | 'basis';

export type Need = { sideFile: string } | { decoder: Decoder };

/** The page does all fetching, so that its policy, its credentials and its cancelling apply. */
export interface Host {
  /** Of drawings, only a PDF needs it: its one side file is the package's font. */
  fetch?(need: Need): Promise<Bytes>;
  progress(share: number): void;
}

/** Structured cloning drops an error's `code`. */
export type Failure = { code: ErrorCode; message: string; outage?: Outage } | Error;

export const toFailure = (error: unknown): Failure =>
  error instanceof SectionViewerError
    ? { code: error.code, message: error.message, outage: outageOf(error) }
    : error instanceof Error
      ? error
      : new Error(messageOf(error));

export const fromFailure = (failure: Failure): Error =>
  failure instanceof Error
    ? failure
    : withOutage(new SectionViewerError(failure.code, failure.message), failure.outage);

/** A model travels as chunks, ahead of the job or the `done` message that it belongs to. */
export type ToWorker =
  /** With `scripts`, a model is on its way that will probably need them. */
  | { kind: 'setup'; files: Record<string, string>; scripts?: string[] }
  | { kind: 'chunk'; chunk: ModelChunk }
  | { kind: 'fetched'; id: number; result: Bytes | Failure }
  | LoadJob
  | TranscodeJob
  | DrawJob
  | ExplodeJob;

export type FromWorker =
  | { kind: 'ready' | 'unable' }
  | { kind: 'sample'; model: Model }
  | { kind: 'progress'; share: number }
  | { kind: 'fetch'; id: number; need: Need }
  | { kind: 'chunk'; chunk: ModelChunk }
  | { kind: 'done'; result?: Pixels | string | Pdf | ExplodePlan }
  | { kind: 'failed'; failure: Failure };
