import type { OcctResult } from 'occt-import-js';
import { loadCode } from '../failure.js';
import type { Reader } from '../reader.js';
import { malformed } from '../shared/problems.js';
import { narrowed } from '../text.js';
import { placementsOf } from './placements.js';

const MESHING = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 0.001,
  angularDeflection: 0.3,
};

export const read: Reader = async (bytes, context) => {
  const [{ default: create }, wasmBinary] = await Promise.all([
    loadCode('the STEP decoder', import('occt-import-js')),
    context.wasm('occt'),
  ]);
  const occt = await create({ wasmBinary, print() {}, printErr() {} });
  const result: OcctResult = occt.ReadStepFile(narrowed(bytes), MESHING);
  if (!result.success) throw malformed('it is a STEP file that is damaged');
  const warnings: string[] = [];
  return {
    format: 'step',
    placements: placementsOf(result, warnings),
    splitBodies: false,
    units: 'mm',
    upAxis: 'z',
    warnings,
  };
};
