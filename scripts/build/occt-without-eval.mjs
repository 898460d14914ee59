import { withClosures } from './with-closures.mjs';

/**
 * The script of occt-import-js writes the calls between JavaScript and C++ as source text and evaluates it, which
 * `script-src 'self' 'wasm-unsafe-eval'` forbids. These closures make the same calls from the same variables.
 */
const CLOSURES = {
  'newFunc(Function,args)(...closureArgs)': `function (...values) {
    const destructors = [];
    const wired = values.map((value, i) => argTypes[i + 2].toWireType(destructors, value));
    if (isClassMethodFunc) wired.unshift(argTypes[1].toWireType(destructors, this));
    const result = cppInvokerFunc(cppTargetFunc, ...wired);
    runDestructors(destructors);
    return returns ? argTypes[0].fromWireType(result) : undefined;
  }`,
  'newFunc(Function,params)(...args)': `function (object, method, destructorsRef, pointer) {
    const values = types.map((type) => {
      const value = type.readValueFromPointer(pointer);
      pointer += type.argPackAdvance;
      return value;
    });
    const result = kind === 1 ? new method(...values) : method.call(...(kind === 0 ? [object] : []), ...values);
    return retType.isVoid ? undefined : emval_returnValue(retType, destructorsRef, result);
  }`,
};

const NOTICE = `/*! occt-import-js, LGPL-2.1. Changed by the section-viewer project on 2026-12-18: two uses of the Function
constructor are replaced with closures, offered under the same licence. */`;

export const occtWithoutEval = (script) => `${NOTICE}\n${withClosures('occt-import-js', script, CLOSURES)}`;
