import { readFileSync } from 'node:fs'
import { NodeIO } from '@gltf-transform/core'
import { expect, test } from 'vitest'
import { profileFiles } from '../../scripts/profile-files.ts'
import { sum } from '../../src/geometry/scalar.ts'

const files = await profileFiles()
const list = JSON.parse(files.get('profilesList.json'))

function modelsOf(name: string): string[] {
  const { path } = list[name]
  const { layouts } = JSON.parse(files.get(path))
  return ['left', 'right', 'none'].map((side) => path.replace('profile.json', layouts[side].assetPath))
}

test.each(Object.keys(list))('%s has a model for either hand or none, which one batch can draw', async (name) => {
  for (const path of modelsOf(name)) {
    const root = (await new NodeIO().readBinary(files.get(path))).getRoot()
    const pieces = root.listMeshes().flatMap((mesh) => mesh.listPrimitives())
    expect(new Set(pieces.map((piece) => piece.getMaterial())).size).toBe(1)
    expect(new Set(pieces.map((piece) => piece.listSemantics().sort().join())).size).toBe(1)
    expect(pieces.filter((piece) => !piece.getIndices())).toEqual([])
  }
})

test.each([
  ['meta-quest-touch-plus-v2', 'meta-quest-touch-plus'],
  ['oculus-touch-v2', 'oculus-touch'],
  ['pico-4', 'pico-4'],
  ['pico-neo3', 'generic-trigger-squeeze-thumbstick'],
  ['generic-hand', 'generic-fixed-hand'],
])('%s is drawn as %s', (name, drawn) => {
  const registry = 'node_modules/@webxr-input-profiles/assets/dist/profiles'
  const { fallbackProfileIds } = JSON.parse(readFileSync(`${registry}/${name}/profile.json`, 'utf8'))
  expect(modelsOf([name, ...fallbackProfileIds].find((id) => list[id]))[0]).toMatch(`${drawn}/`)
})

test('all that is kept for offline use is under 5 MB', () => {
  expect(sum([...files.values()].map(({ length }) => length))).toBeLessThan(5e6)
})
