import { readFile } from '../../src/files/formats.ts'
import { toWorld } from '../../src/geometry/pose.ts'
import { recipeOf } from '../../src/model/recipe.ts'
import { kernel } from './shared.ts'

const reals = (numbers) =>
  `(${numbers.map((value) =>
    value
      .toExponential()
      .toUpperCase()
      .replace(/^(-?\d)E/, '$1.E'),
  )})`
const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
]
const NORMALS = [
  [0, 0, -1],
  [0, 0, 1],
  [0, -1, 0],
  [0, 1, 0],
  [-1, 0, 0],
  [1, 0, 0],
]
const cornersOf = (size, at) =>
  Array.from({ length: 8 }, (_, bits) => size.map((side, axis) => at[axis] + side * ((bits >> axis) & 1)))

/** Writes STEP entity by entity, for constructs that the kernel's writer never makes. */
export class StepText {
  lines: string[] = []
  add = (entity) => `#${this.lines.push(`#${this.lines.length + 1}=${entity};`)}`
  application = this.add("APPLICATION_CONTEXT('')")
  millimetre = this.add('(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))')
  point = (at) => this.add(`CARTESIAN_POINT('',${reals(at)})`)
  direction = (along) => (along ? this.add(`DIRECTION('',${reals(along)})`) : '$')
  frame = (at = [0, 0, 0], z?, x?) =>
    this.add(`AXIS2_PLACEMENT_3D('',${this.point(at)},${this.direction(z)},${this.direction(x)})`)

  operator({ at = [0, 0, 0], x, y, z, scale }) {
    const [first, second, third] = [x, y, z].map(this.direction)
    return this.add(
      `CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',${first},${second},${this.point(at)},${scale ? reals([scale]).slice(1, -1) : '$'},${third})`,
    )
  }

