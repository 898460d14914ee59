/** Slips in a viewer's markup that a browser passes over: unknown names, and end tags that are missing. */
import { nearestName } from './nearest-name.js';
import { FIGURE_ATTRIBUTES } from './own-attributes.js';
import { childrenNamed, descendantsOf, FIGURE_TAGS, isElement, setOf, type MarkupElement } from './tree.js';

const GLOBAL_ATTRIBUTES = setOf(`
  accesskey autocapitalize autocorrect autofocus class contenteditable dir draggable enterkeyhint exportparts hidden id
  inert inputmode is itemid itemprop itemref itemscope itemtype lang nonce part popover role slot spellcheck style tabindex
  title translate writingsuggestions xmlns`);

/** Handlers, data, and what frameworks and Markdown write, most of which has a sign such as `:` or `@` in it. */
const FOREIGN_ATTRIBUTE =
  /^(on|_|(aria|data|hx|ng|phx|up|v|x)-|(defer-hydration|i18n(-.*)?|key|markdown|ref|webc)$)|[^\w-]/;

/** Words that are near in meaning, and not in spelling. */
const SYNONYMS = new Map(
  Object.entries({
    hidden: 'hide',
    title: 'heading',
    name: 'match',
    part: 'match',
    for: 'match',
    position: 'at',
  }),
);

/** Some global attributes do nothing here, and are easily taken for one that does. */
const isMistaken = ({ tag, attributes }: MarkupElement, name: string): boolean =>
  name === 'hidden'
    ? tag === 'section-part' && !('hide' in attributes)
    : name === 'title'
      ? tag === 'section-step' && !('heading' in attributes)
      : name === 'part' &&
        /^section-(part|label)$/.test(tag) &&
        !('match' in attributes || 'at' in attributes);

function adviceOn(name: string, own: ReadonlySet<string>): string {
  const synonym = SYNONYMS.get(name);
  if (synonym && own.has(synonym)) return `Did you mean ${synonym}?`;
  const home = [...FIGURE_ATTRIBUTES].find(([, names]) => names.has(name));
  if (home) return `It belongs on <${home[0]}>.`;
  const near = nearestName(name, own);
  return near ? `Did you mean ${near}?` : 'There is no such attribute.';
}

function slipsOf(element: MarkupElement, isUnclosed: (element: MarkupElement) => boolean): string[] {
  const { tag, attributes, children } = element;
  const own = FIGURE_ATTRIBUTES.get(tag);
  if (!own) {
    const near = tag.includes('-') && nearestName(tag, FIGURE_ATTRIBUTES.keys());
    if (!near && !tag.startsWith('section-')) return [];
    return [
      `<${tag.slice(0, 200)}> was ignored. ${near ? `Did you mean <${near}>?` : 'There is no such element.'}`,
    ];
  }
  const slips = Object.keys(attributes)
    .filter((name) => !own.has(name) && !FOREIGN_ATTRIBUTE.test(name))
    .filter((name) => !GLOBAL_ATTRIBUTES.has(name) || isMistaken(element, name))
    .map((name) => `${name.slice(0, 200)} on <${tag}> was ignored. ${adviceOn(name, own)}`);
  const hasContent = children.some((child) => isElement(child) || child.trim());
  if (FIGURE_TAGS.has(tag) && hasContent && isUnclosed(element))
    slips.push(
      `<${tag}> has no end tag, and so takes in what follows it. End it with </${tag}>, as "/>" does not.`,
    );
  else if (tag === 'section-part' && hasContent) slips.push('What a <section-part> holds is not shown.');
  if (tag === 'section-step' && childrenNamed(element, tag).length)
    slips.push(`A <${tag}> inside another was ignored. Is a </${tag}> missing before it?`);
  return slips;
}

/** Starts a warning about the step with that index. */
export const aboutStep = (index: number, message: string): string => `Step ${index + 1}: ${message}`;

export function slipsIn(viewer: MarkupElement, isUnclosed: (element: MarkupElement) => boolean): string[] {
  const steps = childrenNamed(viewer, 'section-step');
  const within = viewer.children
    .filter(isElement)
    .flatMap((child) =>
      [child, ...descendantsOf(child)]
        .flatMap((element) => slipsOf(element, isUnclosed))
        .map((slip) => (steps.includes(child) ? aboutStep(steps.indexOf(child), slip) : slip)),
    );
  return [...new Set([...slipsOf(viewer, isUnclosed), ...within])];
}

/** Whether one of them tells of that, as `sanitize` names it. */
export const tellsOf = (slips: string[], what: string): boolean =>
  slips.some((slip) => ` ${slip}`.includes(` ${what} was ignored.`));
