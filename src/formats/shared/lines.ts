/** Continued lines and end-of-line comments, in OBJ, MTL and text STL. */

const [TAB, LF, CR, SPACE, HASH, BACKSLASH] = [9, 10, 13, 32, 35, 92];
/** White space that stands for the end of a continued line, so that errors can still count lines. */
export const JOINT = 11;
/** A folder, or a character of Shift JIS, may end in a backslash too. */
const STATEMENT =
  /^[ \t]*((v[nt]?|f|s|k[ads])[ \t]+[-+.\d]|(usemtl|newmtl|mtllib|facet normal|[go])[ \t]+\S)/i;

/** Joins each line that ends in a backslash to the next. A comment is never continued. Copies only if it must. */
export function joinLines(source: Uint8Array): Uint8Array {
  let bytes = source;
  const isWithinLine = (at: number): boolean => at < source.length && source[at] !== LF && source[at] !== CR;
  let scanned = 0;
  let inComment = false;
  for (let at = source.indexOf(BACKSLASH); at >= 0; at = source.indexOf(BACKSLASH, at + 1)) {
    for (; scanned < at; scanned++)
      inComment = isWithinLine(scanned) && (inComment || source[scanned] === HASH);
    if (inComment) continue;
    let end = at + 1;
    while (source[end] === SPACE || source[end] === TAB) end++;
    if (source[end] === HASH && source[end + 1] <= SPACE) while (isWithinLine(end)) end++;
    if (isWithinLine(end)) continue;
    while (source[end] === CR && (source[end + 1] === CR || source[end + 1] === LF)) end++;
    const next = String.fromCharCode(...source.subarray(end + 1, end + 40));
    if (source[at - 1] > SPACE && STATEMENT.test(next)) continue;
    if (bytes === source) bytes = source.slice();
    bytes.fill(SPACE, at, end);
    if (!STATEMENT.test(next)) bytes[end] = JOINT;
  }
  return bytes;
}

/** "Bolt #2" and "C#" are names, and so is all that is in quotes. */
export const nameBeforeComment = (text: string): string =>
  /^"[^"]*"(?=\s*(#|$))/.exec(text)?.[0] ?? text.replace(/(^|\s)#(?!\d).*|#\s+\S.*/, '').trim();

/** A "#" before the extension is part of the file's name. */
export const pathBeforeComment = (text: string): string =>
  /^(.*?\.[a-z][a-z\d]{1,3}"?)\s*(#|$)/i.exec(text)?.[1] ?? nameBeforeComment(text);
