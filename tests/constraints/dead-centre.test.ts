import { describe, expect, test } from 'vitest'
import { turn } from '../../src/assembly/adjust.ts'
import { degreesOfFreedom } from '../../src/constraints/allowable-motion.ts'
import { motionOf } from '../../src/constraints/freedom.ts'
import { buildLinkage } from '../../src/constraints/linkage.ts'
import { withoutLockedJoints } from '../../src/constraints/rigidity.ts'
import { errorOf, posesIn } from '../../src/constraints/system.ts'
import { between, plus, polar, shareAlong, type Vec2 } from '../../src/geometry/planar.ts'
import { compose, IDENTITY, toLocal, toWorld } from '../../src/geometry/pose.ts'
import { aboutAxis, rotate } from '../../src/geometry/rotation.ts'
import { toRadians } from '../../src/geometry/scalar.ts'
import { distance, Z_AXIS } from '../../src/geometry/vector.ts'
import { Grasp } from '../../src/manipulation/grasp.ts'
import { near } from '../support/matchers.ts'
import { type Pins, planarMechanism } from '../support/planar-mechanism.ts'
import { forAll, randomPose } from '../support/properties.ts'

const O: Vec2 = [0, 0]
const CRANK = 30
const rodOf = (n: number) => 80 + 30 * n

/** Pistons in line on one crank pin, all at top dead centre, or with a `pin` at −30 at the bottom. */
function engine(pistons: number, frame = IDENTITY, pin = CRANK) {
  const pins: Pins = { ground: { main: O }, crank: { main: O, pin: [pin, 0] } }
  const sliders = {}
  for (let n = 0; n < pistons; n++) {
    const end = { [`wrist-${n}`]: [pin + rodOf(n), 0] as const }
    pins[`rod-${n}`] = { pin: [pin, 0], ...end }
    pins[`piston-${n}`] = end
    sliders[`piston-${n}`] = [1, 0]
  }
  return planarMechanism(pins, sliders, frame)
}

/** Equal cranks 100 mm apart, each coupled to the one before it. */
function coupledCranks(count: number, degrees: number, frame = IDENTITY) {
  const pins: Pins = { ground: {} }
  const tip = (n: number) => ({ [`tip-${n}`]: polar([100 * n, 0], CRANK, toRadians(degrees)) })
  for (let n = 0; n < count; n++) {
    pins.ground![`main-${n}`] = [100 * n, 0]
    pins[`crank-${n}`] = { [`main-${n}`]: [100 * n, 0], ...tip(n) }
    if (n > 0) pins[`coupler-${n}`] = { ...tip(n - 1), ...tip(n) }
  }
  return planarMechanism(pins, {}, frame)
}

/** Where the point of a part that was drawn at `at` is now, in the drawing's plane. */
const whereIs = (system, part: string, at: Vec2) =>
  toLocal(system.instances.get('ground').pose, toWorld(system.instances.get(part).pose, [...at, 0]))

const worstError = (system) => Math.max(...system.constraints.map((constraint) => errorOf(constraint, posesIn(system))))

/** Holds a part at a point of the drawing, and returns what moves the hand to another, turned by an angle. */
function hold(system, part: string, at: Vec2, frame = system.instances.get('ground').pose) {
  const hand = (to: Vec2, angle: number) => compose(frame, { position: [...to, 0], rotation: aboutAxis(Z_AXIS, angle) })
  const grasp = new Grasp(system, part, hand(at, 0), String, { recognise: false, collisions: 'ignore', steady: true })
  return (to: Vec2, angle = 0, frames = 3) => {
    for (let i = 0; i < frames; i++) grasp.move(hand(to, angle), 11)
    expect(worstError(grasp.system)).toBeLessThan(1e-6)
    return grasp.system
  }
}

function turned(system, part: string, about: Vec2, degrees: number) {
  const { pose } = system.instances.get('ground')
  const axis = { origin: toWorld(pose, [...about, 0]), direction: rotate(pose.rotation, Z_AXIS) }
  return turn({ system, portsOf: () => [] }, part, axis, toRadians(degrees), String)
}

