import { eachElement } from './xml.ts'

/** One volume of a slicer's object: a component by its `id`, or a run of its triangles. */
export interface Volume {
  readonly id: string | undefined
  readonly first: number
  readonly last: number
  name?: string
  /** False for a modifier, a negative volume, or a blocker or enforcer of supports. */
  isPrinted: boolean
}

export interface ObjectSettings {
  name?: string
  readonly volumes: Volume[]
}

/** Where PrusaSlicer, and Bambu Studio and OrcaSlicer, say what the objects are called and what their volumes are for. */
export const SLICER_SETTINGS = /^metadata\/(slic3r_pe_model|model_settings)\.config$/i

/** By the ids of the objects in the main model file. */
export function parseSlicerSettings(path: string, bytes: Uint8Array): Map<string, ObjectSettings> {
  const objects = new Map<string, ObjectSettings>()
  let object: ObjectSettings = { volumes: [] }
  eachElement(path, bytes, (name, { id, key, value, subtype = 'normal_part', firstid, lastid }, parent) => {
    const volume = parent === 'part' || parent === 'volume' ? object.volumes.at(-1) : undefined
    if (name === 'object') objects.set(id ?? '', (object = { volumes: [] }))
    else if (name === 'part' || name === 'volume')
      object.volumes.push({ id, first: Number(firstid), last: Number(lastid), isPrinted: subtype === 'normal_part' })
    else if (key === 'name' && parent === 'object') object.name = value?.trim()
    else if (key === 'name' && volume) volume.name = value?.trim()
    else if (key === 'volume_type' && volume) volume.isPrinted = value === 'ModelPart'
  })
  return objects
}
