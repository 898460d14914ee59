/**
 * Has the decoder mesh exact bodies. It gets a file in which each body is a product of its own, at the top and
 * unmoved: so each is meshed once and to its own size, and one that fails is known by name.
 */
import type { OcctNode } from 'occt-import-js';
import type { Mesh } from '../../model/scene.js';
import type { ReadContext } from '../reader.js';
import { FACE, facesOf, SHELL, shellsOf, SOLID, type Body } from './bodies.js';
import { decode, meshOf } from './decoder.js';
import type { Exchange } from './exchange.js';
import type { Placements } from './placements.js';
import { idOf, idsIn, isA } from './record.js';
import type { Styles } from './styles.js';

const HEAD = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
`;
const TAIL = 'ENDSEC;\nEND-ISO-10303-21;\n';
/** Past this many, each use counted, bodies are meshed less finely, though a ball's section is still within 0.5%. */
const MANY_BODIES = 20;
const COARSE_DEFLECTION = 0.0008;

export interface Breps {
  meshes: Map<Body, Mesh[]>;
  /** Every entity that the bodies are made of. */
  entities: Set<number>;
}

function fileOf(
  exchange: Exchange,
  placements: Placements,
  { hidden }: Styles,
  bodies: Body[],
  entities: Set<number>,
): Uint8Array {
  let last = 0;
  for (const ids of exchange.types.values()) for (const id of ids) last = Math.max(last, id);
  const lines: string[] = [];
  function add(entity: string): string {
    lines.push(`#${++last}=${entity};\n`);
    return `#${last}`;
  }
  function keep(id: number): string {
    const pending = [id];
    for (const next of pending) {
      if (entities.has(next)) continue;
      entities.add(next);
      for (const other of exchange.referencesOf(next)) pending.push(other);
    }
    return `#${id}`;
  }
  const rewritten = new Map<number, string>();
  function itemOf(id: number): string {
    const record = exchange.record(id);
    const shells = shellsOf(exchange, id);
    const item = keep(id);
    if (isA(record, FACE)) return add(`SHELL_BASED_SURFACE_MODEL('',(${add(`OPEN_SHELL('',(${item}))`)}))`);
    if (isA(record, SHELL)) return add(`SHELL_BASED_SURFACE_MODEL('',(${item}))`);
    if (isA(record, SOLID)) {
      // The decoder loses the cavities of a solid that is also called faceted.
      const voids = shells
        .slice(1)
        .map((shell) =>
          exchange.entity(shell).type === 'CLOSED_SHELL'
            ? add(`ORIENTED_CLOSED_SHELL('',*,#${shell},.F.)`)
            : `#${shell}`,
        );
      if (voids.length) rewritten.set(id, `BREP_WITH_VOIDS('',#${shells[0]},(${voids}))`);
      else if (record.types.length > 1) rewritten.set(id, `MANIFOLD_SOLID_BREP('',#${shells[0]})`);
    } else if (shells.some((shell) => hidden.has(shell))) {
      const shown = shells.filter((shell) => !hidden.has(shell)).map((shell) => `#${shell}`);
      rewritten.set(id, `${exchange.entity(id).type}('',(${shown}))`);
    }
    return item;
  }

  const application = add("APPLICATION_CONTEXT('')");
  const discipline = add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
  const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const contextOf = ({ shape }: Body): string => keep(placements.shapeOf(shape).context);
  bodies.forEach((body, i) => {
    const formation = add(
      `PRODUCT_DEFINITION_FORMATION('','',${add(`PRODUCT('${i}','${i}','',(${discipline}))`)})`,
    );
    const subject = add(
      `PRODUCT_DEFINITION_SHAPE('','',${add(`PRODUCT_DEFINITION('','',${formation},${stage})`)})`,
    );
    const shape = add(`SHAPE_REPRESENTATION('',(${itemOf(body.id)}),${contextOf(body)})`);
    add(`SHAPE_DEFINITION_REPRESENTATION(${subject},${shape})`);
  });
  // Only the decoder knows which colour goes where once it has split a face.
  const styled = ['STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM']
    .flatMap((type) => exchange.types.get(type) ?? [])
    .flatMap((id) => {
      const [, styles, item] = exchange.record(id).values;
      const isPlain = (style: number): boolean =>
        exchange.entity(style).type === 'PRESENTATION_STYLE_ASSIGNMENT';
      const plain = entities.has(idOf(item)) ? idsIn(styles).filter(isPlain) : [];
      return plain.length ? add(`STYLED_ITEM('',(${plain.map(keep)}),#${item})`) : [];
    });
  if (styled.length)
    add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${styled}),${contextOf(bodies[0])})`);
  for (const [id, entity] of rewritten) lines.push(`#${id}=${entity};\n`);

  const encoder = new TextEncoder();
  const end = encoder.encode(lines.join('') + TAIL);
  const file = new Uint8Array(HEAD.length + exchange.bytes.length + end.length);
  let at = encoder.encodeInto(HEAD, file).written;
  for (const id of Float64Array.from(entities).sort()) {
    const statement = exchange.statement(id);
    if (!statement.length || rewritten.has(id)) continue;
    for (const letter of `#${id}=`) file[at++] = letter.charCodeAt(0);
    file.set(statement, at);
    at += statement.length;
  }
  file.set(end, at);
  return file.subarray(0, at + end.length);
}

export async function meshBreps(
  exchange: Exchange,
  placements: Placements,
  styles: Styles,
  uses: Body[],
  context: ReadContext,
  warnings: Set<string>,
): Promise<Breps> {
  const breps: Breps = { meshes: new Map(), entities: new Set() };
  const bodies = [...new Set(uses)];
  if (!bodies.length) return breps;
  const file = fileOf(exchange, placements, styles, bodies, breps.entities);
  const result = await decode(
    'STEP',
    file,
    context,
    warnings,
    uses.length > MANY_BODIES ? COARSE_DEFLECTION : undefined,
  );
  const meshesIn = (node: OcctNode): number[] => node.meshes.concat(node.children.flatMap(meshesIn));
  const { colors, hidden } = styles;
  for (const node of result?.root.children ?? []) {
    const body = bodies[parseInt(node.name)];
    if (!body) continue;
    const sources = meshesIn(node).map((i) => result!.meshes[i]);
    const shells = shellsOf(exchange, body.id);
    const shown = shells.filter((shell) => !hidden.has(shell));
    const meshes = sources.map((source, i) => {
      const own = sources.length === 1 ? shells : sources.length === shown.length ? [shown[i]] : [];
      const stated = own.flatMap((shell) => facesOf(exchange, shell)).map((face) => colors.get(face));
      return meshOf(source, colors.get(own[0]) ?? colors.get(body.id), stated);
    });
    breps.meshes.set(
      body,
      meshes.filter(({ primitives }) => primitives.length),
    );
  }
  return breps;
}
