import { describe, expect, test } from 'vitest'
import { findPorts } from '../../src/assembly/find-ports.ts'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { elementsOfType } from '../../src/geometry/body.ts'
import { isFace } from '../../src/geometry/element.ts'
import { toWorld } from '../../src/geometry/pose.ts'
import { rotate } from '../../src/geometry/rotation.ts'
import { cross, norm, Z_AXIS } from '../../src/geometry/vector.ts'
import { near } from '../support/matchers.ts'
import { box, fileOf, insideOut, openMesh, placedAt, polygonArea, rod, tube, turned } from '../support/meshes.ts'
import { forAll, randomPose } from '../support/properties.ts'
import { block, cylinder, drilled, sphere, subtract } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { exported } from '../support/step.ts'

const census = (body, wanted = isFace) =>
  body.elements.filter(wanted).reduce((counts, { type }) => ({ ...counts, [type]: (counts[type] ?? 0) + 1 }), {})
const arc = (centre, radius, from, to, steps) =>
  Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps).map((turns) => [
    Number((centre + radius * Math.cos(2 * Math.PI * turns)).toFixed(9)),
    Number((radius * Math.sin(2 * Math.PI * turns)).toFixed(9)),
  ])

async function throughStl(steps) {
  const editor = new Editor(kernel)
  await editor.run(openFile(fileOf('mesh.stl', await exported(steps, 'mesh.stl'))))
  return editor.state.model.system.instances.get('mesh-1').body
}

describe('faces', () => {
  test('a block has six planes, twelve lines and eight corners, however it lies', () =>
    forAll(10, async (random) => {
      const { body } = await openMesh(placedAt(randomPose(random), box([10, 20, 30])))
      expect(census(body, () => true)).toEqual({ plane: 6, line: 12, point: 8 })
      expect(body.volume).toBeCloseTo(6000, 1)
    }))

  test('a tube has a bore with its axis, rims and port, however it lies and however fine it is', () =>
    forAll(25, async (random) => {
      const [pose, sides] = [randomPose(random), random.pick([10, 12, 17, 32, 100, 360])]
      const [radius, height] = [random.between(1, 9), random.between(1, 40)]
      const { body } = await openMesh(placedAt(pose, tube(radius, 12, height, sides)))
      expect(census(body, () => true)).toEqual({ plane: 2, cylinder: 2, axis: 2, circle: 4 })
      const bore = elementsOfType(body, 'axis').find(({ hollow }) => hollow)
      expect([bore.radius, bore.length, ...bore.origin]).toEqual(
        near([radius, height, ...toWorld(pose, [0, 0, height / 2])], 1e-3),
      )
      expect(norm(cross(bore.direction, rotate(pose.rotation, Z_AXIS)))).toBeLessThan(1e-4)
      expect(norm(cross(bore.direction, elementsOfType(body, 'plane')[0].direction))).toBeLessThan(1e-12)
      expect(findPorts(body).map(({ concept }) => concept)).toContain('through hole')
    }))

  test.each([6, 8])('a prism of %i sides is no cylinder', async (sides) => {
    const { body } = await openMesh(rod(10, 5, sides))
    expect(census(body)).toEqual({ plane: sides + 2 })
    expect(body.volume).toBeCloseTo(5 * polygonArea(10, sides), 3)
  })

  test('a flat on a shaft stays a flat', async () => {
    const flattened = rod(10, 30, 72).map((corners) =>
      corners.map(([x, y, z]) => [Math.min(x, 10 * Math.cos(Math.PI / 12)), y, z]),
    )
    expect(census((await openMesh(flattened)).body)).toEqual({ plane: 3, cylinder: 1 })
  })

  test('a chamfer is a cone and a ball a sphere, but no band of a torus is either', () =>
    forAll(4, async (random) => {
      const facesOf = async (outline) =>
        census((await openMesh(placedAt(randomPose(random), turned(outline, 32)))).body)
      const chamfered = [0, 8, 8, 6, 0].map((radius, i) => [radius, [0, 0, 18, 20, 20][i]])
      expect(await facesOf(chamfered)).toEqual({ plane: 2, cylinder: 1, cone: 1 })
      expect(await facesOf(arc(0, 10, -0.25, 0.25, 15))).toEqual({ sphere: 1 })
      expect(await facesOf(arc(20, 5, 0, 1, 20))).toEqual({ surface: 1 })
    }))

  test.each([
    [
      'a drilled plate',
      drilled(
        'a',
        [60, 40, 5],
        3,
        [-20, 0, 20].map((x) => [x, 5]),
      ),
      { plane: 6, cylinder: 3 },
    ],
    [
      'a rounded block',
      [
        block('a', [40, 30, 20]),
        {
          do: 'fillet',
          part: 'a',
          edges: [
            [20, 15, 10],
            [20, -15, 10],
          ],
          radius: 5,
        },
      ],
      { plane: 6, cylinder: 2 },
    ],
    [
      'a cross-drilled shaft',
      [cylinder('a', 10, 40), cylinder('b', 4, 40, [0, 20, 20], [1, 0, 0, 90]), subtract('a', 'b')],
      { plane: 2, cylinder: 2 },
    ],
    ['a socket', [block('a', [40, 40, 20]), sphere('b', 10, [0, 0, 20]), subtract('a', 'b')], { plane: 6, sphere: 1 }],
  ])('%s has the same faces after a trip through STL', async (_, steps, faces) => {
    expect(census(await throughStl(steps))).toEqual(faces)
  })

  test('round figures come back exactly, and so do the ids', async () => {
    const plate = drilled('a', [60, 40, 5], 3.2, [[12.3, -7.7]])
    const [body, again] = [await throughStl(plate), await throughStl(plate)]
    expect(elementsOfType(body, 'axis')).toMatchObject([{ radius: 3.2, length: 5, origin: [12.3, -7.7, 2.5] }])
    expect(again.elements).toEqual(body.elements)
  })
})

