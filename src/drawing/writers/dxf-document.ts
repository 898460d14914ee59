/** The frame of an AutoCAD 2007 DXF file, the first version that is UTF-8: all but the entities. */
import { cached } from '../../math/collections/maps.js';
import type { Vec4 } from '../../math/vector.js';
import type { Units } from '../../model/scene.js';
import { CENTRE_DASH, CENTRE_WEIGHT, HIDDEN_DASH, LINE_WEIGHTS } from '../drawing.js';

/** Group codes and their values, in turn. */
export type Tags = (number | string)[];

export type Entity = [type: string, tags: Tags];
type TableRecord = [name: string, tags: Tags, handle?: string];

export interface DxfSettings {
  title: string;
  units: Units;
  /** In drawing units, as is the length that counts as a millimetre for dashes. */
  sheet: Vec4;
  paperMillimetre: number;
  number: (value: number) => string;
  /** It needs their layer and line type. */
  centreLines?: boolean;
}

const APPLICATION = 'SECTION_VIEWER';
const UNIT_CODES: Record<Units, number> = { in: 1, ft: 2, mm: 4, cm: 5, m: 6 };

/** Colour 7 is black on paper and white on a dark screen; 8 is grey. */
const LAYER_COLORS = { cut: 7, hatch: 8, visible: 7, hidden: 8 };

/** Escaped and in UTF-8, this many characters stay within the 255 bytes of one string. */
const STRING_CHARACTERS = 36;

/** The handles of the objects that others point to. */
const [ROOT, GROUPS, PLOT_STYLES, PLOT_STYLE, LAYOUTS, MODEL_LAYOUT, PAPER_LAYOUT, MODEL, PAPER] =
  '123456789';
const FIRST_FREE_HANDLE = 0x10;

const SPACES = [
  { record: MODEL, block: '*Model_Space', layout: MODEL_LAYOUT, name: 'Model' },
  { record: PAPER, block: '*Paper_Space', layout: PAPER_LAYOUT, name: 'Layout1' },
];

/** The objects used here that are not built into the format. */
const CLASSES = ['DictionaryWithDefault', 'PlaceHolder', 'Layout'].flatMap((name, i) => [
  ...[0, 'CLASS', 1, ['ACDBDICTIONARYWDFLT', 'ACDBPLACEHOLDER', 'LAYOUT'][i], 2, `AcDb${name}`],
  ...[3, 'ObjectDBX Classes', 90, 0, 91, 0, 280, 0, 281, 0],
]);

/** A value must stay on its line, so control characters take the format's caret notation. */
const escaped = (text: string): string =>
  text
    .replace(/\^/g, '^ ')
    .replace(/[^ -\u{10ffff}]/gu, (control) => `^${String.fromCharCode(control.charCodeAt(0) + 64)}`)
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, '\ufffd')
    .replace(/\\(?=[UM]\+|$)/gi, '\\U+005C');

function strings(code: number, text: string, most: number): Tags {
  const characters = [...text].slice(0, most);
  const whole = escaped(characters.join(''));
  if (new TextEncoder().encode(whole).length < 250) return [code, whole];
  const tags: Tags = [];
  for (let at = 0; at < characters.length; at += STRING_CHARACTERS) {
    tags.push(code, escaped(characters.slice(at, at + STRING_CHARACTERS).join('')));
  }
  return tags;
}

/** Extended data that says which part an entity belongs to. An entity may have 16 kB of it. */
export const partTags = (id: number, name: string): Tags => [
  1001,
  APPLICATION,
  ...strings(1000, name, 2000),
  1071,
  id,
];

const textOf = (tags: Tags): string =>
  tags.map((value, i) => (i % 2 ? `${value}\n` : `${String(value).padStart(3)}\n`)).join('');

export class DxfDocument {
  private handles = FIRST_FREE_HANDLE;
  private readonly entities: string[] = [];
  /** Beyond those that every drawing has. The records are by table. */
  private readonly addedRecords = new Map<string, TableRecord[]>();
  private readonly addedBlocks: Tags[] = [];

  constructor(private readonly settings: DxfSettings) {}

  addEntity(type: string, layer: string, tags: Tags): void {
    this.entities.push(textOf([...this.entity(type, MODEL, layer.toUpperCase()), ...tags]));
  }

  /** Gives its handle. */
  addRecord(table: string, name: string, tags: Tags): string {
    const handle = this.newHandle();
    cached(this.addedRecords, table, () => []).push([name, tags, handle]);
    return handle;
  }

  /** With a line type of the same name. The dashes and gaps are in paper millimetres. */
  addDashedLayer(name: string, weight: number, dashes: number[]): void {
    this.addRecord('LTYPE', name.toUpperCase(), this.chainType(name, dashes));
    this.addLayer(name, weight, 7, name.toUpperCase());
  }

