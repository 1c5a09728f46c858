import { readFileSync } from 'node:fs'
import { NodeIO } from '@gltf-transform/core'

const REGISTRY = 'node_modules/@webxr-input-profiles/assets/dist/profiles'
const TEXTURED = ['meta-quest-touch-plus', 'meta-quest-touch-pro', 'oculus-touch-v3']
/** These go without their textures, which are most of their size: 12 MB for a pair of Index controllers. */
const PLAIN = [
  'oculus-touch',
  'valve-index',
  'htc-vive',
  'pico-4',
  'generic-trigger-squeeze-thumbstick',
  'generic-fixed-hand',
]
/** A hand with no joints is drawn in one pose. */
const ALIASES = { 'generic-hand': 'generic-fixed-hand', 'generic-hand-select': 'generic-fixed-hand' }
const JOINTED_HANDS = ['generic-hand/left.glb', 'generic-hand/right.glb']

const registered = (path: string) => readFileSync(`${REGISTRY}/${path}`)

/** The same shape and moving parts, all in one grey. */
async function plain(model: Uint8Array): Promise<Uint8Array> {
  const io = new NodeIO()
  const document = await io.readBinary(model)
  const root = document.getRoot()
  for (const look of [...root.listMaterials(), ...root.listTextures()]) look.dispose()
  const grey = document
    .createMaterial()
    .setBaseColorFactor([0.2, 0.21, 0.23, 1])
    .setMetallicFactor(0)
    .setRoughnessFactor(0.6)
  for (const primitive of root.listMeshes().flatMap((mesh) => mesh.listPrimitives())) {
    primitive.setMaterial(grey)
    for (const semantic of primitive.listSemantics())
      if (semantic !== 'POSITION' && semantic !== 'NORMAL') primitive.getAttribute(semantic)!.dispose()
  }
  return io.writeBinary(document)
}

/**
 * The files under `profiles/`, by path. The list names only profiles whose models are there, so the search through a
 * source's profiles, from the most exact, passes over the others and ends at the generic one.
 */
export async function profileFiles(): Promise<Map<string, Uint8Array | string>> {
  const files = new Map<string, Uint8Array | string>(JOINTED_HANDS.map((path) => [path, registered(path)]))
  const shipped = [...TEXTURED, ...PLAIN]
  for (const id of shipped) {
    const profile = JSON.parse(String(registered(`${id}/profile.json`)))
    const layouts: Record<string, { assetPath: string }> = profile.layouts
    // A make with a model for neither hand in particular needs only that one.
    for (const layout of Object.values(layouts)) layout.assetPath = (layouts.none ?? layout).assetPath
    layouts.none ??= layouts.right!
    files.set(`${id}/profile.json`, JSON.stringify(profile))
    for (const path of new Set(Object.values(layouts).map(({ assetPath }) => `${id}/${assetPath}`)))
      files.set(path, PLAIN.includes(id) ? await plain(registered(path)) : registered(path))
  }
  const names = [...shipped.map((id) => [id, id]), ...Object.entries(ALIASES)]
  const list = Object.fromEntries(names.map(([name, id]) => [name, { path: `${id}/profile.json` }]))
  return files.set('profilesList.json', JSON.stringify(list))
}
