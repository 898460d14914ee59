/** Writes a small IFC file. Sizes are given in metres, and written in `unit`s of a metre. */
export function ifcOf(storeys, { schema = 'IFC4', unit = 1, origin = [0, 0, 0] } = {}) {
  const lines = [];
  const add = (type, ...values) => `#${lines.push(`#${lines.length + 1}=${type.toUpperCase()}(${values});`)}`;
  const real = (metres) => (metres / unit).toFixed(6);
  const axes = (at) => add('IfcAxis2Placement3D', add('IfcCartesianPoint', `(${at.map(real)})`), '$,$');
  const place = (within, at) => add('IfcLocalPlacement', within, axes(at));
  const guid = () => `'${String(lines.length).padStart(22, '0')}'`;
  const relate = (type, ...ends) => add(type, guid(), '$,$,$', ...ends);

  const metre = add('IfcSIUnit', '*,.LENGTHUNIT.', unit === 0.001 ? '.MILLI.' : '$', '.METRE.');
  const length =
    unit === 0.3048
      ? add(
          'IfcConversionBasedUnit',
          add('IfcDimensionalExponents', '1,0,0,0,0,0,0'),
          ".LENGTHUNIT.,'FOOT'",
          add('IfcMeasureWithUnit', 'IFCRATIOMEASURE(0.3048)', metre),
        )
      : metre;
  const context = add('IfcGeometricRepresentationContext', "$,'Model',3,1.E-05", axes([0, 0, 0]), '$');
  const project = add(
    'IfcProject',
    guid(),
    "$,'Project',$,$,$,$",
    `(${context})`,
    add('IfcUnitAssignment', `(${length})`),
  );
  const site = place('$', origin);
  const building = add('IfcBuilding', guid(), "$,'House',$,$", site, '$,$,.ELEMENT.,$,$,$');
  relate('IfcRelAggregates', project, `(${building})`);

  function boxOf([x, y, z], [width, depth, height]) {
    const corners = [[x, y], [x + width, y], [x + width, y + depth], [x, y + depth]]; // prettier-ignore
    const points = corners.map((corner) => add('IfcCartesianPoint', `(${corner.map(real)})`));
    const profile = add(
      'IfcArbitraryClosedProfileDef',
      '.AREA.,$',
      add('IfcPolyline', `(${points},${points[0]})`),
    );
    return add(
      'IfcExtrudedAreaSolid',
      profile,
      axes([0, 0, z]),
      add('IfcDirection', '(0.,0.,1.)'),
      real(height),
    );
  }
  function elementOf({ type, name, id, at = [0, 0, 0], size, opening, material }, floor) {
    const solid = size ? boxOf(at, size) : add('IfcSectionedSpine', '$,(),()');
    const body = add('IfcShapeRepresentation', context, "'Body','SweptSolid'", `(${solid})`);
    const shape = add('IfcProductDefinitionShape', '$,$', `(${body})`);
    const element = add(
      type,
      id ? `'${id}'` : guid(),
      `$,'${name}',$,$`,
      place(floor, [0, 0, 0]),
      shape,
      '$,$',
    );
    if (opening)
      relate(
        'IfcRelVoidsElement',
        element,
        elementOf({ type: 'IfcOpeningElement', name: 'Opening', ...opening }, floor),
      );
    if (material) relate('IfcRelAssociatesMaterial', `(${element})`, add('IfcMaterial', `'${material}',$,$`));
    return element;
  }
  for (const { name, elevation, elements } of storeys) {
    const floor = place(site, [0, 0, elevation]);
    const storey = add(
      'IfcBuildingStorey',
      guid(),
      `$,'${name}',$,$`,
      floor,
      '$,$,.ELEMENT.',
      real(elevation),
    );
    relate('IfcRelAggregates', building, `(${storey})`);
    relate(
      'IfcRelContainedInSpatialStructure',
      `(${elements.map((element) => elementOf(element, floor))})`,
      storey,
    );
  }
  const header = `FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('${schema}'));`;
  return `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\nDATA;\n${lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
}

const south = { type: 'IfcWallStandardCase', name: 'South', size: [5, 0.2, 3] };
const west = { type: 'IfcWall', name: 'West', at: [0, 0.2, 0], size: [0.2, 3.8, 3] };

/** Two walls in an L on three storeys. The ground floor has a doorway 1 m wide, and a pane that stands free. */
export const HOUSE = [
  { name: 'Upper', elevation: 3, elements: [south, west] },
  { name: 'Cellar', elevation: -3, elements: [south, west] },
  {
    name: 'Ground',
    elevation: 0,
    elements: [
      { ...south, opening: { at: [2, -0.1, 0], size: [1, 0.4, 2] } },
      { ...west, name: 'K\\X2\\00FC\\X0\\che', id: '2O2Fr$t4X7Zf8NOew3FKE5' },
      { type: 'IfcPlate', name: 'Pane', at: [2, 2, 0], size: [1, 0.1, 2], material: 'Clear glass' },
      { type: 'IfcSpace', name: 'Room', at: [0.2, 0.2, 0], size: [4.8, 3.8, 3] },
    ],
  },
];
