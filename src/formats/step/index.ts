import type { Reader } from '../reader.js';
import { counted, malformed, quoted, unsupported } from '../shared/problems.js';
import {
  bodyOf,
  OTHER_SOLID,
  shellsOf,
  SOLID,
  SURFACE_MODEL,
  TESSELLATED_BODY,
  type Body,
} from './bodies.js';
import { meshBreps } from './breps.js';
import { DAMAGED, nameOf } from './decoder.js';
import { Exchange } from './exchange.js';
import { instancesOf } from './instances.js';
import { Placements } from './placements.js';
import { occurrencesOf, rootProducts, type Occurrence } from './products.js';
import { stylesOf } from './styles.js';
import { tessellationReader } from './tessellated.js';

const LINK_TO_FILE = 'APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT';
const MAX_NAMES = 20;

type Named = Pick<Occurrence, 'body'> & Partial<Occurrence>;

/** “2 bodies that … : “Pin”, “Nut””, each by its product's name and its own, or else by its id. */
function listed(list: Named[], why: string): string {
  const names = new Set(
    list.map(({ body, group }) => {
      const both = new Set([group && nameOf(group), nameOf(body)].filter(Boolean));
      return both.size ? quoted([...both].join(': ')) : `#${body.id}`;
    }),
  );
  const more = names.size > MAX_NAMES ? ` and ${names.size - MAX_NAMES} more` : '';
  const count = list.length === 1 ? '1 body' : `${list.length.toLocaleString('en')} bodies`;
  return `${count} ${why}: ${[...names].slice(0, MAX_NAMES).join(', ')}${more}`;
}

/** The bodies that no product has. Operands of a solid, and the geometry of annotations, are not bodies. */
function straysOf(exchange: Exchange, used: Set<number>): Body[] {
  const types = [...exchange.types.keys()];
  const ofTypes = (...patterns: RegExp[]): number[] =>
    types
      .filter((type) => patterns.some((pattern) => pattern.test(type)))
      .flatMap((type) => exchange.types.get(type)!);
  const owned = new Set(
    ofTypes(
      OTHER_SOLID,
      /^CONSTRUCTIVE_GEOMETRY_REPRESENTATION$|^TESSELLATED_GEOMETRIC_SET$|^ANNOTATION_/,
    ).flatMap((id) => exchange.referencesOf(id)),
  );
  return [
    ...new Set(
      ofTypes(SOLID, SURFACE_MODEL, TESSELLATED_BODY, OTHER_SOLID).concat(
        exchange.idsOf('MANIFOLD_SOLID_BREP'),
      ),
    ),
  ]
    .filter((id) => !used.has(id) && !owned.has(id))
    .flatMap((id) => bodyOf(exchange, id, -1) ?? []);
}

export const read: Reader = async (bytes, context) => {
  const exchange = new Exchange(bytes);
  if (!exchange.types.size) throw malformed('it is a STEP file that has no entities');
  const placements = new Placements(exchange);
  const styles = stylesOf(exchange);
  const all = occurrencesOf(rootProducts(exchange, placements), styles);
  const hasLinks = exchange.types.has(LINK_TO_FILE) && exchange.types.has('NEXT_ASSEMBLY_USAGE_OCCURRENCE');
  const warnings = new Set(hasLinks ? ['The assembly refers to other files, whose parts are left out.'] : []);
  for (const warning of exchange.warnings) warnings.add(warning);
  if (exchange.hasGaps()) warnings.add(DAMAGED);
  if (!all.length && hasLinks)
    throw unsupported('it is a STEP assembly whose parts are in other files: export it as one file');

  const used = new Set(all.map(({ body }) => body));
  const bare = new Set(
    [...used].filter(({ id }) => {
      const shells = shellsOf(exchange, id);
      return shells.length && shells.every((shell) => styles.hidden.has(shell));
    }),
  );
  for (const one of all) one.isHidden ||= bare.has(one.body);
  const shown = all.filter(({ isHidden }) => !isHidden);
  const bodies = [...new Set(shown.map(({ body }) => body))];
  const exact = shown.map(({ body }) => body).filter(({ kind }) => kind === 'brep');
  const { meshes, entities } = await meshBreps(exchange, placements, styles, exact, context, warnings);

  const tessellationOf = tessellationReader(exchange, placements, styles);
  const tessellations = bodies
    .filter(({ kind }) => kind === 'tessellated')
    .map((body) => ({ body, ...tessellationOf(body) }));
  const members = new Set(
    tessellations.flatMap(({ body, items }) => [...items].filter((id) => id !== body.id)),
  );
  const failed = new Set(
    exact.filter((body) => !meshes.get(body)?.length).flatMap(({ id }) => [id, ...shellsOf(exchange, id)]),
  );
  const repeats = new Set<Body>();
  let skipped = 0;
  for (const { body, mesh, links, ...rest } of tessellations) {
    const isTwin = links.length && links.every((id) => entities.has(id) && !failed.has(id));
    if (isTwin || members.has(body.id) || styles.hidden.has(links[0])) repeats.add(body);
    else if (mesh.primitives.length) {
      meshes.set(body, [mesh]);
      skipped += rest.skipped;
    }
  }
  if (skipped) warnings.add(`Skipped ${counted(skipped, 'face')} of curved triangles, which are not read.`);

  const instances = instancesOf(shown, meshes);
  const missing = shown.filter(({ body }) => !meshes.get(body)?.length && !repeats.has(body));
  const unmeshed = missing.filter(({ body }) => body.kind !== 'other');
  const strays = straysOf(exchange, new Set([...[...used].map(({ id }) => id), ...members]));
  const omissions = (
    [
      [missing.filter(({ body }) => body.kind === 'other'), 'of a kind that is not read (CSG or swept)'],
      [unmeshed, 'that could not be meshed'],
      [all.filter(({ isHidden }) => isHidden), 'that the file marks as invisible'],
      [strays.map((body) => ({ body })), 'that no product has'],
    ] as [Named[], string][]
  ).flatMap(([list, why]) => (list.length ? listed(list, why) : []));
  if (!instances.length) {
    if (unmeshed.length || warnings.has(DAMAGED))
      throw malformed('it is a STEP file that is damaged: no surface could be read from it');
    if (!omissions.length) throw malformed('it is a STEP file that has no solids or surfaces');
    throw unsupported(`it is a STEP file that has only ${omissions.join('; ')}`);
  }
  for (const omission of omissions) warnings.add(`Left out ${omission}.`);
  return { format: 'step', instances, splitBodies: false, units: 'mm', upAxis: 'z', warnings: [...warnings] };
};
