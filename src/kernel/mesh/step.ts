import { pointAt } from '../../geometry/vector.ts'
import { LENGTH_UNITS, type LengthUnit } from '../../model/document.ts'
import { primitiveRecipe, type Recipe } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Kernel, ProductTree } from '../kernel.ts'
import { encodeString } from '../step/strings.ts'
import type { MeshShape } from './mesh-shape.ts'
import { weld } from './weld.ts'

const STAND_IN = primitiveRecipe({ shape: 'block', size: [1, 1, 1] })
const SCHEMA = 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }'
const PROTOCOL = "'international standard','ap242_managed_model_based_3d_engineering',2014"
/** From a product to its shape, each refers to the one before. */
const TO_SHAPE = [
  'PRODUCT_DEFINITION_FORMATION',
  'PRODUCT_DEFINITION(',
  'PRODUCT_DEFINITION_SHAPE',
  'SHAPE_DEFINITION_REP',
]

/** The text of each entity, by its number. */
type Records = Map<number, string>

const referencesIn = (record: string) =>
  Array.from(record.replaceAll(/'[^']*'/g, '').matchAll(/#(\d+)/g), ([, id]) => Number(id))

/** With enough digits for single precision, and the point that STEP wants in every real. */
const real = (value: number) =>
  Number(value.toPrecision(9))
    .toExponential()
    .replace(/^(-?\d)e/, '$1.e')
    .toUpperCase()

function triples(numbers: ArrayLike<number>, write: (value: number) => string | number): string {
  return Array.from(
    { length: numbers.length / 3 },
    (_, index) => `(${pointAt(numbers, index).map(write).join()})`,
  ).join(',\n')
}

/** The representation of each product's shape, by the product's name. */
function representationsIn(records: Records): Map<string, number> {
  const ofType = (type: string) => [...records].filter(([, record]) => record.startsWith(type))
  let names = new Map(ofType('PRODUCT(').map(([id, record]) => [id, /'([^']*)'/.exec(record)![1]!]))
  for (const type of TO_SHAPE) {
    const before = names
    names = new Map()
    for (const [id, record] of ofType(type)) {
      const name = before.get(referencesIn(record)[0]!)
      if (name !== undefined) names.set(id, name)
    }
  }
  return new Map(Array.from(names, ([id, name]) => [name, referencesIn(records.get(id)!)[1]!]))
}

/** Puts a mesh in the place of a stand-in's solid. It takes the solid's number, and with that its colour. */
function replace(records: Records, representation: number, shape: MeshShape, free: number, millimetres: number): void {
  const record = records.get(representation) ?? ''
  const solid = referencesIn(record).find((id) => records.get(id)?.startsWith('MANIFOLD_SOLID_BREP'))
  if (solid === undefined) throw new Refusal('The kernel could not write a mesh part as STEP.')
  const unwanted = new Set([solid])
  for (const id of unwanted) for (const next of referencesIn(records.get(id)!)) unwanted.add(next)
  for (const id of unwanted) records.delete(id)

  const { positions, indices } = weld(shape.mesh)
  const count = positions.length / 3
  const type = shape.bounding.length * 3 === shape.mesh.indices.length ? 'SOLID' : 'SHELL'
  records.set(representation, record.replace(/^\w+/, 'TESSELLATED_SHAPE_REPRESENTATION'))
  records.set(free, `COORDINATES_LIST('',${count},(${triples(positions, (value) => real(value / millimetres))}))`)
  records.set(free + 1, `TRIANGULATED_FACE('',#${free},${count},(),$,(),(${triples(indices, (index) => index + 1)}))`)
  records.set(solid, `TESSELLATED_${type}('',(#${free + 1}),$)`)
}

/**
 * Writes AP242, with a tessellated shape for each part that has one of `meshes`. The trimmed kernel cannot write those,
 * so it writes the tree with a stand-in for each, which is then replaced in the text.
 */
export async function writeStepWithMeshes(
  kernel: Pick<Kernel, 'writeStep'>,
  tree: ProductTree<Recipe>,
  meshes: readonly (MeshShape | undefined)[],
  unit: LengthUnit,
): Promise<Uint8Array> {
  // Names need not be unique, and may hold anything, so every part goes by its index until the end.
  const parts = tree.parts.map((part, index) => ({
    ...part,
    name: `[part:${index}]`,
    ...(meshes[index] && { shape: STAND_IN, faceColours: undefined }),
  }))
  const text = new TextDecoder().decode(await kernel.writeStep({ ...tree, parts }, unit))
  const [start, end] = [text.indexOf('\nDATA;') + '\nDATA;'.length, text.lastIndexOf('ENDSEC;')]
  const entities = text.slice(start, end).matchAll(/#(\d+)\s*=\s*((?:'[^']*'|[^';]+)*);/g)
  const records: Records = new Map(Array.from(entities, ([, id, record]) => [Number(id), record!]))
  const representations = representationsIn(records)
  const free = [...records.keys()].reduce((a, b) => Math.max(a, b)) + 1
  for (const [index, shape] of meshes.entries())
    if (shape) replace(records, representations.get(`[part:${index}]`)!, shape, free + 2 * index, LENGTH_UNITS[unit])

  const header = text.slice(0, start).replace(/FILE_SCHEMA\([^;]*;/, `FILE_SCHEMA(('${SCHEMA}'));`)
  const data = Array.from(records, ([id, record]) => `#${id} = ${record};`)
    .join('\n')
    .replaceAll(/(APPLICATION_PROTOCOL_DEFINITION\()[^#]*/g, `$1${PROTOCOL},`)
    .replaceAll(/'\[part:(\d+)\]'/g, (whole, index) => {
      const part = tree.parts[Number(index)]
      return part ? `'${encodeString(part.name)}'` : whole
    })
  return new TextEncoder().encode(`${header}\n${data}\n${text.slice(end)}`)
}
