import { withClosures } from './with-closures.mjs';

/** As in `occt-without-eval.mjs`, for the later Emscripten that built the Basis transcoder. */
const CLOSURES = {
  'new Function(args1,invokerFnBody)': `(name, fail, invoker, target, runDestructors, fromWire, thisToWire, ...toWires) =>
    function (...values) {
      const destructors = [];
      const wired = toWires.slice(0, argCount).map((toWire, i) => toWire(destructors, values[i]));
      if (isClassMethodFunc) wired.unshift(thisToWire(destructors, this));
      const result = invoker(target, ...wired);
      runDestructors(destructors);
      return returns ? fromWire(result) : undefined;
    }`,
  'new Function(Object.keys(captures),functionBody)(...Object.values(captures))': `function (handle, method, destructorsRef, pointer) {
    const values = argFromPtr.map((read, i) => read(pointer + i * GenericWireTypeSize));
    const target = kind === 3 ? undefined : Emval.toValue(handle);
    const result =
      kind === 0 ? target(...values)
      : kind === 1 ? target[getStringOrSymbol(method)](...values)
      : kind === 2 ? new target(...values)
      : values.at(-1);
    return retType.isVoid ? undefined : emval_returnValue(toReturnWire, destructorsRef, result);
  }`,
};

const NOTICE = `/*! section-viewer changed this copy of the Basis Universal transcoder (Apache-2.0, Binomial LLC): two uses of the
Function constructor are replaced with closures. */`;

export const basisWithoutEval = (script) =>
  `${NOTICE}\n${withClosures('The Basis transcoder', script, CLOSURES)}`;
