import { expect, test } from 'vitest'
import { collide } from '../../src/collision/collide.ts'
import { CrossingSearch } from '../../src/collision/crossing.ts'
import { bvhOf } from '../../src/geometry/collision-mesh.ts'
import { compose, IDENTITY, translation } from '../../src/geometry/pose.ts'
import { toMatrix } from '../../src/geometry/pose-matrix.ts'
import { aboutAxis } from '../../src/geometry/rotation.ts'
import { forAll, randomPose } from '../support/properties.ts'
import { block, cylinder, drilled, play, sphere } from '../support/script.ts'

const { editor } = await play([
  block('cube', [10, 10, 10]),
  block('chip', [1, 1, 1]),
  cylinder('pin', 5, 30),
  sphere('ball', 5, [0, 0, 0]),
  drilled('plate', [60, 60, 10], 5, [[0, 0]]),
])
const at = (id, pose) => ({ body: editor.state.model.system.instances.get(id)!.body, pose })

test('two cubes collide exactly when they overlap along all three axes, in any frame', () =>
  forAll(400, (random) => {
    const frame = random.pick([IDENTITY, randomPose(random)])
    const offset = [0, 1, 2].map(() => random.pick([0, 0, 10, -10, 9.9, 4, -7, 12]))
    expect(collide(at('cube', frame), at('cube', compose(frame, translation(offset))))).toBe(
      offset.every((value) => Math.abs(value) < 10),
    )
  }))

test('an exact fit is no collision at any spin, and a fifth of a millimetre off is one', () =>
  forAll(40, (random) => {
    const spun = (x) => ({
      position: [x, 0, random.between(-15, -5)],
      rotation: aboutAxis([0, 0, 1], random.between(0, 7)),
    })
    expect([0, 0.2].map((x) => collide(at('plate', IDENTITY), at('pin', spun(x))))).toEqual([false, true])
    expect(collide(at('plate', IDENTITY), at('ball', { position: [0, 0, 5], rotation: random.rotation() }))).toBe(false)
  }))

test('a part wholly inside another collides with it, but not one inside its hole', () => {
  const collidesAt = (x) => [
    collide(at('plate', IDENTITY), at('chip', translation([x, 0, 4]))),
    collide(at('chip', translation([x, 0, 4])), at('plate', IDENTITY)),
  ]
  expect([collidesAt(20), collidesAt(0)]).toEqual([
    [true, true],
    [false, false],
  ])
})

test('a search that is interrupted, and the library’s own, agree on whether surfaces cross', () =>
  forAll(200, (random) => {
    const pose = { position: random.within(25), rotation: random.rotation() }
    const [a, b] = [at('plate', IDENTITY).body, at(random.pick(['pin', 'ball', 'cube', 'plate']), pose).body]
    const search = new CrossingSearch()
    let found
    while (found === undefined) found = search.proceed(a, b, pose, { left: 7 })
    const intersectsTriangles = (mine, theirs) => mine.intersectsTriangle(theirs)
    expect(found).toBe(bvhOf(a).bvhcast(bvhOf(b), toMatrix(pose), { intersectsTriangles }))
  }))
