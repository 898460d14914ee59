/**
 * The script of web-ifc is 6 MB, nearly all of it classes for editing IFC. This keeps its single-threaded Emscripten
 * script and the geometry kernel that it calls, and boils the classes down to a table of supertypes.
 */
const NOTICE = `/*! web-ifc, MPL-2.0: https://github.com/ThatOpen/engine_web-ifc. An extract of web-ifc-api.js, made by the
section-viewer project and offered under the same licence. */`;

function between(script, start, end) {
  const [from, to] = [script.indexOf(start), script.indexOf(end)];
  if (from < 0 || to <= from) throw new Error(`web-ifc no longer has "${start}" before "${end}"`);
  return script.slice(from, to);
}

/** For each product class, its supertypes in all schemas: IfcBuildingElement became IfcBuiltElement. */
function supertypesIn(script) {
  const direct = new Map();
  for (const [, name, parent] of script.matchAll(/class (Ifc\w+?)\d* extends (Ifc\w+?)\d* \{/g))
    direct.set(name, new Set(direct.get(name)).add(parent));
  const above = (name) =>
    name === 'IfcProduct'
      ? []
      : [...(direct.get(name) ?? [])].flatMap((parent) => [parent, ...above(parent)]);
  const products = [...direct.keys()]
    .map((name) => [name, [...new Set(above(name))]])
    .filter(([, supertypes]) => supertypes.includes('IfcProduct'));
  if (!products.length) throw new Error('web-ifc no longer has classes that extend IfcProduct');
  return Object.fromEntries(products);
}

/** The script refuses to run outside a browser, though it needs nothing of one, so it is shown a global of its own. */
export const webIfcCore = (script) => `${NOTICE}
var process, require, define, navigator;
const globalThis = { window: true, WebAssembly, Int32Array, Float64Array, TextDecoder, FinalizationRegistry };
${between(script, 'var __getOwnPropNames', '// dist/web-ifc-mt.js')}
${between(script, '// dist/web-ifc.js', '// dist/ifc-schema.ts')}
globalThis.__morphBool = (...operands) => require_geokernel().webifcBool(...operands);
export const SUPERTYPES = ${JSON.stringify(supertypesIn(script))};
export default require_web_ifc();
`;