  private chainType(description: string, dashes: number[]): Tags {
    const { number, paperMillimetre } = this.settings;
    const lengths = dashes.map((length) => length * paperMillimetre);
    return [
      ...[3, description, 72, 65, 73, lengths.length, 40, number(lengths.reduce((a, b) => a + b))],
      ...lengths.flatMap((length, i) => [49, number(i % 2 ? -length : length), 74, 0]),
    ];
  }

  /** The weight is in millimetres. */
  addLayer(name: string, weight: number, color = 7, lineType = 'Continuous'): void {
    if (this.addedRecords.get('LAYER')?.some(([known]) => known === name.toUpperCase())) return;
    this.addRecord('LAYER', name.toUpperCase(), [
      62,
      color,
      6,
      lineType,
      370,
      Math.round(100 * weight),
      390,
      PLOT_STYLE,
    ]);
  }

  /** Gives the handle of its record. A name that starts with `*` makes it anonymous. */
  addBlock(name: string, layer: string, entities: Entity[]): string {
    const record = this.addRecord('BLOCK_RECORD', name, [340, 0, 70, 0, 280, 1, 281, 0]);
    this.addedBlocks.push([
      ...this.entity('BLOCK', record, '0'),
      ...[100, 'AcDbBlockBegin', 2, name, 70, +name.startsWith('*'), 10, 0, 20, 0, 30, 0, 3, name, 1, ''],
      ...entities.flatMap(([type, tags]) => [...this.entity(type, record, layer.toUpperCase()), ...tags]),
      ...[...this.entity('ENDBLK', record, '0'), 100, 'AcDbBlockEnd'],
    ]);
    return record;
  }

  toString(): string {
    const section = (name: string, text: string): string =>
      `${textOf([0, 'SECTION', 2, name])}${text}${textOf([0, 'ENDSEC'])}`;
    // The header comes last, since it names the next free handle.
    const body = [
      section('CLASSES', textOf(CLASSES)),
      section('TABLES', textOf(this.tables())),
      section('BLOCKS', textOf([this.blocks(), ...this.addedBlocks].flat())),
      section('ENTITIES', this.entities.join('')),
      section('OBJECTS', textOf(this.objects())),
    ];
    return section('HEADER', textOf(this.header())) + body.join('') + textOf([0, 'EOF']);
  }

  private newHandle(): string {
    return (this.handles++).toString(16).toUpperCase();
  }

  private entity(type: string, owner: string, layer: string): Tags {
    return [
      0,
      type,
      5,
      this.newHandle(),
      330,
      owner,
      100,
      'AcDbEntity',
      ...(owner === PAPER ? [67, 1] : []),
      8,
      layer,
    ];
  }

  private header(): Tags {
    const { title, units, sheet, number } = this.settings;
    const [minX, minY, maxX, maxY] = sheet.map(number);
    return Object.entries({
      ACADVER: [1, 'AC1021'],
      DWGCODEPAGE: [3, 'ANSI_1252'],
      INSBASE: [10, 0, 20, 0, 30, 0],
      EXTMIN: [10, minX, 20, minY, 30, 0],
      EXTMAX: [10, maxX, 20, maxY, 30, 0],
      LIMMIN: [10, minX, 20, minY],
      LIMMAX: [10, maxX, 20, maxY],
      LTSCALE: [40, 1],
      HANDSEED: [5, this.newHandle()],
      MEASUREMENT: [70, units === 'in' || units === 'ft' ? 0 : 1],
      LWDISPLAY: [290, 1],
      INSUNITS: [70, UNIT_CODES[units]],
      PROJECTNAME: strings(1, title, 250).slice(0, 2),
    }).flatMap(([name, tags]) => [9, `$${name}`, ...tags]);
  }

  private table(type: string, subclass: string, usual: TableRecord[]): Tags {
    const records = [...usual, ...(this.addedRecords.get(type) ?? [])];
    const table = this.newHandle();
    const isStyles = type === 'DIMSTYLE';
    return [
      [0, 'TABLE', 2, type, 5, table, 330, 0, 100, 'AcDbSymbolTable', 70, records.length],
      isStyles ? [100, 'AcDbDimStyleTable'] : [],
      ...records.flatMap(([name, tags, handle = this.newHandle()]) => [
        [0, type, isStyles ? 105 : 5, handle, 330, table],
        [100, 'AcDbSymbolTableRecord', 100, `AcDb${subclass}TableRecord`, 2, name],
        type === 'BLOCK_RECORD' ? tags : [70, 0, ...tags],
      ]),
      [0, 'ENDTAB'],
    ].flat();
  }

