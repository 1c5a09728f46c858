import { Matrix4 } from 'three'
import { memoised } from '../../geometry/memo.ts'
import { Refusal } from '../../model/refusal.ts'
import { isZip, unzip } from '../archive.ts'
import { mainColour, type Scene, type SceneNode, type SourceMesh } from './scene.ts'
import { type ObjectSettings, parseSlicerSettings, SLICER_SETTINGS } from './slicer-settings.ts'
import { type ModelObject, parseModelFile, type Use } from './three-mf-model.ts'
import { eachElement } from './xml.ts'

const RELATIONSHIPS = '_rels/.rels'
const NOT_PRINTED = 'Its supports, modifiers and negative volumes were left out, and cut nothing.'

/** The names of a package's files ignore case, and may or may not be escaped. */
function keyOf(path: string): string {
  const plain = path.replaceAll('\\', '/').replace(/^\.?\//, '')
  try {
    return decodeURIComponent(plain).toLowerCase()
  } catch {
    return plain.toLowerCase()
  }
}

function mainPathIn(relationships: Uint8Array | undefined): string {
  let path = '3D/3dmodel.model'
  if (relationships)
    eachElement(RELATIONSHIPS, relationships, (_, { Type, Target }) => {
      if (Target && Type?.endsWith('/3dmodel')) path = Target
    })
  return path
}

function meshesOf(
  object: ModelObject,
  name: string,
  settings: ObjectSettings | undefined,
  warnings: Set<string>,
): SourceMesh[] {
  const { positions, indices } = object
  if (indices.length === 0) return []
  const colour = mainColour(name, object.colours, warnings)
  const runs = settings?.volumes.filter(({ first, last }) => first <= last) ?? []
  if (runs.length < 2) return [{ name, colour, positions, indices }]
  if (runs.some(({ isPrinted }) => !isPrinted)) warnings.add(NOT_PRINTED)
  return runs
    .filter(({ isPrinted }) => isPrinted)
    .map((run) => ({
      name: run.name || name,
      colour,
      positions,
      indices: indices.slice(3 * run.first, 3 * run.last + 3),
    }))
}

export function threeMfScene(bytes: Uint8Array, title: string): Scene {
  if (!isZip(bytes)) throw new Refusal('This is not a 3MF file: it is not a zip.')
  const isWanted = (key: string) => key === RELATIONSHIPS || key.endsWith('.model') || SLICER_SETTINGS.test(key)
  const entries = new Map(
    Array.from(
      unzip(bytes, (name) => isWanted(keyOf(name))),
      ([path, data]) => [keyOf(path), { path, data }],
    ),
  )
  const parsed = memoised(({ path, data }: { path: string; data: Uint8Array }) => parseModelFile(path, data))
  const modelAt = (path: string) => {
    const entry = entries.get(keyOf(path))
    if (!entry) throw new Refusal(`This is not a whole 3MF file: it has no ${path}.`)
    return parsed(entry)
  }
  const mainPath = mainPathIn(entries.get(RELATIONSHIPS)?.data)
  const main = modelAt(mainPath)
  const config = [...entries].find(([key]) => SLICER_SETTINGS.test(key))?.[1]
  const settingsOf = config && parseSlicerSettings(config.path, config.data)
  const warnings = new Set<string>()
  const meshes = new Map<ModelObject, SourceMesh[]>()

  function nodesOf(
    { id, path: other, matrix }: Use,
    from: string,
    fallback: string,
    outer?: ObjectSettings,
  ): SceneNode[] {
    const path = other ?? from
    const model = modelAt(path)
    const object = model.objects.get(id)
    if (!object) throw new Refusal(`It places the object ${JSON.stringify(id)}, which is not in the file.`)
    const volume = outer?.volumes.find((each) => each.id === id)
    if (volume?.isPrinted === false || object.type?.endsWith('support')) {
      warnings.add(NOT_PRINTED)
      return []
    }
    const settings = model === main ? settingsOf?.get(id) : undefined
    const name = settings?.name || volume?.name || object.name || fallback
    if (!meshes.has(object)) meshes.set(object, meshesOf(object, name, settings, warnings))
    const ratio = model.unit / modelAt(from).unit
    return [
      {
        source: object,
        name,
        matrix: new Matrix4().makeScale(ratio, ratio, ratio).premultiply(matrix),
        meshes: meshes.get(object),
        children: () => object.components.flatMap((use) => nodesOf(use, path, name, settings)),
      },
    ]
  }
  const roots = main.items.flatMap((item) => nodesOf(item, mainPath, title))
  return { roots, matrix: new Matrix4().makeScale(main.unit, main.unit, main.unit), warnings }
}
