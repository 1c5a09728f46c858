import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { toLocal, toWorld } from '../../src/geometry/pose.ts'
import { multiply, NO_ROTATION, rotate, turnBetween } from '../../src/geometry/rotation.ts'
import { toDegrees } from '../../src/geometry/scalar.ts'
import { norm, unit } from '../../src/geometry/vector.ts'
import { rotationOf } from '../../src/script/step.ts'
import { near } from '../support/matchers.ts'
import { forAll, randomPose } from '../support/properties.ts'
import { cylinder, drop, fix, grasp, holds, move, play, unite, wait } from '../support/script.ts'
import { hasShared, SHARED } from '../support/shared.ts'

/** The same steps, with the whole world placed at `frame`. Each `expect` becomes a report. */
const inFrame = (steps, frame) =>
  steps.map((step) => {
    if (step.do === 'expect') return { do: 'report' }
    if (step.do === 'add') {
      const turn = turnBetween(NO_ROTATION, multiply(frame.rotation, rotationOf(step.turn)))
      return { ...step, at: toWorld(frame, step.at ?? [0, 0, 0]), turn: [...unit(turn), toDegrees(norm(turn))] }
    }
    return {
      ...step,
      ...(step.at && { at: toWorld(frame, step.at) }),
      ...(step.by && { by: rotate(frame.rotation, step.by) }),
      ...(step.turn && { turn: [...rotate(frame.rotation, step.turn), step.turn[3]] }),
    }
  })

const holdsInAnyFrame = (steps) =>
  forAll(3, async (random) => {
    const frame = randomPose(random)
    const { reports } = await play(inFrame(steps, frame))
    // The flags are written in the world's axes, and so are the one thing that may differ.
    for (const [i, { do: _, part: id, within = 1e-4, flags, at, centroid, volume, ...counts }] of steps
      .filter((step) => step.do === 'expect')
      .entries()) {
      const { parts, constraints, proposals, collisions } = reports[i]
      const part = parts.find((each) => each.id === id)
      expect({
        ...part,
        ...(part && {
          at: toLocal(frame, part.at),
          centroid: toLocal(frame, part.centroid),
          volume: part.volume / volume,
        }),
        parts: parts.length,
        constraints: constraints.map(({ kind }) => kind).sort(),
        proposal: proposals[0]?.kind ?? null,
        collisions: collisions.length,
      }).toMatchObject({
        ...counts,
        ...(at && { at: near(at, within) }),
        ...(centroid && { centroid: near(centroid, within) }),
        ...(volume && { volume: expect.closeTo(1, 6) }),
      })
    }
  })

test('a knob is seated, centred, spun and united alike in any frame', () =>
  holdsInAnyFrame([
    cylinder('dial', 30, 6),
    fix('dial'),
    cylinder('knob', 8, 20, [-2, 2, 50], [0, 1, 0, 3]),
    grasp('knob'),
    move([0, 0, -41]),
    wait(1000),
    move([3, 0, 2], 300, [0, 0, 1, 70]),
    drop,
    holds({ part: 'knob', constraints: ['against', 'coaxial'], dof: 1, at: [0, 0, 6] }),
    unite('dial', 'knob'),
    holds({ part: 'dial', faces: 5, volume: Math.PI * (30 ** 2 * 6 + 8 ** 2 * 20) }),
  ]))

describe.skipIf(!hasShared)('the outside scenarios hold in any frame (needs the sample files)', () => {
  const folder = join(SHARED, 'scenarios')
  test.each(hasShared ? readdirSync(folder).filter((name) => /^(core|modelling)-/.test(name)) : ['none'])(
    '%s',
    (name) =>
      holdsInAnyFrame(
        readFileSync(join(folder, name), 'utf8')
          .split('\n')
          .filter((line) => line.startsWith('{'))
          .map((line) => JSON.parse(line)),
      ),
  )
})
