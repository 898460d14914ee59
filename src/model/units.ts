import type { Units } from './scene.js';

export const MILLIMETRES: Record<Units, number> = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 };

/** From this diagonal on, in millimetres, a model is a building or the like, and reads in metres or feet. */
const LARGE_MM = 5000;

/** How people read a model's lengths: in `units`, by multiplying the file's by `factor`. */
export interface DisplayUnits {
  /** Null for a unitless model, whose numbers cannot be converted. */
  units: Units | null;
  factor: number;
}

export function displayUnitsOf(file: Units | null, diagonal: number, wanted: Units | 'auto'): DisplayUnits {
  if (!file) return { units: null, factor: 1 };
  const large = diagonal * MILLIMETRES[file] >= LARGE_MM;
  const small = file === 'cm' ? 'cm' : 'mm';
  const suited = file === 'in' || file === 'ft' ? (large ? 'ft' : 'in') : large ? 'm' : small;
  const units = wanted === 'auto' ? suited : wanted;
  return { units, factor: MILLIMETRES[file] / MILLIMETRES[units] };
}
