import { Matrix4 } from 'three'
import { Refusal } from '../../model/refusal.ts'
import { checkTriangles } from './scene.ts'
import { type Attributes, eachElement, extended } from './xml.ts'

const UNITS = new Map(
  Object.entries({ micron: 1e-3, millimeter: 1, centimeter: 10, inch: 25.4, foot: 304.8, meter: 1000 }),
)
/** What these extensions describe is not in the triangles, so a file that needs one would come out wrong. */
const UNREAD = /beamlattice|booleanoperations|displacement|volumetric|implicit|securecontent/i

/** A build item, or a component of an object. `path` is the model file that has the object, if it is another. */
export interface Use {
  readonly id: string
  readonly path: string | undefined
  readonly matrix: Matrix4
}

export interface ModelObject {
  readonly name: string | undefined
  readonly type: string | undefined
  readonly positions: number[]
  readonly indices: number[]
  /** How many triangles have each colour. */
  readonly colours: Map<string | undefined, number>
  readonly components: Use[]
}

export interface ModelFile {
  /** In millimetres. */
  readonly unit: number
  readonly objects: ReadonlyMap<string, ModelObject>
  readonly items: readonly Use[]
}

const numberIn = (text: string | undefined) => (text?.trim() ? Number(text) : Number.NaN)

function useOf(attributes: Attributes): Use {
  const numbers = (attributes.transform?.trim() || '1 0 0 0 1 0 0 0 1 0 0 0').split(/\s+/).map(Number)
  if (numbers.length !== 12) throw new Refusal('A transform in it does not have twelve numbers.')
  const columns = [0, 1, 2, 3].flatMap((column) => [...numbers.slice(3 * column, 3 * column + 3), Number(column === 3)])
  return { id: attributes.objectid ?? '', path: extended(attributes, 'path'), matrix: new Matrix4().fromArray(columns) }
}

function unitOf(model: Attributes): number {
  const needed = (model.requiredextensions ?? '').split(/\s+/).map((prefix) => model[`xmlns:${prefix}`] ?? '')
  const unread = UNREAD.exec(needed.join())
  if (unread) throw new Refusal(`It needs the 3MF extension "${unread[0]}", which Mortise cannot read.`)
  const unit = UNITS.get(model.unit?.toLowerCase() ?? 'millimeter')
  if (!unit) throw new Refusal(`Its unit, ${JSON.stringify(model.unit)}, is not one of 3MF's.`)
  return unit
}

export function parseModelFile(path: string, bytes: Uint8Array): ModelFile {
  const objects = new Map<string, ModelObject>()
  const items: Use[] = []
  const palettes = new Map<string | undefined, (string | undefined)[]>()
  let palette: (string | undefined)[] = []
  let object: (ModelObject & Pick<Attributes, 'pid' | 'pindex'>) | undefined
  let [unit, triangles] = [1, 0]
  eachElement(path, bytes, (name, own, parent) => {
    if (name === 'vertex' && parent === 'vertices')
      object?.positions.push(numberIn(own.x), numberIn(own.y), numberIn(own.z))
    else if (name === 'triangle' && parent === 'triangles' && object) {
      checkTriangles(++triangles)
      object.indices.push(numberIn(own.v1), numberIn(own.v2), numberIn(own.v3))
      const colour = palettes.get(own.pid ?? object.pid)?.[Number(own.p1 ?? object.pindex ?? 0)]
      object.colours.set(colour, (object.colours.get(colour) ?? 0) + 1)
    } else if (name === 'object') {
      const { id = '', type, pid, pindex } = own
      object = {
        name: own.name?.trim(),
        type,
        pid,
        pindex,
        positions: [],
        indices: [],
        colours: new Map(),
        components: [],
      }
      objects.set(id, object)
    } else if (name === 'component') object?.components.push(useOf(own))
    else if (name === 'item' && parent === 'build') items.push(useOf(own))
    else if (name === 'basematerials' || name === 'colorgroup') palettes.set(own.id, (palette = []))
    else if (name === 'base' || name === 'color')
      palette.push(/^#[\da-f]{6}/i.exec(own.displaycolor ?? own.color ?? '')?.[0].toLowerCase())
    else if (name === 'model' && parent === undefined) unit = unitOf(own)
  })
  return { unit, objects, items }
}