describe('volume', () => {
  const [OUTER, INNER] = [box([10, 10, 10]), box([2, 3, 4], [3, 3, 3])]
  const HOLLOW = [...OUTER, ...insideOut(INNER)]

  test.each([
    ['inside out', insideOut(OUTER), 1000, /faced inwards/],
    ['with a cavity', HOLLOW, 976, /^$/],
    ['with a cavity, and inside out', insideOut(HOLLOW), 976, /faced inwards/],
    ['with one of two bodies inside out', [...OUTER, ...insideOut(box([2, 3, 4], [20, 0, 0]))], 1024, /faced inwards/],
    ['of bodies that share a face', [...OUTER, ...box([10, 10, 10], [10, 0, 0])], 2000, /^$/],
    ['of bodies that share an edge', [...OUTER, ...box([10, 10, 10], [10, 10, 0])], 2000, /^$/],
    ['with every triangle twice', [...OUTER, ...OUTER], 1000, /^$/],
    ['with a triangle missing', OUTER.slice(1), 0, /is open, so it is a surface/],
    ['of a sheet with two sides', [OUTER[0], OUTER[0].toReversed()], 0, /is a surface/],
    ['of a solid beside a surface', [...OUTER, ...box([2, 3, 4], [20, 0, 0]).slice(1)], 1000, /open surfaces beside/],
  ])('of a mesh %s', (_, triangles, volume, warning) =>
    forAll(3, async (random) => {
      const { body, warnings } = await openMesh(placedAt(randomPose(random), triangles))
      expect([body.volume]).toEqual(near([volume], 0.05))
      expect(warnings.join()).toMatch(warning)
    }),
  )

  test('is right whichever triangles are turned over', () =>
    forAll(10, async (random) => {
      const muddled = tube(3, 8, 5, 24).map((corners) => (random.pick([true, false]) ? corners : corners.toReversed()))
      expect((await openMesh(muddled)).body.volume).toBeCloseTo(5 * (polygonArea(8, 24) - polygonArea(3, 24)), 2)
    }))

  test('is found where rounding has left cracks', () =>
    forAll(5, async (random) => {
      const cracked = OUTER.map((corners) =>
        corners.map((corner) => corner.map((value) => value + random.between(-2e-5, 2e-5))),
      )
      expect((await openMesh(cracked)).body.volume).toBeCloseTo(1000, 1)
    }))

  test.each([
    ['cross', box([10, 10, 10], [5, 5, 5])],
    ['lie one in the other', INNER],
  ])('is not to be trusted where bodies %s', async (_, other) => {
    const { body, warnings } = await openMesh([...OUTER, ...other])
    expect([body.valid, warnings]).toEqual([false, [expect.stringContaining('overlaps itself')]])
  })
})
