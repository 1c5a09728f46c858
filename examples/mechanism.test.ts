import { openModel } from 'mortise/headless'
import { expect, test } from 'vitest'

test('a door on its hinge swings a quarter turn, and no further', async () => {
  const model = await openModel(undefined, { strict: true })
  const [post, hinge] = [{ part: 'post' }, { part: 'door' }]
  await model.play([
    { do: 'add', id: 'post', shape: 'cylinder', radius: 5, height: 10 },
    { do: 'fix', part: 'post' },
    { do: 'add', id: 'door', shape: 'block', size: [100, 20, 4], at: [40, 0, 10] },
    { do: 'hole', part: 'door', at: [-40, 0, 4], diameter: 4 },
    { do: 'constrain', kind: 'against', a: { ...hinge, face: [0, 0, 0] }, b: { ...post, face: [0, 0, 10] } },
    {
      do: 'constrain',
      kind: 'coaxial',
      a: { ...hinge, axis: [-38, 0, 2] },
      b: { ...post, axis: [5, 0, 5] },
      swing: [0, 90],
    },
  ])
  const door = () => model.report().parts.find(({ id }) => id === 'door')!
  expect(door().dof).toBe(1)

  await model.play([
    { do: 'grasp', part: 'door', at: [85, 0, 12], recognise: false },
    { do: 'move', by: [-125, 75, 0], turn: [0, 0, 1, 120], ms: 600 },
    { do: 'wait', ms: 500 },
    { do: 'drop' },
  ])
  expect(door().at).toEqual([0, 40, 10].map((value) => expect.closeTo(value, 4)))
  expect(model.report().collisions).toEqual([])
})
