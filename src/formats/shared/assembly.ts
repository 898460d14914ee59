/** Sizes up an assembly before it is expanded, since a few lines can instance a part billions of times. */
import { SectionViewerError } from '../../model/errors.js';
import { checkLimit, LIMITS } from '../../model/limits.js';
import { counted, malformed } from './problems.js';

export interface Content<T> {
  parts: number;
  triangles: number;
  children: T[];
}

interface Size {
  parts: number;
  triangles: number;
  nodes: number;
  height: number;
}

/** Groups cost little each, but long chains of them must not multiply without bound either. */
const MAX_NODES = 10 * LIMITS.parts;

/** Throws for a cycle, and for whatever passes a limit once every instance is counted. */
export function checkAssembly<T>(
  roots: T[],
  contentOf: (node: T) => Content<T>,
  nameOf: (node: T) => string,
): void {
  // Null while a node's descendants are being measured.
  const sizes = new Map<T, Size | null>();

  function measure({ parts, triangles, children }: Content<T>, depth: number): Size {
    checkLimit('levels of nesting', depth);
    const total = { parts, triangles, nodes: 1, height: 0 };
    for (const child of children) {
      let size = sizes.get(child);
      if (size === null) throw malformed(`its components form a cycle: ${nameOf(child)} contains itself`);
      if (!size) {
        sizes.set(child, null);
        sizes.set(child, (size = measure(contentOf(child), depth + 1)));
      }
      total.parts += size.parts;
      total.triangles += size.triangles;
      total.nodes += size.nodes;
      total.height = Math.max(total.height, size.height + 1);
    }
    return total;
  }

  const { parts, triangles, nodes, height } = measure({ parts: 0, triangles: 0, children: roots }, 0);
  checkLimit('levels of nesting', height);
  checkLimit('parts', parts);
  checkLimit('triangles', triangles);
  if (nodes > MAX_NODES) {
    const [found, limit] = [counted(nodes, 'component'), MAX_NODES.toLocaleString('en')];
    throw new SectionViewerError('limit', `it has ${found}, and the limit is ${limit}`);
  }
}
