import { expect, test } from 'vitest'
import { toWorld } from '../../src/geometry/pose.ts'
import { rotate } from '../../src/geometry/rotation.ts'
import { near } from '../support/matchers.ts'
import { forAll, randomPose } from '../support/properties.ts'
import { readOut, StepText } from '../support/step-text.ts'

/** The block's centroid is (5, 10, 15). */
const blockIn = (step, unit?) => step.product('block', [step.block().solid], unit)
const at = (centroid, volume = 6000) => ({ centroid: near(centroid), volume: expect.closeTo(volume, 3), valid: true })
const TWO = [at([5, 10, 15]), at([40, 5, 15])]
const targets = (step) => [step.frame(), step.frame([50, 0, 0], [0, 0, 1], [0, 1, 0])]

test.each([
  ['the occurrence', { inOccurrence: true }],
  ['the assembly', { inParent: true }],
  ['both', { inOccurrence: true, inParent: true }],
  ['the assembly, beside a relationship', { inParent: true, related: true }],
])('instances that are mapped items of %s appear once', async (_, { inOccurrence, inParent, related }) => {
  const step = new StepText()
  const block = blockIn(step)
  const frames = targets(step)
  const items = frames.map((frame) => step.mapped(block, frame))
  const top = step.product('top', inParent ? items : [])
  for (const [index, item] of items.entries()) {
    const { shape } = related ? step.place(top, block, { frame: frames[index] }) : step.use(top, block)
    if (inOccurrence) step.describe(shape, step.representation([item]))
  }
  const { instances, document, warnings } = await readOut(step)
  expect(instances).toMatchObject(TWO)
  expect([document.parts.size, warnings]).toEqual([1, []])
})

test('mapped items with no occurrence are solids of one part, mirrored ones too', async () => {
  const step = new StepText()
  const origin = step.frame([5, 0, 0])
  const shape = { origin, representation: step.representation([origin, step.block().solid]) }
  const mirror = step.operator({ at: [-40, 0, 0], x: [1, 0, 0], y: [0, -1, 0] })
  step.product('pair', [step.mapped(shape, step.frame([20, 0, 0])), step.mapped(shape, mirror)])
  expect((await readOut(step)).instances).toMatchObject([at([-10, 0, 15], 12_000)])
})

test('an instance goes where its operator says, however that is turned, mirrored and scaled', () =>
  forAll(12, async (random) => {
    const pose = randomPose(random)
    const [scale, hand] = [random.pick([1, 0.5, 2.5]), random.pick([1, -1])]
    const [x, y, z] = [
      [1, 0, 0],
      [0, hand, 0],
      [0, 0, 1],
    ].map((axis) => rotate(pose.rotation, axis))
    const step = new StepText()
    const block = blockIn(step)
    const operator = step.operator({ at: pose.position, x, y, z, scale })
    const isMapped = random.pick([true, false])
    const top = step.product('top', isMapped ? [step.mapped(block, operator)] : [])
    if (isMapped) step.use(top, block)
    else step.place(top, block, { operator })
    const centroid = toWorld(pose, [5 * scale, 10 * scale * hand, 15 * scale])
    expect((await readOut(step)).instances).toMatchObject([at(centroid, 6000 * scale ** 3)])
  }))

test('a mirrored sub-assembly keeps its tree, and its mirrored parts share one shape', async () => {
  const step = new StepText()
  const [block, pair, top] = [blockIn(step), step.product('pair'), step.product('top')]
  for (const frame of targets(step)) step.place(pair, block, { frame })
  step.place(top, pair)
  step.place(top, pair, { operator: step.operator({ x: [-1, 0, 0], y: [0, 1, 0] }) })
  const { instances, document } = await readOut(step)
  expect(instances).toMatchObject([...TWO, at([-5, 10, 15]), at([-40, 5, 15])])
  expect([document.parts.size, Array.from(document.groups.values(), ({ name }) => name)]).toEqual([
    2,
    ['top', 'pair', 'pair'],
  ])
})

test('a relationship from the assembly to the part is taken backwards', async () => {
  const step = new StepText()
  const [block, top] = [blockIn(step), step.product('top')]
  for (const frame of targets(step)) step.place(top, block, { frame, reversed: true })
  expect((await readOut(step)).instances).toMatchObject(TWO)
})

test('a part in inches is placed in an assembly in metres', async () => {
  const step = new StepText()
  const block = { ...blockIn(step, 'in'), origin: step.frame([1, 0, 0]) }
  step.place(step.product('top', [], 'm'), block, { frame: step.frame([2, 0, 0]) })
  expect((await readOut(step)).instances).toMatchObject([at([2000 + 4 * 25.4, 254, 381], 6000 * 25.4 ** 3)])
})

test('a part alone lies at its own placement, and in an assembly does not', async () => {
  const step = new StepText()
  const block = step.product('block', [step.frame([100, 0, 0]), step.block().solid])
  expect((await readOut(step)).instances).toMatchObject([at([105, 10, 15])])
  step.place(step.product('top'), block)
  expect((await readOut(step)).instances).toMatchObject([at([5, 10, 15])])
})

test('an instance with no place is told of, and one with a broken place is refused', async () => {
  const step = new StepText()
  const [block, top] = [blockIn(step), step.product('top')]
  step.use(top, block)
  expect((await readOut(step)).warnings).toEqual([expect.stringMatching(/does not say where "block"/)])
  step.place(top, block, { frame: '#99999' })
  await expect(readOut(step)).rejects.toThrow(/damaged: a placement is missing/)
})

test('a shape that is mapped into itself is refused', async () => {
  const step = new StepText()
  const representation = `#${step.lines.length + 1}`
  step.add(`SHAPE_REPRESENTATION('',(#9000),${step.millimetre})`)
  const item = step.mapped({ origin: step.frame(), representation }, step.frame([1, 0, 0]))
  step.product('loop', [item])
  await expect(readOut({ name: 'a.step', bytes: Buffer.from(step.text.replace('#9000', item)) })).rejects.toThrow(
    /into itself/,
  )
})

test('a product that is only mapped appears where it is mapped, unless that is once and mirrored', async () => {
  const [twice, mirrored] = [new StepText(), new StepText()]
  const block = blockIn(twice)
  twice.product(
    'top',
    targets(twice).map((frame) => twice.mapped(block, frame)),
  )
  expect((await readOut(twice)).instances).toMatchObject(TWO)
  mirrored.product('left', [mirrored.mapped(blockIn(mirrored), mirrored.operator({ x: [-1, 0, 0], y: [0, 1, 0] }))])
  expect((await readOut(mirrored)).instances).toMatchObject([at([5, 10, 15]), { name: 'left', ...at([-5, 10, 15]) }])
})
