/** The one way between a tree and the editor's own page. What it builds runs nothing and fetches nothing. */
import { sanitize } from '../../src/markup/sanitize.ts';
import { elementOf, isElement } from '../../src/markup/tree.ts';

/** An attribute that must not act here waits under this prefix, and so is not lost. */
const WITHHELD = 'data-withheld-';

/** An id or a class could pass for one of the editor's own. A model, even in a `data:` address, can name files elsewhere. */
function isWithheld(tag, name, value) {
  const isPicture = name === 'poster' || (name === 'src' && tag === 'img');
  return isPicture ? !/^data:/i.test(value) : ['id', 'class', 'src'].includes(name);
}

/** Of an element that has been through `sanitize`. */
export const safeAttributes = ({ tag, attributes }) =>
  Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [
      isWithheld(tag, name, value) ? WITHHELD + name : name,
      value,
    ]),
  );

const built = new WeakSet();

function build(node) {
  if (!isElement(node)) return document.createTextNode(node);
  const element = document.createElement(node.tag);
  for (const attribute of Object.entries(safeAttributes(node))) element.setAttribute(...attribute);
  element.append(...node.children.map(build));
  built.add(element);
  return element;
}

export const domOf = (nodes) => sanitize(nodes).map(build);

function read(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue;
  if (node.nodeType !== Node.ELEMENT_NODE) return [];
  const children = [...node.childNodes].flatMap(read);
  const attributes = Object.fromEntries(
    [...node.attributes].map(({ name, value }) => [name.replace(WITHHELD, ''), value]),
  );
  // While text is edited, browsers write the field's own font into it.
  if (node.isContentEditable && !built.has(node)) {
    if (node.localName === 'span') return children;
    delete attributes.style;
  }
  return elementOf(node.localName, attributes, children);
}

export const treeOf = (nodes) => sanitize([...nodes].flatMap(read));