  context(unit = 'mm') {
    const inch = () =>
      this.add(
        `(CONVERSION_BASED_UNIT('INCH',${this.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${this.millimetre})`)}) LENGTH_UNIT() NAMED_UNIT(${this.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)')}))`,
      )
    const length = {
      mm: () => this.millimetre,
      in: inch,
      m: () => this.add('(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.))'),
    }[unit]()
    const angle = this.add('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))')
    return this.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle})) REPRESENTATION_CONTEXT('',''))`,
    )
  }

  representation = (items, unit?) => this.add(`SHAPE_REPRESENTATION('',(${items}),${this.context(unit)})`)

  block(size = [10, 20, 30], at = [0, 0, 0]) {
    const corners = cornersOf(size, at)
    const points = corners.map(this.point)
    const faces = QUADS.map((quad, index) => {
      const bound = this.add(
        `FACE_OUTER_BOUND('',${this.add(`POLY_LOOP('',(${quad.map((i) => points[i]).join()}))`)},.T.)`,
      )
      return this.add(
        `FACE_SURFACE('',(${bound}),${this.add(`PLANE('',${this.frame(corners[quad[0]], NORMALS[index])})`)},.T.)`,
      )
    })
    return { faces, solid: this.add(`FACETED_BREP('',${this.add(`CLOSED_SHELL('',(${faces.join()}))`)})`) }
  }

  /** A block of triangles: listed one by one, or as strips and fans through a table of indices. */
  mesh({ size = [10, 20, 30], at = [0, 0, 0], link = '$', complex = false } = {}) {
    const list = this.add(`COORDINATES_LIST('',8,(${cornersOf(size, at).map(reals).join()}))`)
    const rows = (lists, from) => `(${lists.map((each) => `(${each.map(from)})`)})`
    const backwards = (corner) => 8 - corner
    const strips = QUADS.slice(0, 3).map(([a, b, c, d]) => [a, b, d, c])
    const triangles = QUADS.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ])
    const face = complex
      ? `COMPLEX_TRIANGULATED_FACE('',${list},8,(),$,(8,7,6,5,4,3,2,1),${rows(strips, backwards)},${rows(QUADS.slice(3), backwards)})`
      : `TRIANGULATED_FACE('',${list},8,(),$,(),${rows(triangles, (corner) => corner + 1)})`
    return this.add(`TESSELLATED_SOLID('',(${this.add(face)}),${link})`)
  }

  describe = (owner, representation) => this.add(`SHAPE_DEFINITION_REPRESENTATION(${owner},${representation})`)

  product(name, items: string[] = [], unit?) {
    const product = this.add(`PRODUCT('','${name}','',(${this.add(`PRODUCT_CONTEXT('',${this.application},'')`)}))`)
    const formation = this.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)
    const definition = this.add(
      `PRODUCT_DEFINITION('','',${formation},${this.add(`PRODUCT_DEFINITION_CONTEXT('',${this.application},'')`)})`,
    )
    const origin = this.frame()
    const representation = this.representation([origin, ...items], unit)
    const shape = this.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)
    this.describe(shape, representation)
    return { definition, shape, origin, representation }
  }

  use(parent, child) {
    const usage = this.add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${parent.definition},${child.definition},$)`)
    return { usage, shape: this.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`) }
  }

  /** Uses a product at a frame, or by an operator. `reversed` relates the parent to the child instead. */
  place(parent, child, { frame = this.frame(), operator = '', reversed = false } = {}) {
    const use = this.use(parent, child)
    const ordered = (pair) => (reversed ? pair.reverse() : pair)
    const move = operator || this.add(`ITEM_DEFINED_TRANSFORMATION('','',${ordered([child.origin, frame])})`)
    const relationship = this.add(
      `(REPRESENTATION_RELATIONSHIP('','',${ordered([child.representation, parent.representation])}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move}) SHAPE_REPRESENTATION_RELATIONSHIP())`,
    )
    this.add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relationship},${use.shape})`)
    return { ...use, relationship }
  }

  mapped = ({ origin, representation }, target) =>
    this.add(`MAPPED_ITEM('',${this.add(`REPRESENTATION_MAP(${origin},${representation})`)},${target})`)

  surfaceStyle(colour, transparency = 0) {
    const fill = this.add(`FILL_AREA_STYLE_COLOUR('',${this.add(`DRAUGHTING_PRE_DEFINED_COLOUR('${colour}')`)})`)
    const area = this.add(`SURFACE_STYLE_FILL_AREA(${this.add(`FILL_AREA_STYLE('',(${fill}))`)})`)
    const rendering = this.add(
      `SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,$,(${this.add(`SURFACE_STYLE_TRANSPARENT(${transparency.toFixed(2)})`)}))`,
    )
    return this.add(`SURFACE_STYLE_USAGE(.BOTH.,${this.add(`SURFACE_SIDE_STYLE('',(${area},${rendering}))`)})`)
  }

  assignment = (colour, transparency?) =>
    this.add(`PRESENTATION_STYLE_ASSIGNMENT((${this.surfaceStyle(colour, transparency)}))`)
  paint = (item, colour, transparency?) =>
    this.add(`STYLED_ITEM('',(${this.assignment(colour, transparency)}),${item})`)

  /** Says that another file goes with a product. */
  attach({ definition }, path) {
    const file = this.add(`DOCUMENT_FILE('${path}','',$,${this.add("DOCUMENT_TYPE('')")},'',$)`)
    this.add(`APPLIED_DOCUMENT_REFERENCE(${file},'',(${definition}))`)
    return file
  }

  get text() {
    return `ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;\n${this.lines.join('\n')}\nENDSEC;END-ISO-10303-21;`
  }

  get bytes() {
    return Buffer.from(this.text, 'latin1')
  }
}

/** Each instance of what was read, with its name, colour, volume and centroid in the world. */
export async function readOut(source, options?) {
  const { document, warnings } = await readFile(
    source instanceof StepText ? { name: 'a.step', bytes: source.bytes } : source,
    kernel,
    options,
  )
  const instances = []
  for (const { part, pose, colour, hidden = false } of document.instances.values()) {
    const { volume, centroid, valid } = await kernel.build(recipeOf(document, part))
    const row = document.parts.get(part)
    instances.push({
      name: row.name,
      colour: colour ?? row.colour,
      hidden,
      volume,
      valid,
      centroid: toWorld(pose, centroid),
    })
  }
  return { document, warnings, instances }
}
