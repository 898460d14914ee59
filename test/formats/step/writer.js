/**
 * Writes STEP. A product is a cylinder along z, `{ name, radius, height, color, topColor }`, or an assembly,
 * `{ name, children: [[product, [x, y, z]]] }`. In place of a cylinder, `items(tools)` may write a product's bodies.
 * A child's third member may give the directions of its z and x axes.
 */
export function stepOf(root, { inches = false } = {}) {
  const lines = [];
  const add = (entity) => `#${lines.push(`#${lines.length + 1} = ${entity};`)}`;
  const real = (value) => value.toFixed(4);
  const point = (xyz) => add(`CARTESIAN_POINT('',(${xyz.map(real)}))`);
  const [alongX, alongZ] = ['1.,0.,0.', '0.,0.,1.'].map((xyz) => add(`DIRECTION('',(${xyz}))`));
  const direction = (xyz) => add(`DIRECTION('',(${xyz.map(real)}))`);
  const axes = (xyz, turn) =>
    add(`AXIS2_PLACEMENT_3D('',${point(xyz)},${turn?.map(direction) ?? [alongZ, alongX]})`);
  const origin = axes([0, 0, 0]);

  const millimetre = add('(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))');
  const inch = add(
    `(CONVERSION_BASED_UNIT('INCH',${add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${millimetre})`)}) LENGTH_UNIT() NAMED_UNIT(${add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)')}))`,
  );
  const radian = add('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))');
  const space = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${inches ? inch : millimetre},${radian})) REPRESENTATION_CONTEXT('',''))`,
  );
  const application = add("APPLICATION_CONTEXT('design')");

  const styled = [];
  function paint(item, color) {
    const wrappers = [
      "FILL_AREA_STYLE_COLOUR('',@)",
      "FILL_AREA_STYLE('',(@))",
      'SURFACE_STYLE_FILL_AREA(@)',
      "SURFACE_SIDE_STYLE('',(@))",
      'SURFACE_STYLE_USAGE(.BOTH.,@)',
      'PRESENTATION_STYLE_ASSIGNMENT((@))',
      `STYLED_ITEM('',(@),${item})`,
    ];
    if (color)
      styled.push(
        wrappers.reduce(
          (inner, outer) => add(outer.replace('@', inner)),
          add(`COLOUR_RGB('',${color.map(real)})`),
        ),
      );
    return item;
  }

  function cylinder({ radius, height, color, topColor }) {
    const vertices = [0, height].map((z) => add(`VERTEX_POINT('',${point([radius, 0, z])})`));
    const edge = (from, to, curve) => add(`EDGE_CURVE('',${from},${to},${add(curve)},.T.)`);
    const [low, high] = [0, height].map((z, i) =>
      edge(vertices[i], vertices[i], `CIRCLE('',${axes([0, 0, z])},${real(radius)})`),
    );
    const seam = edge(...vertices, `LINE('',${point([radius, 0, 0])},${add(`VECTOR('',${alongZ},1.)`)})`);
    function face(surface, sense, ...edges) {
      const loop = add(`EDGE_LOOP('',(${edges.map((use) => add(`ORIENTED_EDGE('',*,*,${use})`))}))`);
      return add(`ADVANCED_FACE('',(${add(`FACE_BOUND('',${loop},.T.)`)}),${add(surface)},${sense})`);
    }
    const faces = [
      face(
        `CYLINDRICAL_SURFACE('',${origin},${real(radius)})`,
        '.T.',
        `${low},.T.`,
        `${seam},.T.`,
        `${high},.F.`,
        `${seam},.F.`,
      ),
      face(`PLANE('',${origin})`, '.F.', `${low},.F.`),
      paint(face(`PLANE('',${axes([0, 0, height])})`, '.T.', `${high},.T.`), topColor),
    ];
    return paint(add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`), color);
  }

  const written = new Map();
  function write(product) {
    if (written.has(product)) return written.get(product);
    const { name, children = [] } = product;
    const item = add(
      `PRODUCT('${name}','${name}','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
    );
    const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
    const definition = add(
      `PRODUCT_DEFINITION('design','',${add(`PRODUCT_DEFINITION_FORMATION('','',${item})`)},${stage})`,
    );
    const places = children.map(([, xyz, turn]) => axes(xyz, turn));
    const shape = product.children
      ? add(`SHAPE_REPRESENTATION('',(${[origin, ...places]}),${space})`)
      : product.items
        ? add(
            `SHAPE_REPRESENTATION('',(${[origin, ...product.items({ add, point, axes, paint, cylinder, space })]}),${space})`,
          )
        : add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${origin},${cylinder(product)}),${space})`);
    const shapeOf = (what) => add(`PRODUCT_DEFINITION_SHAPE('','',${what})`);
    add(`SHAPE_DEFINITION_REPRESENTATION(${shapeOf(definition)},${shape})`);
    written.set(product, { definition, shape });
    children.forEach(([child], i) => {
      const inner = write(child);
      const move = add(`ITEM_DEFINED_TRANSFORMATION('','',${origin},${places[i]})`);
      const link = add(
        `(REPRESENTATION_RELATIONSHIP('','',${inner.shape},${shape}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move}) SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      const use = add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('${i}','','',${definition},${inner.definition},$)`);
      add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${link},${shapeOf(use)})`);
    });
    return written.get(product);
  }
  write(root);
  if (styled.length) add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${styled}),${space})`);

  const header =
    "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";
  return `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\nDATA;\n${lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
}
