/** A caption, edited as it will look: paragraphs, emphasis and lists. Other markup that it holds is left as it is. */
import { BLOCK_TAGS, descendantsOf, isElement, textContentOf } from '../../src/markup/tree.ts';
import { domOf, treeOf } from './dom.js';
import { keyOf } from './work.js';

const isBlock = (node) => BLOCK_TAGS.has(node.tag);

const isBlank = (node) =>
  !textContentOf(node).trim() &&
  (!isElement(node) || [node, ...descendantsOf(node)].every(({ tag }) => /^(p|br|b|i)$/.test(tag)));

/** Editing leaves lists inside paragraphs, empty paragraphs, and fixed spaces where a word ends. */
const tidied = (nodes) =>
  nodes.flatMap((node) => {
    if (!isElement(node)) return node.replace(/^\u00a0|\u00a0$|\u00a0 | \u00a0/g, ' ');
    const children = tidied(node.children);
    if (node.tag === 'p' && children.some(isBlock)) return children;
    return node.tag === 'p' && isBlank(node) ? [] : { ...node, children };
  });

export class CaptionField {
  #field;
  #key;

  /** Each of `buttons` names an editing command in `data-command`. */
  constructor(field, buttons, onChange) {
    this.#field = field;
    const showStates = () => {
      const isHere = field.contains(getSelection().anchorNode);
      for (const button of buttons)
        button.setAttribute('aria-pressed', isHere && document.queryCommandState(button.dataset.command));
    };
    field.addEventListener('focus', () => document.execCommand('defaultParagraphSeparator', false, 'p'));
    field.addEventListener('input', () => {
      const read = tidied(treeOf(field.childNodes));
      const nodes = read.every(isBlank) ? [] : read;
      this.#note(nodes);
      showStates();
      onChange(nodes);
    });
    // Markup from elsewhere would bring its fonts, and pictures that the browser fetches at once.
    field.addEventListener('paste', (event) => {
      event.preventDefault();
      document.execCommand('insertText', false, event.clipboardData.getData('text/plain'));
    });
    field.addEventListener('drop', (event) => event.preventDefault());
    document.addEventListener('selectionchange', showStates);
    for (const button of buttons) {
      button.addEventListener('mousedown', (event) => event.preventDefault());
      button.addEventListener('click', () => {
        field.focus();
        document.execCommand(button.dataset.command);
        showStates();
      });
    }
  }

  /** What has just been typed is left alone, and so is the caret. */
  show(nodes) {
    if (keyOf(nodes) === this.#key) return;
    this.#note(nodes);
    const empty = { tag: 'p', attributes: {}, children: [{ tag: 'br', attributes: {}, children: [] }] };
    this.#field.replaceChildren(...domOf(nodes.every(isBlank) ? [empty] : nodes));
    if (document.activeElement !== this.#field) return;
    getSelection().selectAllChildren(this.#field.lastElementChild ?? this.#field);
    getSelection().collapseToEnd();
  }

  #note(nodes) {
    this.#key = keyOf(nodes);
    this.#field.classList.toggle('empty', nodes.every(isBlank));
  }
}
