import { Group } from 'three'
import { expect, test } from 'vitest'
import { IDENTITY } from '../../src/geometry/pose.ts'
import { Veils } from '../../src/scene/veils.ts'
import { block, play } from '../support/script.ts'

const { body } = (await play([block('cube', [10, 10, 10])])).editor.state.model.system.instances.get('cube')!

test('a face and a ghost share one geometry, which outlasts a pause, and each draws only its own triangles', () => {
  const group = new Group()
  const veils = new Veils(group)
  const top = body.elements.find(({ type, direction }) => type === 'plane' && direction[2] > 0.9)
  veils.face(body, IDENTITY, top, 'red', 0.4)
  const { geometry } = group.children[0]
  for (let frame = 0; frame < 100; frame++) veils.finish()
  veils.face(body, IDENTITY, top, 'red', 0.4)
  veils.ghost(body, IDENTITY, 'red')
  const heightsOf = (veil) => {
    veil.onBeforeRender()
    const { start, count } = veil.geometry.drawRange
    return Array.from(geometry.index.array.subarray(start, start + count), (vertex) =>
      geometry.attributes.position.getZ(vertex),
    )
  }
  const [face, ghost] = group.children
  expect([face.geometry === geometry, ghost.geometry === geometry]).toEqual([true, true])
  expect([heightsOf(face), heightsOf(ghost).length]).toEqual([[10, 10, 10, 10, 10, 10], 36])
})
