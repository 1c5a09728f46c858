import { writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { hasSlicer, slicedObjects } from '../../scripts/slicer.mjs'
import { countOpenEdges, manifoldOf } from '../../src/files/export/manifold.ts'
import { welded } from '../../src/files/export/welding.ts'
import { WRITERS } from '../../src/files/writers.ts'
import { compose, IDENTITY } from '../../src/geometry/pose.ts'
import { pointAt } from '../../src/geometry/vector.ts'
import { withRows } from '../../src/model/document.ts'
import { scratchFolder } from '../support/command.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { soundnessOf, stlTriangles, threeMfText, threeMfTriangles } from '../support/printed.ts'
import { forAll, randomPose } from '../support/properties.ts'
import { block, cylinder, play, sphere, subtract, unite } from '../support/script.ts'
import { hasShared, kernel, openSample } from '../support/shared.ts'

const cube = (id, at) => block(id, [10, 10, 10], at)
const lying = (id, at) => cylinder(id, 5, 40, at, [0, 1, 0, 90])
const PIPE = cylinderVolume(5, 40)

const SHAPES = {
  'crossing pipes': [[cylinder('a', 5, 40), lying('b', [-20, 0, 20]), unite('a', 'b')], 2 * PIPE - (16 * 125) / 3],
  'a pipe with an equal cross bore': [
    [cylinder('a', 5, 40), lying('b', [-20, 0, 20]), subtract('a', 'b')],
    PIPE - 2000 / 3,
  ],
  'tangent pipes': [[cylinder('a', 5, 40), cylinder('b', 5, 40, [10, 0, 0]), unite('a', 'b')], 2 * PIPE],
  'bodies that share an edge': [[cube('a'), cube('b', [10, 10, 0]), unite('a', 'b')], 2000],
  'bodies that share a point': [[cube('a'), cube('b', [10, 10, 10]), unite('a', 'b')], 2000],
  'a solid whose pockets share an edge': [
    [block('a', [40, 40, 30]), cube('b', [5, 5, 10]), cube('c', [-5, -5, 10]), subtract('a', 'b'), subtract('a', 'c')],
    46_000,
  ],
  'a hole tangent to a wall': [
    [block('a', [20, 20, 40]), cylinder('b', 5, 40, [5, 0, 0]), subtract('a', 'b')],
    16_000 - PIPE,
  ],
  'instances that share a face': [[cube('a'), cube('b', [10, 0, 0]), cube('c', [0, 0, 10])], 3000],
  'instances in one place': [['a', 'b', 'c', 'd'].map((id) => cube(id)), 4000],
  'a pin in its hole': [
    [block('a', [20, 20, 40]), cylinder('b', 5, 40), subtract('a', 'b'), cylinder('c', 5, 40)],
    16_000,
  ],
}

const movedBy = (document, motion) =>
  withRows(document, {
    instances: [...document.instances.values()].map((each) => ({ ...each, pose: compose(motion, each.pose) })),
  })

async function expectVolume(document, volume, options?) {
  for (const [extension, read] of [
    ['.stl', stlTriangles],
    ['.3mf', threeMfTriangles],
  ]) {
    const { bytes, warnings } = await WRITERS[extension](document, kernel, 'part', options)
    const found = soundnessOf(read(bytes))
    expect([extension, found.faults, warnings]).toEqual([extension, 0, []])
    expect(found.volume / volume).toBeCloseTo(1, 2)
  }
}

describe.each(Object.entries(SHAPES))('the mesh of %s', (_, [steps, volume]) => {
  test('has two triangles to each edge and keeps its volume, in any frame', async () => {
    const { document } = await play(steps)
    await expectVolume(document, volume)
    await forAll(2, (random) => expectVolume(movedBy(document, randomPose(random)), volume, { deflection: 0.01 }))
  })

  test.skipIf(!hasSlicer())('needs no repair in PrusaSlicer (needs prusa-slicer)', async () => {
    const [{ editor }, inFolder] = [await play(steps), scratchFolder()]
    for (const path of ['part.stl', 'part.3mf'].map(inFolder)) {
      writeFileSync(path, (await editor.write(path)).bytes)
      const objects = slicedObjects(path)
      expect(objects.flatMap(({ repairs }) => repairs)).toEqual([])
      expect(objects.reduce((total, object) => total + object.volume, 0) / volume).toBeCloseTo(1, 2)
    }
  })
})

test('far from the origin, STL stays closed as its slivers collapse, and says how far it is out', async () => {
  const { document } = await play([sphere('ball', 2, [0, 0, 0])])
  await forAll(2, async (random) => {
    const far = movedBy(document, { position: [3e5, -4e5, 5e5], rotation: random.rotation() })
    const { bytes, warnings } = await WRITERS['.stl'](far, kernel, 'ball', { deflection: 0.001 })
    const { faults, volume } = soundnessOf(stlTriangles(bytes))
    expect(faults).toBe(0)
    expect(volume / ((32 / 3) * Math.PI)).toBeCloseTo(1, 2)
    expect(warnings).toEqual([expect.stringMatching(/far from the origin.*"ball" by up to 0\.0\d+ mm/)])
  })
})

/** The sides of unit cubes, each with its own corners. `isHidden` leaves out those that face a given cell. */
function cubesAt(cells, random, isHidden = (_cell) => false) {
  const corners = cells.flatMap((cell) =>
    [0, 1, 2].flatMap((axis) =>
      [0, 1].flatMap((side) => {
        if (isHidden(cell.with(axis, cell[axis] + 2 * side - 1))) return []
        const square = [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
        ].map(([u, v]) => cell.map((value, k) => value + [side, u, v][(k + 3 - axis) % 3]))
        const order = random.pick([
          [0, 1, 2, 0, 2, 3],
          [1, 2, 3, 1, 3, 0],
        ])
        return (side ? order : order.toReversed()).map((index) => square[index])
      }),
    ),
  )
  return { positions: Float32Array.from(corners.flat()), indices: Uint32Array.from(corners.keys()) }
}

/** A kernel that answers for any part with these triangles, and has no solid to weigh them against. */
const answering = (mesh) => ({
  triangulate: async () => ({ ...mesh, deflection: 0 }),
  measure: async () => ({ solids: 0 }),
})

test('any heap of cubes comes out sound: fused, as separate bodies, or with its triangles in no order', async () => {
  const { document } = await play([cube('heap')])
  await forAll(40, async (random) => {
    const grid = Array.from({ length: 64 }, (_, n) => [n % 4, (n >> 2) % 4, n >> 4])
    const cells = grid.filter(() => random.between(0, 1) < 0.55)
    const [fused, apart] = [
      cubesAt(cells, random, (cell) => cells.some((each) => each.join() === cell.join())),
      cubesAt(cells, random),
    ]
    const shuffled = Array.from({ length: apart.indices.length / 3 }, (_, n) => [
      random.between(0, 1),
      pointAt(apart.indices, n),
    ])
      .sort(([a], [b]) => a - b)
      .flatMap(([, corners]) => corners)
    const placed = movedBy(document, random.pick([IDENTITY, randomPose(random)]))
    for (const mesh of [fused, apart, { ...apart, indices: Uint32Array.from(shuffled) }]) {
      for (const [extension, read] of [
        ['.stl', stlTriangles],
        ['.3mf', threeMfTriangles],
      ]) {
        const { faults, volume } = soundnessOf(read((await WRITERS[extension](placed, answering(mesh), 'heap')).bytes))
        expect([faults, volume]).toEqual([0, expect.closeTo(cells.length, 1)])
      }
    }
    const bodies = manifoldOf(welded(apart))
    expect([bodies.positions.length / 3, countOpenEdges(bodies.indices)]).toEqual([8 * cells.length, 0])
  })
})

test('an open surface is an object of type model, with a warning', async () => {
  const { document } = await play([cube('tray')])
  const tray = answering(cubesAt([[0, 0, 0]], { pick: ([first]) => first }, ([, , z]) => z === 1))
  const { bytes, warnings } = await WRITERS['.3mf'](document, tray, 'tray')
  expect(threeMfText(bytes).match(/ type="\w+"/g)).toEqual([' type="model"'])
  expect(threeMfTriangles(bytes)).toHaveLength(10)
  expect(warnings).toEqual([expect.stringContaining('it has 4 open edges')])
})

test('a loose surface on an edge of a solid is an object of its own, whichever comes first', async () => {
  const { document } = await play([cube('part')])
  const first = { pick: ([order]) => order }
  const [solid, tray] = [cubesAt([[0, 0, 0]], first), cubesAt([[1, 0, 1]], first, ([, , z]) => z === 0)]
  for (const meshes of [
    [solid, tray],
    [tray, solid],
  ]) {
    const positions = Float32Array.from(meshes.flatMap((mesh) => [...mesh.positions]))
    const both = answering({ positions, indices: new Uint32Array(positions.length / 3).map((_, n) => n) })
    const { bytes } = await WRITERS['.3mf'](document, both, 'part')
    const triangles = threeMfTriangles(bytes)
    expect(threeMfText(bytes).match(/(?<=<object[^>]* name=")[^"]+/g)).toEqual(['part', 'part (surfaces)'])
    expect([triangles.length, soundnessOf(triangles.slice(0, 12))]).toEqual([
      22,
      { faults: 0, volume: expect.closeTo(1) },
    ])
  }
})

test.skipIf(!hasShared)('faces that the mesher skips are meshed all the same (needs the sample files)', async () => {
  const editor = await openSample('arm-joint-287.step')
  const [{ body }] = editor.state.model.system.instances.values()
  await expectVolume(editor.state.model.document, body.volume, { deflection: 0.05 })
})
