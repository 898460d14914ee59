/** Replaces each evaluation of source text with its closure. Throws if the script is not the one that they were written for. */
export function withClosures(name, script, closures) {
  for (const [evaluation, closure] of Object.entries(closures)) {
    if (script.split(evaluation).length !== 2) throw new Error(`${name} no longer has one ${evaluation}`);
    script = script.replace(evaluation, () => closure);
  }
  return script;
}
