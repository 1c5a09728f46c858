import { expect, test } from 'vitest'
import { allowableMotion, degreesOfFreedom, filterMotion, freedomsOf } from '../../src/constraints/allowable-motion.ts'
import { withCoupling } from '../../src/constraints/coupling.ts'
import { freedomsUnder } from '../../src/constraints/dof-analysis.ts'
import { rateOf } from '../../src/constraints/equations.ts'
import { KINDS } from '../../src/constraints/kinds/table.ts'
import { relate } from '../../src/constraints/relate.ts'
import { equationsOf, errorOf } from '../../src/constraints/system.ts'
import { geometry } from '../../src/geometry/element.ts'
import { orthonormalBasis } from '../../src/geometry/linear-algebra.ts'
import { compose, IDENTITY } from '../../src/geometry/pose.ts'
import { AT_REST, addTwist, exponential, twistAt } from '../../src/geometry/twist.ts'
import { addScaled, cross, negate, norm, scale, unit, WORLD_AXES, ZERO } from '../../src/geometry/vector.ts'
import { near } from '../support/matchers.ts'
import { forAll, randomPose } from '../support/properties.ts'

const METRIC = { centre: ZERO, length: 30 }
const BASIC_TWISTS = WORLD_AXES.flatMap((axis) => [
  { slide: axis, turn: ZERO },
  { slide: ZERO, turn: scale(axis, 1 / 30) },
])

/** A constraint of each kind that holds with both parts at one pose, about the point `at` and the direction `along`. */
function holding(name: string, at, along, random) {
  const kind = name === 'thread' ? 'coaxial' : name
  const aside = unit(cross(along, random.direction()))
  const [plane, line] = ['plane', 'line'].map((type) => (origin, direction) => geometry(type, origin, direction))
  const pairs = {
    against: [plane(at, negate(along)), plane(addScaled(at, aside, 9), along)],
    aligned: [plane(at, along), plane(addScaled(at, aside, 9), along)],
    coaxial: [line(at, along), line(addScaled(at, along, 9), along)],
    distance: random.pick([
      [plane(at, along), plane(addScaled(at, along, 9), along)],
      [line(at, along), line(addScaled(at, aside, 9), along)],
      [plane(at, along), line(addScaled(at, along, 9), aside)],
      [geometry('point', at, along), line(addScaled(at, aside, 9), along)],
    ]),
    parallel: [plane(at, along), random.pick([plane(at, along), line(at, aside)])],
    perpendicular: [line(at, along), random.pick([plane(at, along), line(at, aside)])],
    angle: [plane(at, along), plane(at, unit(addScaled(along, aside, 0.7)))],
    tangent: [geometry('cylinder', addScaled(at, along, 4), aside, { radius: 4 }), plane(at, along)],
    concentric: [geometry('sphere', at, along), geometry('sphere', at, aside)],
    coedge: [line(at, along), line(at, negate(along))],
    welded: [plane(at, along), line(addScaled(at, aside, 9), aside)],
    cocircle: [geometry('circle', at, along), geometry('circle', at, along)],
  }
  const [a, b] = pairs[kind]
  const constraint = relate(
    { id: kind, kind, a: { instance: 'a', element: a }, b: { instance: 'b', element: b } },
    () => IDENTITY,
  )
  return name === 'thread' ? withCoupling(constraint, () => IDENTITY, 1.5) : constraint
}

const motionUnder = (constraints, pose = IDENTITY) =>
  allowableMotion(
    freedomsUnder(
      constraints.flatMap((constraint) => equationsOf(constraint, () => pose)),
      METRIC,
    ),
    METRIC,
  )

const nudged = (pose, twist, by) => (id) =>
  id === 'a' ? compose(exponential(addTwist(AT_REST, twist, by)), pose) : pose