function expectPistons(system, pistons: number, angle: number) {
  const [x, y] = polar(O, CRANK, angle)
  for (let n = 0; n < pistons; n++) {
    expect(whereIs(system, `piston-${n}`, [CRANK + rodOf(n), 0])).toEqual(
      near([x + Math.sqrt(rodOf(n) ** 2 - y ** 2), 0, 0], 1e-3),
    )
  }
}

describe.each([1, 3, 6])('a crank with %i pistons at dead centre', (pistons) => {
  test('follows a hand through a whole revolution, in any frame', () =>
    forAll(3, (random) => {
      const moveTo = hold(engine(pistons, randomPose(random)), 'crank', [CRANK, 0])
      const way = random.pick([1, -1])
      for (let degrees = 10; degrees <= 360; degrees += 10) {
        const angle = way * toRadians(degrees)
        expectPistons(moveTo(polar(O, CRANK, angle), angle), pistons, angle)
      }
    }))

  test.each([90, -180, 360, 450])('is turned by %i°', (degrees) =>
    forAll(2, (random) => {
      const { system, limit } = turned(engine(pistons, randomPose(random)), 'crank', O, degrees)
      expect(limit).toBeUndefined()
      expectPistons(system, pistons, toRadians(degrees))
    }),
  )

  test.each([CRANK, -CRANK])('is driven by a piston from the end of its stroke at %i mm', (pin) =>
    forAll(3, (random) => {
      const [system, start] = [engine(pistons, randomPose(random), pin), pin + rodOf(0)]
      expect(degreesOfFreedom(motionOf(system, 'piston-0'))).toBe(1)
      const moveTo = hold(system, 'piston-0', [start, 0])
      for (const share of [0.01, 0.1, 1, 1.9])
        expect(whereIs(moveTo([start - share * pin, 0], 0, 6), 'piston-0', [start, 0])[0]).toBeCloseTo(
          start - share * pin,
          3,
        )
    }),
  )
})

test('a piston at dead centre in an engine that is not fixed drives the crank, and leaves the frame', () => {
  const { instances: parts, constraints } = engine(3)
  const loose = new Map(parts).set('ground', { ...parts.get('ground')!, fixed: false })
  // The rod is placed on the piston, and the piston on the frame alone.
  const placed = constraints.map((each) =>
    each.id.startsWith('piston-0-wrist') ? { ...each, a: each.b, b: each.a } : each,
  )
  const system = hold({ instances: loose, constraints: placed }, 'piston-0', [110, 0])([90, 0], 0, 10)
  expect(system.instances.get('ground')!.pose).toEqual(IDENTITY)
  expect(whereIs(system, 'piston-0', [110, 0])).toEqual(near([90, 0, 0], 1e-3))
})

describe.each([2, 5])('%i cranks coupled in parallelograms', (count) => {
  const expectParallel = (system, from: number, to: number) => {
    for (let n = 0; n < count; n++) {
      expect(whereIs(system, `crank-${n}`, polar([100 * n, 0], CRANK, toRadians(from)))).toEqual(
        near([...polar([100 * n, 0], CRANK, toRadians(to)), 0], 1e-2),
      )
    }
  }

  test('stay parallel through both change points, even if the hand stops on them', () =>
    forAll(4, (random) => {
      const moveTo = hold(coupledCranks(count, 90, randomPose(random)), 'crank-0', [0, CRANK])
      for (let degrees = 100; degrees <= 450; degrees += 10)
        expectParallel(moveTo(polar(O, CRANK, toRadians(degrees)), toRadians(degrees - 90)), 90, degrees)
    }))

  test.each([180, 360, -720])('stay parallel when turned by %i°', (degrees) => {
    const { system, limit } = turned(coupledCranks(count, 90), 'crank-0', O, degrees)
    expect(limit).toBeUndefined()
    expectParallel(system, 90, 90 + degrees)
  })

  test('can be turned from a change point', () =>
    forAll(4, (random) => {
      const system = hold(coupledCranks(count, 0, randomPose(random)), 'crank-0', [CRANK, 0])(
        [0, CRANK],
        Math.PI / 2,
        20,
      )
      expect(whereIs(system, 'crank-0', [CRANK, 0])).toEqual(near([0, CRANK, 0], 1e-3))
    }))
})

