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
