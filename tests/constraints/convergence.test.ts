import { expect, test } from 'vitest'
import { relate } from '../../src/constraints/relate.ts'
import { restore, satisfy } from '../../src/constraints/satisfaction.ts'
import { posesIn } from '../../src/constraints/system.ts'
import { findElement } from '../../src/geometry/body.ts'
import { toWorld, translation } from '../../src/geometry/pose.ts'
import type { Vec3 } from '../../src/geometry/vector.ts'
import { hingedChain, LINK_LENGTH } from '../support/chain.ts'
import { near } from '../support/matchers.ts'

/** A chain, and the constraint that would hook its tip on a fixed post. */
function hooking(links: number, at: Vec3) {
  const { system: chain, last } = hingedChain(links)
  const { body } = chain.instances.get(last)!
  const parts = new Map(chain.instances).set('post', { id: 'post', body, pose: translation(at), fixed: true })
  const system = { ...chain, instances: parts }
  const on = (instance: string, element: string) => ({ instance, element: findElement(body, element)! })
  const hook = relate({ id: 'hook', kind: 'coaxial', a: on(last, 'far'), b: on('post', 'near') }, posesIn(system))
  const tipIn = (poses) => toWorld(poses.get(last), [LINK_LENGTH, 0, 0])
  return { system, hook, hooked: { ...system, constraints: [...system.constraints, hook] }, tipIn }
}

test.each([
  [4, 1],
  [12, 1],
  [12, 0.999],
  [40, 0.9999],
])('a chain of %i links is swung round to a post behind it, at %f of its reach', (links, share) => {
  const reach = share * links * LINK_LENGTH
  const post: Vec3 = [-0.96 * reach, 0.28 * reach, 0]
  const { system, hook, hooked, tipIn } = hooking(links, post)
  expect(tipIn(satisfy(system, hook))).toEqual(near(post, 1e-5))
  expect(tipIn(restore(hooked))).toEqual(near(post, 1e-5))
})

test('a post out of reach is a conflict', () => {
  const { system, hook, hooked } = hooking(3, [0, 3 * LINK_LENGTH + 1, 0])
  for (const solve of [() => satisfy(system, hook), () => restore(hooked)]) {
    expect(solve).toThrow(/conflicts with|could not hold/)
    for (const pin of ['pin-0', 'pin-1', 'pin-2']) expect(solve).toThrow(pin)
    expect(solve).not.toThrow(/level-/)
  }
})

test('a solve that is cut short says so, and blames no other constraint', () => {
  const { system, hook, hooked } = hooking(6, [-200, 100, 0])
  for (const solve of [() => satisfy(system, hook, 2), () => restore(hooked, hooked.constraints, 2)]) {
    expect(solve).toThrow(/did not converge/)
    expect(solve).not.toThrow(/pin-|level-/)
  }
})
