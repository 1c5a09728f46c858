import { expect, test } from 'vitest'
import { ConstraintManager, Refusal } from '../../src/index.ts'

test('a part that is removed takes its constraints with it, and one that is not there is refused', () => {
  const manager = new ConstraintManager()
  const round = { id: 'round', type: 'cylinder', from: [0, 0, 0], to: [0, 0, 20], radius: 5 }
  manager.addPart('plate', [{ ...round, hollow: true }], { fixed: true })
  manager.addPart('pin', [round], { position: [30, 0, 0] })
  manager.constrain('coaxial', { part: 'pin', surface: 'round' }, { part: 'plate', surface: 'round' })
  expect(manager.motionOf('pin').dof).toBe(2)
  manager.removePart('plate')
  expect([manager.constraints, manager.motionOf('pin').dof]).toEqual([[], 6])
  expect(() => manager.removePart('plate')).toThrow(Refusal)
})

test('next goes from the nearer of two holes to the other, and is refused where there is none', () => {
  const manager = new ConstraintManager()
  const round = (id, x, hollow) => ({ id, type: 'cylinder', from: [x, 0, 0], to: [x, 0, 20], radius: 2, hollow })
  manager.addPart('plate', [round('left', 0, true), round('right', 5, true)], { fixed: true })
  manager.addPart('pin', [round('shank', 0, false)], { position: [40, 0, 5] })
  manager.grasp('pin', { position: [40, 0, 5] })
  expect(() => manager.next()).toThrow('There is no other placement here.')
  for (let frame = 0; frame < 120; frame++) manager.move({ position: [2, 0, 5] }, 11)
  expect([manager.constraints[0].b.surface, manager.choice]).toEqual(['left', { number: 1, of: 2, close: true }])
  manager.next()
  expect([manager.proposals[0].b.surface, manager.choice.number]).toEqual(['right', 2])
  manager.drop()
  expect(manager.constraints.map(({ b }) => b.surface)).toEqual(['right'])
  expect(manager.poseOf('pin').position[0]).toBeCloseTo(5, 9)
})