  private tables(): Tags {
    const { sheet, paperMillimetre, number } = this.settings;
    const [width, height] = [sheet[2] - sheet[0], sheet[3] - sheet[1]];
    const viewport = [
      [10, 0, 20, 0, 11, 1, 21, 1],
      [12, number(sheet[0] + width / 2), 22, number(sheet[1] + height / 2)],
      [16, 0, 26, 0, 36, 1, 17, 0, 27, 0, 37, 0],
      [40, number(height), 41, (width / height).toFixed(6), 42, 50],
    ].flat();
    const [dash, gap] = HIDDEN_DASH.map((length) => length * paperMillimetre);
    const unbroken = [3, '', 72, 65, 73, 0, 40, 0];
    const dashed = [
      3,
      'Dashed __ __ __',
      72,
      65,
      73,
      2,
      40,
      number(dash + gap),
      49,
      number(dash),
      74,
      0,
      49,
      number(-gap),
      74,
      0,
    ];
    const layer = (color: number, type: string, weight: number): Tags => [
      62,
      color,
      6,
      type,
      370,
      weight,
      390,
      PLOT_STYLE,
    ];
    const layers = (Object.keys(LAYER_COLORS) as (keyof typeof LAYER_COLORS)[]).map(
      (name): [string, Tags] => [
        name.toUpperCase(),
        layer(
          LAYER_COLORS[name],
          name === 'hidden' ? 'DASHED' : 'Continuous',
          Math.round(100 * LINE_WEIGHTS[name]),
        ),
      ],
    );
    const chainTypes: [string, Tags][] = [];
    if (this.settings.centreLines) {
      chainTypes.push(['CENTER', this.chainType('Center ____ _ ____', CENTRE_DASH)]);
      layers.push(['CENTRE', layer(7, 'CENTER', 100 * CENTRE_WEIGHT)]);
    }
    return [
      this.table('VPORT', 'Viewport', [['*Active', viewport]]),
      this.table('LTYPE', 'Linetype', [
        ['ByBlock', unbroken],
        ['ByLayer', unbroken],
        ['Continuous', unbroken],
        ['DASHED', dashed],
        ...chainTypes,
      ]),
      this.table('LAYER', 'Layer', [['0', layer(7, 'Continuous', -3)], ...layers]),
      this.table('STYLE', 'TextStyle', [
        ['Standard', [40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5, 3, 'txt', 4, '']],
      ]),
      this.table('VIEW', 'View', []),
      this.table('UCS', 'UCS', []),
      this.table('APPID', 'RegApp', [
        ['ACAD', []],
        [APPLICATION, []],
      ]),
      this.table('DIMSTYLE', 'DimStyle', [['Standard', []]]),
      this.table(
        'BLOCK_RECORD',
        'Block',
        SPACES.map(({ block, layout, record }) => [block, [340, layout, 70, 0, 280, 1, 281, 0], record]),
      ),
    ].flat();
  }

  private blocks(): Tags {
    return SPACES.flatMap(({ record, block }) => [
      [
        ...this.entity('BLOCK', record, '0'),
        100,
        'AcDbBlockBegin',
        2,
        block,
        70,
        0,
        10,
        0,
        20,
        0,
        30,
        0,
        3,
        block,
        1,
        '',
      ],
      [...this.entity('ENDBLK', record, '0'), 100, 'AcDbBlockEnd'],
    ]).flat();
  }

  private objects(): Tags {
    const dictionary = (
      type: string,
      handle: string,
      owner: string,
      entries: Record<string, string>,
    ): Tags => [
      ...[0, type, 5, handle, 330, owner, 100, 'AcDbDictionary', 281, 1],
      ...Object.entries(entries).flatMap(([name, entry]) => [3, name, 350, entry]),
    ];
    const layouts = SPACES.flatMap(({ record, layout, name }, order) => [
      [0, 'LAYOUT', 5, layout, 330, LAYOUTS],
      // An A3 sheet, onto which the drawing's extents are plotted to fit.
      [100, 'AcDbPlotSettings', 1, '', 2, 'none_device', 4, '', 6, '', 44, 420, 45, 297, 142, 1, 143, 1],
      [70, order ? 688 : 1712, 72, 1, 73, 0, 74, 1, 7, '', 75, 0, 147, 1],
      [100, 'AcDbLayout', 1, name, 70, 1, 71, order, 10, 0, 20, 0, 11, 420, 21, 297],
      [13, 0, 23, 0, 33, 0, 16, 1, 26, 0, 36, 0, 17, 0, 27, 1, 37, 0, 76, 0, 330, record],
    ]);
    return [
      dictionary('DICTIONARY', ROOT, '0', {
        ACAD_GROUP: GROUPS,
        ACAD_LAYOUT: LAYOUTS,
        ACAD_PLOTSTYLENAME: PLOT_STYLES,
      }),
      dictionary('DICTIONARY', GROUPS, ROOT, {}),
      dictionary('DICTIONARY', LAYOUTS, ROOT, { Layout1: PAPER_LAYOUT, Model: MODEL_LAYOUT }),
      dictionary('ACDBDICTIONARYWDFLT', PLOT_STYLES, ROOT, { Normal: PLOT_STYLE }),
      [100, 'AcDbDictionaryWithDefault', 340, PLOT_STYLE],
      [0, 'ACDBPLACEHOLDER', 5, PLOT_STYLE, 330, PLOT_STYLES],
      ...layouts,
    ].flat();
  }
}
