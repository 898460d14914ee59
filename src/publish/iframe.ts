/** The tag that puts a published page into another. */
import { toolList, TOOLS } from '../figure/tools.js';
import { childrenNamed, descendantsOf, elementOf } from '../markup/tree.js';
import { writeHtml } from '../markup/write-html.js';
import { titleOf } from './content.js';
import type { Publication } from './publication.js';

/** Only one file can be sandboxed: a folder's files would be of another origin than their page. */
export function iframeOf(
  src: string,
  source: Pick<Publication, 'viewer' | 'title'>,
  sandboxed: boolean,
): string {
  const { viewer } = source;
  const opensWindows = descendantsOf(viewer).some(({ tag, attributes }) => tag === 'a' && attributes.target);
  const tools = toolList.read(viewer.attributes.tools ?? '') ?? TOOLS;
  const allowed = [
    'allow-scripts',
    ...('controls' in viewer.attributes && tools.includes('save') ? ['allow-downloads'] : []),
    ...(opensWindows ? ['allow-popups', 'allow-popups-to-escape-sandbox'] : []),
  ];
  return writeHtml(
    elementOf('iframe', {
      src,
      title: titleOf(source),
      // As attributes, since many a CMS strips styles.
      width: '100%',
      height: childrenNamed(viewer, 'section-step').length ? '640' : '520',
      style: 'border: 0',
      loading: 'lazy',
      allow: 'fullscreen',
      ...(sandboxed && { sandbox: allowed.join(' ') }),
    }),
  );
}
