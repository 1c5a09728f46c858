import { describe, expect, test } from 'vitest'
import { configurationOf } from '../../src/constraints/configuration.ts'
import { drag, FOR_A_FRAME } from '../../src/constraints/drag.ts'
import { buildLinkage } from '../../src/constraints/linkage.ts'
import { withRanges } from '../../src/constraints/ranges.ts'
import { relate } from '../../src/constraints/relate.ts'
import { withoutLockedJoints } from '../../src/constraints/rigidity.ts'
import { errorOf, posesIn } from '../../src/constraints/system.ts'
import { findElement } from '../../src/geometry/body.ts'
import { IDENTITY, toWorld, translation } from '../../src/geometry/pose.ts'
import { aboutAxis } from '../../src/geometry/rotation.ts'
import { bodyOfSurfaces } from '../../src/geometry/surfaces.ts'
import { type Vec3, X_AXIS, Z_AXIS, ZERO } from '../../src/geometry/vector.ts'
import { hingedChain, LINK_LENGTH } from '../support/chain.ts'
import { near } from '../support/matchers.ts'
import { forAll, randomPose } from '../support/properties.ts'

const worstError = (system, poses) =>
  Math.max(...system.constraints.map((each) => errorOf(each, posesIn(system, poses))))

const ring = bodyOfSurfaces([
  { id: 'bore', type: 'cylinder', from: [0, 0, -5], to: [0, 0, 5], radius: 10 },
  {
    id: 'face',
    type: 'plane',
    outline: [
      [-10, -10, 0],
      [10, -10, 0],
      [0, 10, 0],
    ],
  },
])

/** Rings at the given poses, the first of them fixed, with constraints given as kind, two rings and an element. */
function rings(poses, relations) {
  const parts = new Map(Object.keys(poses).map((id, i) => [id, { id, body: ring, pose: poses[id], fixed: i === 0 }]))
  const constraints = relations.map(([kind, a, b, name]) => {
    const element = findElement(ring, name)!
    const ends = { a: { instance: a, element }, b: { instance: b, element } }
    return relate({ id: `${a} ${kind} ${b}`, kind, ...ends }, (id) => poses[id])
  })
  return { instances: parts, constraints }
}

const holding = (system, part: string) => withoutLockedJoints(buildLinkage(system, [part], new Set()), [part])

describe('a bolt through a washer on a plate', () => {
  const bolted = (bolt = IDENTITY) =>
    rings({ plate: IDENTITY, washer: IDENTITY, bolt }, [
      ['coaxial', 'washer', 'plate', 'bore'],
      ['aligned', 'washer', 'plate', 'face'],
      ['coaxial', 'bolt', 'plate', 'bore'],
      ['coaxial', 'bolt', 'washer', 'bore'],
    ])
  const pulled = (system, by: Vec3) => {
    const linkage = holding(system, 'bolt')
    const target = { position: by, rotation: aboutAxis(Z_AXIS, 2) }
    return drag(linkage, configurationOf(linkage), { part: 'bolt', point: ZERO, length: 10 }, target).poses
  }

  test('has no loop to solve, and keeps every constraint', () => {
    const system = bolted()
    expect(holding(system, 'bolt').closures).toEqual([])
    const poses = pulled(system, [7, 0, 300])
    expect(poses.get('bolt')!.position).toEqual(near([0, 0, 300]))
    expect(worstError(system, poses)).toBeLessThan(1e-9)
  })

  test('still stops at the end of a range that is on the loop', () => {
    const { instances: parts, constraints } = bolted()
    const limited = constraints.with(
      3,
      withRanges(constraints[3], () => IDENTITY, { slide: [-5, 5] }),
    )
    expect(pulled({ instances: parts, constraints: limited }, [0, 0, 300]).get('bolt')!.position).toEqual(
      near([0, 0, 5], 1e-5),
    )
  })

  test('that is only nearly in line is not carried out of its constraints', () => {
    const system = bolted({ position: ZERO, rotation: aboutAxis(X_AXIS, 5e-8) })
    expect(worstError(system, pulled(system, [0, 0, 5000]))).toBeLessThan(1e-6)
  })
})

test('a roller, whose freedoms change as it goes, stays on its drum all the way round', () => {
  const system = rings({ drum: IDENTITY, roller: translation([20, 0, 0]) }, [['tangent', 'roller', 'drum', 'bore']])
  const linkage = holding(system, 'roller')
  let configuration = configurationOf(linkage)
  for (let angle = 0.5; angle < 7; angle += 0.5) {
    const at = (radius: number): Vec3 => [radius * Math.cos(angle), radius * Math.sin(angle), angle]
    configuration = drag(linkage, configuration, { part: 'roller', point: ZERO, length: 10 }, translation(at(25)))
    expect(configuration.poseOf('roller').position).toEqual(near(at(20), 1e-4))
  }
})

test('a loose part goes straight to any pose, and what is on it comes along', () =>
  forAll(10, (random) => {
    const { instances: parts, constraints } = rings({ far: IDENTITY, wheel: IDENTITY, tyre: translation([0, 0, 8]) }, [
      ['coaxial', 'tyre', 'wheel', 'bore'],
    ])
    const [linkage, target] = [holding({ instances: parts, constraints }, 'wheel'), randomPose(random)]
    const { poses } = drag(linkage, configurationOf(linkage), { part: 'wheel', point: [3, 4, 5], length: 1 }, target)
    expect(toWorld(poses.get('wheel')!, [1, 2, 3])).toEqual(near(toWorld(target, [1, 2, 3])))
    expect(poses.get('tyre')!.position).toEqual(near(toWorld(target, [0, 0, 8])))
  }))

describe('a long chain', () => {
  const { system, last, tip } = hingedChain(100)
  const linkage = holding(system, last)
  const grip = { part: last, point: [LINK_LENGTH, 0, 0], length: 50 } as const
  const towards = (at: Vec3) => translation([at[0] - LINK_LENGTH, at[1], at[2]])
  const tipIn = ({ poses }) => toWorld(poses.get(last), grip.point)

  test('catches up over a few frames with a hand that has jumped', () => {
    let configuration = configurationOf(linkage)
    for (let frame = 0; frame < 20; frame++)
      configuration = drag(linkage, configuration, grip, towards([4000, 300, 0]), FOR_A_FRAME)
    expect(tipIn(configuration)).toEqual(near([4000, 300, 0], 1e-4))
  })

  test('keeps each stance as it was, whatever has been solved since', () => {
    const start = configurationOf(linkage)
    const [left, right] = [300, -300].map((y) => drag(linkage, start, grip, towards([4000, y, 0])))
    expect([start, left!, right!].map(tipIn)).toEqual([
      near(tip),
      near([4000, 300, 0], 1e-4),
      near([4000, -300, 0], 1e-4),
    ])
    expect([...drag(linkage, start, grip, towards([4000, 300, 0])).poses]).toEqual([...left!.poses])
  })

  test('does not drift off its hinges, though they are never evaluated', () => {
    let configuration = configurationOf(linkage)
    for (let frame = 0; frame < 2000; frame++) {
      const at: Vec3 = [3000 + 800 * Math.cos(frame / 9), 800 * Math.sin(frame / 7), 50]
      configuration = drag(linkage, configuration, grip, towards(at), FOR_A_FRAME)
    }
    expect(worstError(system, configuration.poses)).toBeLessThan(1e-8)
  })
})