function finiteDifferences(constraints, pose) {
  const residuals = (twist, by) =>
    constraints
      .flatMap((constraint) => equationsOf(constraint, nudged(pose, twist, by)))
      .map(({ residual }) => residual)
  return BASIC_TWISTS.map((twist) =>
    residuals(twist, 1e-4).map((ahead, i) => (ahead - residuals(twist, -1e-4)[i]) / 2e-4),
  )
}

test.each([...Object.keys(KINDS), 'thread'])(
  'the analytic Jacobian of %s matches finite differences in any frame',
  (kind) =>
    forAll(20, (random) => {
      const [constraint, pose] = [holding(kind, random.within(40), random.direction(), random), randomPose(random)]
      const equations = equationsOf(constraint, () => pose)
      expect(errorOf(constraint, () => pose)).toBeLessThan(1e-9)
      expect(BASIC_TWISTS.map((twist) => equations.map((equation) => rateOf(equation, twist)))).toEqual(
        finiteDifferences([constraint], pose).map((rates) => near(rates, 1e-5)),
      )
    }),
)

test('for any mix of constraints, the matrix has the freedom that the rank of a finite-difference Jacobian leaves', () =>
  forAll(400, (random) => {
    const directions = [...WORLD_AXES, random.direction()]
    const constraints = Array.from({ length: random.pick([1, 2, 2, 3]) }, () =>
      holding(random.pick(Object.keys(KINDS)), random.pick([ZERO, random.within(40)]), random.pick(directions), random),
    )
    const pose = { ...randomPose(random), position: random.within(30) }
    const motion = motionUnder(constraints, pose)
    expect(degreesOfFreedom(motion)).toBe(6 - orthonormalBasis(finiteDifferences(constraints, pose), 1e-7).length)
    // Each flag is a motion that really keeps the constraints, to first order.
    const equations = constraints.flatMap((constraint) => equationsOf(constraint, () => pose))
    for (const { twist } of freedomsOf(motion)) {
      const size = 1 + norm(twist.slide)
      expect(equations.map((equation) => rateOf(equation, twist) / size)).toEqual(
        near(
          equations.map(() => 0),
          1e-4,
        ),
      )
    }
  }))

test("in a shared frame the combination is the papers' AND of the flags", () =>
  forAll(200, (random) => {
    const kinds = ['against', 'aligned', 'coaxial', 'concentric', 'coedge', 'cocircle']
    const constraints = [0, 1, 2].map(() => holding(random.pick(kinds), ZERO, random.pick(WORLD_AXES), random))
    const flagsUnder = (some) => motionUnder(some).matrix.flatMap((row) => row.slice(0, 2))
    const and = constraints
      .map((constraint) => flagsUnder([constraint]))
      .reduce((a, b) => a.map((flag, i) => flag & b[i]))
    expect(flagsUnder(constraints)).toEqual(and)
  }))

test("a hinge's frame lies on its axis, and the matrix lets through only the turn about it", () =>
  forAll(50, (random) => {
    const [at, along] = [random.within(80), random.direction()]
    const motion = motionUnder([holding('coedge', at, along, random)])
    const turn = twistAt(at, ZERO, scale(along, 0.2))
    expect(cross(addScaled(motion.origin, at, -1), along)).toEqual(near(ZERO, 1e-5))
    expect(filterMotion(motion, addTwist(turn, { slide: along, turn: ZERO }, 7), METRIC)).toEqual({
      slide: near(turn.slide, 1e-5),
      turn: near(turn.turn),
    })
  }))

test('a screw is one turn, with its pitch beside the matrix', () => {
  const motion = allowableMotion([twistAt([10, 0, 0], [0, 0, 0.5], [0, 0, 1])], METRIC)
  expect(motion.matrix.map((row) => row.slice(0, 2))).toEqual([
    [0, 0],
    [0, 0],
    [0, 1],
  ])
  expect([motion.origin, motion.drift[2]]).toEqual([near([10, 0, 0]), near([0, 0, 0.5])])
})