test('a crossed four-bar stays crossed when the hand slows to a stop on each change point', () =>
  forAll(4, (random) => {
    // Its pins make an isosceles trapezium: the far one is the parallelogram's, mirrored in the diagonal.
    const farPin = (degrees: number): Vec2 => {
      const tip = polar(O, CRANK, toRadians(degrees))
      const opposite = plus(tip, [100, 0])
      return between(opposite, between(tip, [100, 0], shareAlong(tip, [100, 0], opposite)), 2)
    }
    const pins: Pins = {
      ground: { main: O, pivot: [100, 0] },
      crank: { main: O, pin: [0, CRANK] },
      coupler: { pin: [0, CRANK], end: farPin(90) },
      follower: { pivot: [100, 0], end: farPin(90) },
    }
    const moveTo = hold(planarMechanism(pins, {}, randomPose(random)), 'crank', [0, CRANK])
    const stops = [180, 360].flatMap((stop) =>
      [60, 30, 10, 1, 0.1, 0.01, 1e-3, 1e-4, 0, -5, -30, -60, -90].map((short) => stop - short),
    )
    for (const degrees of stops) {
      const system = moveTo(polar(O, CRANK, toRadians(degrees)), toRadians(degrees - 90))
      expect(whereIs(system, 'follower', farPin(90))).toEqual(near([...farPin(degrees), 0], 1e-2))
    }
  }))

test('a toggle that drives a second toggle bends from straight, though its ram starts at the fourth order', () => {
  const pins: Pins = {
    ground: { main: O, anchor: [100, -40] },
    lever: { main: O, knee: [50, 0] },
    strut: { knee: [50, 0], slide: [100, 0] },
    slider: { slide: [100, 0] },
    push: { slide: [100, 0], drive: [140, 0] },
    upper: { anchor: [100, -40], drive: [140, 0] },
    lower: { drive: [140, 0], foot: [180, 40] },
    ram: { foot: [180, 40] },
  }
  const { system } = turned(planarMechanism(pins, { slider: [1, 0], ram: [1, 1] }), 'lever', O, 30)
  expect(whereIs(system, 'slider', [100, 0])).toEqual(near([100 * Math.cos(Math.PI / 6), 0, 0], 1e-3))
  // The second toggle is isosceles, so its foot is twice as far along the guide as its knee.
  const [x, y] = whereIs(system, 'upper', [140, 0])
  expect(distance(whereIs(system, 'ram', [180, 40]), [100, -40, 0])).toBeCloseTo(Math.SQRT2 * (x - 100 + y + 40), 4)
})

test('a rocker at the end of its swing can be turned back, and no further out', () => {
  // Crank and coupler are in line, 100 mm from the main pin, with the rocker square to them.
  const system = planarMechanism({
    ground: { main: O, pivot: [100, -60] },
    crank: { main: O, pin: [20, 0] },
    coupler: { pin: [20, 0], end: [100, 0] },
    rocker: { pivot: [100, -60], end: [100, 0] },
  })
  expect(whereIs(turned(system, 'rocker', [100, -60], 20).system, 'rocker', [100, 0])).toEqual(
    near([...polar([100, -60], 60, toRadians(110)), 0], 1e-2),
  )
  expect(() => turned(system, 'rocker', [100, -60], -20)).toThrow(/its connections hold it/)
})

test('of a wheel on a truss, only the wheel is left to solve', () => {
  const node = (n: number) => ({ [`node-${n}`]: [40 * n, n % 2 ? 50 : 0] as const })
  const pins: Pins = { ground: { ...node(0), ...node(1) } }
  for (let n = 2; n < 10; n++) for (const back of [1, 2]) pins[`bar-${n}-${back}`] = { ...node(n - back), ...node(n) }
  pins.wheel = node(9)
  const whole = buildLinkage(planarMechanism(pins), ['wheel'], new Set())
  const { active, closures } = withoutLockedJoints(whole, ['wheel'])
  expect([Array.from(active, ({ id }) => id), closures]).toEqual([['wheel'], []])
})
