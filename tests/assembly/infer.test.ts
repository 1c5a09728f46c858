import { describe, expect, test } from 'vitest'
import { posesAlong } from '../../src/assembly/replay.ts'
import { allCollisions } from '../../src/collision/collide.ts'
import { Neighbourhood, worldBounds } from '../../src/collision/neighbourhood.ts'
import { inferConnections } from '../../src/commands/connections.ts'
import { constraintsOn, errorOf, posesIn, withPoses } from '../../src/constraints/system.ts'
import { gapBetween, placeBox } from '../../src/geometry/box.ts'
import { isFace } from '../../src/geometry/element.ts'
import { partOf } from '../../src/model/document.ts'
import { recipeOf } from '../../src/model/recipe.ts'
import { say } from '../support/assembly.ts'
import { BASE, cylinder, drilled, holds, play, sphere } from '../support/script.ts'
import { hasShared, kernel, openSample, samples } from '../support/shared.ts'

describe.skipIf(!hasShared)('with the sample files', () => {
  const assemblies = hasShared
    ? samples()
        .filter(([, { parts }]) => parts > 1)
        .map(([name]) => name)
    : []

  test.each(assemblies)('infer joins nine tenths of %s, or the rest touch nothing, and moves none', async (name) => {
    const editor = await openSample(name)
    const before = editor.state.model.system
    await editor.run(inferConnections())
    const { system, document } = editor.state.model
    for (const { id, pose } of before.instances.values()) expect(system.instances.get(id).pose).toBe(pose)
    for (const constraint of system.constraints) expect(errorOf(constraint, posesIn(system))).toBeLessThan(1e-6)

    const alone = [...system.instances.values()].filter(({ id }) => constraintsOn(system, id).length === 0)
    const neighbourhood = new Neighbourhood([...system.instances.values()])
    for (const part of alone.length > 0.1 * system.instances.size ? alone : []) {
      for (const other of neighbourhood.near(part, 0.01)) {
        const placed = [part, other].map(({ id, pose }) => ({
          recipe: recipeOf(document, partOf(document, id).id),
          pose,
        }))
        const faces = [part, other].map(({ body }) => body.elements.filter(isFace))
        const nearby = (own, from, to) =>
          own.filter(({ bounds }) => gapBetween(placeBox(bounds, from.pose), worldBounds(to)) < 0.01)
        for (const a of nearby(faces[0], part, other))
          for (const b of nearby(faces[1], other, part).filter(
            ({ bounds }) => gapBetween(placeBox(bounds, other.pose), placeBox(a.bounds, part.pose)) < 0.01,
          ))
            expect(
              (
                await kernel.inspect([
                  { ...placed[0], element: a },
                  { ...placed[1], element: b },
                ])
              ).gap.distance,
            ).toBeGreaterThan(1e-3)
      }
    }
    await editor.run(inferConnections())
    expect(editor.state.model.system.constraints).toHaveLength(system.constraints.length)
  })

  test('the rod of as1-oc-214 is removed without passing through anything', async () => {
    const editor = await openSample('as1-oc-214.step')
    const { document } = await play([{ do: 'infer' }, say('remove the rod'), holds({ part: 'rod-1', dof: 6 })], editor)
    const [removal] = document.removals.values()
    for (let step = 0; step <= 200; step++) {
      const { instances: parts } = withPoses(editor.state.model.system, new Map(posesAlong(removal, step / 200)))
      expect(allCollisions([...parts.values()])).toEqual([])
    }
  })

  test('a bolted bracket of as1-oc-214 is trapped', async () =>
    expect(play([{ do: 'infer' }, say('remove l-bracket-1')], await openSample('as1-oc-214.step'))).rejects.toThrow(
      /trapped: .*bolt/,
    ))
})

test('parts that touch with no ports are welded, and one that touches nothing is named', async () => {
  const { editor } = await play([BASE, sphere('ball', 10, [0, 0, 30]), sphere('stray', 10, [0, 0, 51])])
  const { warnings } = await editor.run(inferConnections())
  expect(warnings).toEqual(['1 part touches nothing: stray.'])
  await play([holds({ part: 'ball', dof: 0, connections: ['welded'] })], editor)
})

test('links that lie on their pins become a mechanism', () =>
  play([
    drilled('frame', [60, 20, 5], 3, [[20, 0]]),
    drilled('link', [80, 10, 5], 3, [[20, 0]]),
    { do: 'shift', part: 'link', by: [0, 0, 5] },
    cylinder('pin', 3, 10, [20, 0, 0]),
    { do: 'infer', anchor: true },
    holds({
      part: 'link',
      flags: [
        [0, 0],
        [0, 0],
        [0, 1],
      ],
      connections: ['inserted', 'inserted', 'resting'],
    }),
  ]))
