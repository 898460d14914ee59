/** Matrices for the readers, in double precision. */
import { mat4 } from 'gl-matrix';
import { identity, type Matrix } from '../../model/vector.js';

export const times = (a: Matrix, b: Matrix): Matrix => mat4.multiply(identity(), a, b) as Matrix;

export const scaling = (factor: number): Matrix =>
  mat4.fromScaling(identity(), [factor, factor, factor]) as Matrix;
