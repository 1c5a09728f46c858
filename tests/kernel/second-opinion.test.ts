import init from 'replicad-opencascadejs'
import { Matrix4 } from 'three'
import { describe, expect, test } from 'vitest'
import { translation } from '../../src/geometry/pose.ts'
import { solidMeshOf } from '../../src/kernel/checks/solid-mesh.ts'
import { unsoundness } from '../../src/kernel/checks/soundness.ts'
import { transformed } from '../../src/kernel/face-namer.ts'
import { quiet } from '../../src/kernel/local-kernel.ts'
import { namedAlike } from '../../src/kernel/naming.ts'
import { taskOf } from '../../src/kernel/operations/apply.ts'
import { largestSize } from '../../src/kernel/operations/largest-size.ts'
import { makePrimitive } from '../../src/kernel/primitives.ts'
import { withScope } from '../../src/kernel/scope.ts'
import { shapeOf } from '../../src/kernel/shape-cache.ts'
import { explore, moved } from '../../src/kernel/topology.ts'
import { primitiveRecipe, recipeOf } from '../../src/model/recipe.ts'
import { forAll } from '../support/properties.ts'
import { block, cylinder, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { circle, extrude } from '../support/sketching.ts'
import { on } from '../support/volumes.ts'

const oc = await init(quiet())

describe('a solid of a block and a ball', () => {
  const flawWith = (height, turned) =>
    withScope(oc, (scope) => {
      const [outer, ball] = [
        { shape: 'block', size: [30, 30, 30] },
        { shape: 'sphere', radius: 8 },
      ].map((primitive) => explore(scope, makePrimitive(scope, primitive), 'SHELL')[0])
      const inner = moved(scope, ball, translation([1, 2, height]))
      const [solid, builder] = [scope.keep(new oc.TopoDS_Solid()), scope.keep(new oc.TopoDS_Builder())]
      builder.MakeSolid(solid)
      builder.Add(solid, outer)
      builder.Add(solid, turned ? scope.keep(inner.Reversed()) : inner)
      return unsoundness(scope, namedAlike(scope, solid, []), undefined)
    })

  test.each([15, 21.99])('is sound with the ball as a void at %s', (height) =>
    expect(flawWith(height, true)).toBeUndefined(),
  )
  test('is not with the void turned the wrong way', () => expect(flawWith(15, false)).toBeDefined())
  test.each([22.5, 26])('is not with the void breaking through at %s', (height) =>
    expect(flawWith(height, true).at[2]).toBeGreaterThan(30),
  )
})

describe('a sound solid that the operation could not have given is caught', () => {
  const BOX = block('part', [40, 30, 20])
  const hole = (x, diameter, depth?) => on('hole', { at: [x, 0, 20], diameter, depth })
  const boss = (depth) => [circle('s', 4, [0, 0], { face: [0, 0, 20] }), extrude('e', 's', { depth })]
  const fillet = (radius, ...edges) => on('fillet', { radius, edges: [[0, 15, 20], ...edges] })
  const shell = (thickness) => on('shell', { faces: [[0, 0, 20]], thickness })
  const rim = (radius) => on('fillet', { radius, edges: [[10, 0, 20]] })

  test.each([
    ['a hole in the wrong place', BOX, hole(0, 6), hole(9, 6)],
    ['a hole that stops short', BOX, hole(0, 6), hole(0, 6, 12)],
    ['a cut beyond its tool', BOX, hole(0, 6), [hole(0, 6), hole(12, 2)]],
    ['a boss that is too tall', BOX, boss(5), boss(5.5)],
    ['a fillet that is too large', BOX, fillet(4), fillet(5)],
    ['a fillet that is too small', BOX, fillet(4), fillet(3)],
    ['a rim that is rounded too far', cylinder('part', 10, 20), rim(3), rim(4)],
    ['a fillet that strays to another edge', BOX, fillet(2), fillet(2, [0, -15, 0])],
    ['a fillet that leaves an edge out', BOX, fillet(2, [0, -15, 0]), fillet(2)],
    ['walls that are too thin', BOX, shell(2), shell(1.8)],
    ['walls that are too thick', BOX, shell(2), shell(2.2)],
  ])('%s', async (_, base, meant, made) => {
    const [right, wrong] = [
      recipeOf((await play([base, meant])).document, 'part'),
      recipeOf((await play([base, made])).document, 'part'),
    ]
    withScope(oc, (scope) => {
      const cache = new Map()
      const { check } = taskOf(scope, right.operation, shapeOf(scope, cache, right.stock), undefined)
      expect(check(shapeOf(scope, cache, right))).toBeUndefined()
      expect(check(transformed(scope, shapeOf(scope, cache, wrong), new Matrix4()))).toBeDefined()
    })
  })
})

test('what a mesh is sure of is true of the exact solid', async () => {
  const solid = solidMeshOf((await kernel.build(primitiveRecipe({ shape: 'torus', radius: 20, tubeRadius: 6 }))).mesh)
  let sure = 0
  await forAll(1500, (random) => {
    const [turn, round, out] = [random.between(0, 7), random.between(0, 7), 6 + random.between(-0.3, 0.3)]
    const radius = 20 + out * Math.cos(round)
    const winding = solid.sureWindingAt([radius * Math.cos(turn), radius * Math.sin(turn), out * Math.sin(round)])
    expect([undefined, Number(out < 6)]).toContain(winding)
    if (winding !== undefined) sure++
  })
  expect(sure).toBeGreaterThan(500)
})

test('the largest size that works is found to three digits', () =>
  forAll(200, (random) => {
    const limit = 10 ** random.between(-1, 2)
    const { size, complete } = largestSize(limit * random.between(1.01, 30), (trial) => trial <= limit)
    expect(complete).toBe(true)
    expect(size).toBeLessThanOrEqual(limit)
    expect(size).toBeGreaterThan(0.989 * limit)
  }))

test('where no size works, none is offered', () => expect(largestSize(5, () => false)).toEqual({ complete: true }))
