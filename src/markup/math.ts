/** MathML written out on one line, as `(1/2)` or `10<sup>3</sup>`. */
import { elementOf, isElement, setOf, textContentOf, type MarkupElement, type MarkupNode } from './tree.js';

const TOKEN_TAGS = setOf('mi mn mo ms mtext');
const ROW_TAGS = setOf('math mpadded mrow mstyle');
const BLANK_TAGS = setOf('annotation annotation-xml mphantom mspace');
const SPACED_SIGN = /^[=≈≠<>≤≥→]$/;

const grouped = (nodes: MarkupNode[]): MarkupNode[] =>
  /^(\p{L}|[\d.,]*)$/u.test(nodes.filter((node) => !isElement(node)).join('')) ? nodes : ['(', ...nodes, ')'];

/** A script that is given another needs brackets too. */
const baseOf = (nodes: MarkupNode[]): MarkupNode[] =>
  nodes.some((node) => isElement(node) && node.tag === 'sup') ? ['(', ...nodes, ')'] : grouped(nodes);

const sub = (nodes: MarkupNode[]): MarkupElement => elementOf('sub', {}, nodes);
const sup = (nodes: MarkupNode[]): MarkupElement => elementOf('sup', {}, nodes);

/** Null where one line cannot say it, as for a matrix. */
export function linearMath(element: MarkupElement): MarkupNode[] | null {
  const { tag, attributes } = element;
  if (BLANK_TAGS.has(tag)) return tag === 'mspace' ? [' '] : [];
  const children = element.children.filter(isElement);
  if (TOKEN_TAGS.has(tag) || (tag === 'math' && !children.length)) {
    // The signs for an unwritten product and the like have no glyph.
    const text = textContentOf(element).replace(/[\u2061-\u2064]/g, '');
    return [tag === 'mtext' ? text : SPACED_SIGN.test(text.trim()) ? ` ${text.trim()} ` : text.trim()];
  }
  const parts = children.map(linearMath);
  if (!parts.every((part) => part !== null)) return null;
  if (ROW_TAGS.has(tag) || tag === 'semantics') return parts.flat();
  const [first = [], second = [], third = []] = parts;
  switch (tag) {
    case 'mfrac':
      // Without its bar it is no fraction. The brackets keep it apart from a number before it.
      return parseFloat(attributes.linethickness) === 0
        ? null
        : ['(', ...grouped(first), '/', ...grouped(second), ')'];
    case 'msqrt':
      return ['√(', ...parts.flat(), ')'];
    case 'mroot':
      return ['(', ...first, ')', sup(['1/', ...grouped(second)])];
    case 'msub':
      return [...baseOf(first), sub(second)];
    case 'msup':
      return [...baseOf(first), sup(second)];
    case 'msubsup':
      return [...baseOf(first), sub(second), sup(third)];
    default:
      return null;
  }
}
