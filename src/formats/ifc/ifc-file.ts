/** An IFC file, open in the decoder, and its entities as plain values. */
import type { Argument, Vector, WebIfc } from 'web-ifc';
import { malformed } from '../shared/problems.js';

/** web-ifc's defaults, but for rounder circles. */
const SETTINGS = {
  COORDINATE_TO_ORIGIN: false,
  CIRCLE_SEGMENTS: 25,
  TAPE_SIZE: 2 ** 26,
  MEMORY_LIMIT: 2 ** 31,
  LINEWRITER_BUFFER: 1e4,
  TOLERANCE_PLANE_INTERSECTION: 1e-4,
  TOLERANCE_PLANE_DEVIATION: 1e-4,
  TOLERANCE_BACK_DEVIATION_DISTANCE: 1e-4,
  TOLERANCE_INSIDE_OUTSIDE_PERIMETER: 1e-10,
  TOLERANCE_SCALAR_EQUALITY: 1e-4,
  PLANE_REFIT_ITERATIONS: 1,
  BOOLEAN_UNION_THRESHOLD: 150,
  EXPORT_POLYLINES: false,
  ALLOW_INCOMPATIBLE_SCHEMA_ALIASES: true,
};
const LOG_ERRORS = 4;

/** Copies a vector out of the decoder, and frees it. */
export function itemsOf<T>(vector: Vector<T>): T[] {
  const items = Array.from({ length: vector.size() }, (_, i) => vector.get(i));
  vector.delete();
  return items;
}

/** An entity's attributes, in the schema's order. A reference is its number. */
export type Attributes = unknown[];

const plain = (argument: Argument): unknown =>
  Array.isArray(argument) ? argument.map(plain) : argument?.value;

export const textOf = (value: unknown): string => (typeof value === 'string' ? value.trim() : '');
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value ? [value] : []);

export class IfcFile {
  readonly model: number;

  constructor(
    readonly decoder: WebIfc,
    bytes: Uint8Array,
  ) {
    decoder.SetLogLevel(LOG_ERRORS);
    this.model = decoder.OpenModel(SETTINGS, (to, from, size) => {
      const piece = bytes.subarray(from, from + size);
      decoder.HEAPU8.set(piece, to);
      return piece.length;
    });
    if (this.model < 0) throw malformed('it is an IFC file that is damaged: its text cannot be parsed');
  }

  /** Of just that class, without its subclasses. */
  idsOf(type: string): number[] {
    const code = this.decoder.GetTypeCodeFromName(type.toUpperCase());
    return itemsOf(this.decoder.GetLineIDsWithType(this.model, [code]));
  }

  /** Empty where the reference leads nowhere. */
  entity(reference: unknown): Attributes {
    if (typeof reference !== 'number') return [];
    return this.decoder.GetLines(this.model, [reference])[0]?.arguments?.map(plain) ?? [];
  }

  all(type: string): Attributes[] {
    return this.idsOf(type).map((id) => this.entity(id));
  }
}
