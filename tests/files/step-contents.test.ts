import { describe, expect, test } from 'vitest'
import { colourPart } from '../../src/commands/appearance.ts'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { isMeshBlob } from '../../src/model/mesh-blob.ts'
import { near } from '../support/matchers.ts'
import { play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { textOf } from '../support/step.ts'
import { readOut, StepText } from '../support/step-text.ts'

const [RED, GREEN, BLUE] = ['#ff0000', '#00ff00', '#0000ff']
const kindsIn = ({ blobs }) => Array.from(blobs.values(), (blob) => (isMeshBlob(blob) ? 'mesh' : 'exact'))

describe('triangles', () => {
  test.each([false, true])('open as a mesh part, in their unit (as strips and fans: %s)', async (complex) => {
    const step = new StepText()
    const mesh = step.mesh({ complex })
    step.paint(mesh, 'red')
    step.product('scan', [mesh], 'in')
    const { instances, document } = await readOut(step)
    expect(kindsIn(document)).toEqual(['mesh'])
    expect(instances).toMatchObject([{ name: 'scan', colour: RED, valid: true, centroid: near([127, 254, 381], 1e-3) }])
    expect(instances[0].volume / 25.4 ** 3).toBeCloseTo(6000, 1)
  })

  test('can be mirrored, beside an exact part', async () => {
    const step = new StepText()
    const top = step.product('top')
    step.place(top, step.product('block', [step.block().solid]))
    step.place(top, step.product('scan', [step.mesh()]), { operator: step.operator({ x: [1, 0, 0], y: [0, -1, 0] }) })
    expect((await readOut(step)).instances).toMatchObject(
      [10, -10].map((y) => ({ volume: expect.closeTo(6000, 3), centroid: near([5, y, 15]) })),
    )
  })

  test.each([
    ['names the solid', (solid) => ({ link: solid, at: [0, 0, 5] }), ['exact']],
    ['has the box of the solid', () => ({}), ['exact']],
    ['is another body', () => ({ at: [50, 0, 0] }), ['exact', 'mesh']],
  ])('that come with a solid are kept only if they are no picture of it: a mesh that %s', async (_, options, kinds) => {
    const step = new StepText()
    const { solid } = step.block()
    step.describe(step.product('block', [solid]).shape, step.representation([step.mesh(options(solid))]))
    expect(kindsIn((await readOut(step)).document)).toEqual(kinds)
  })

  test('that lack a corner are refused', async () => {
    const step = new StepText()
    step.product('scan', [step.mesh()])
    const bytes = Buffer.from(step.text.replace('(1,3,4)', '(1,3,9)'))
    await expect(readOut({ name: 'a.step', bytes })).rejects.toThrow(/lacks a corner/)
  })
})

/** A blue block twice in a pair, and the pair twice. */
function fourBlocks() {
  const step = new StepText()
  const { solid, faces } = step.block()
  const [block, pair, top] = [step.product('block', [solid]), step.product('pair'), step.product('top')]
  const inner = [0, 50].map((x) => step.place(pair, block, { frame: step.frame([x, 0, 0]) }))
  const outer = [0, 50].map((y) => step.place(top, pair, { frame: step.frame([0, y, 0]) }))
  const blue = step.paint(solid, 'blue')
  const override = (item, colour, ...uses) =>
    step.add(
      `CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(${step.assignment(colour)}),${item},${blue},(${uses.map((use) => use.relationship).join()}))`,
    )
  const byContext = (colour, shape) => {
    const context = step.representation([step.frame()])
    step.describe(shape, context)
    step.add(
      `STYLED_ITEM('',(${step.add(`PRESENTATION_STYLE_BY_CONTEXT((${step.surfaceStyle(colour)}),${context})`)}),${solid})`,
    )
  }
  return { step, solid, faces, block, pair, top, inner, outer, blue, override, byContext }
}

describe('the looks of instances', () => {
  const higher = ({ step, top, block, outer, inner }) => {
    const usage = step.add(
      `SPECIFIED_HIGHER_USAGE_OCCURRENCE('','','',${top.definition},${block.definition},$,${outer[1].usage},${inner[0].usage})`,
    )
    return step.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`)
  }
  test.each([
    ['one use in a sub-assembly', (it) => it.override(it.solid, 'red', it.inner[1]), [BLUE, RED, BLUE, RED]],
    [
      'one path',
      (it) => it.override(it.block.representation, 'red', it.outer[1], it.inner[1]),
      [BLUE, BLUE, BLUE, RED],
    ],
    [
      'a whole sub-assembly, over its own',
      (it) => [it.override(it.pair.representation, 'green', it.outer[0]), it.override(it.solid, 'red', it.inner[1])],
      [GREEN, GREEN, BLUE, RED],
    ],
    ['every face', (it) => it.faces.map((face) => it.override(face, 'red', it.inner[0])), [RED, BLUE, RED, BLUE]],
    ['a style by context', (it) => it.byContext('red', it.inner[0].shape), [RED, BLUE, RED, BLUE]],
    ['a higher usage', (it) => it.byContext('red', higher(it)), [BLUE, BLUE, RED, BLUE]],
  ])('a colour is kept, for %s', async (_, paint, colours) => {
    const file = fourBlocks()
    paint(file)
    const { instances, document, warnings } = await readOut(file.step)
    expect([instances.map(({ colour }) => colour), document.parts.size, warnings]).toEqual([colours, 1, []])
  })

  test('it is saved and exported, and can be changed apart from its part', async () => {
    const { step, solid, inner, outer, override } = fourBlocks()
    override(solid, 'red', outer[0], inner[1])
    const editor = new Editor(kernel)
    await editor.run(openFile({ name: 'a.step', bytes: step.bytes }))
    await editor.run(colourPart('block-2', GREEN))
    for (const name of ['b.mortise', 'b.step']) {
      const { instances } = await readOut({ name, bytes: (await editor.write(name)).bytes })
      expect(instances.map(({ colour }) => colour)).toEqual([BLUE, GREEN, BLUE, BLUE])
    }
    expect(textOf((await editor.write('b.csv')).bytes)).toMatch(/,3,.*#0000ff[^]*,1,.*#00ff00/)
  })

  test('an invisible instance is hidden, and so is all of an invisible part', async () => {
    const { step, solid, inner, blue, override } = fourBlocks()
    const hidden = async () => (await readOut(step)).instances.map((instance) => instance.hidden)
    step.add(`INVISIBILITY((${override(solid, 'blue', inner[0])}))`)
    expect(await hidden()).toEqual([true, false, true, false])
    step.add(`INVISIBILITY((${step.add(`PRESENTATION_LAYER_ASSIGNMENT('','',(${blue}))`)}))`)
    expect(await hidden()).toEqual([true, true, true, true])
  })
})

test.each([
  ['transparency', (it) => it.step.paint(it.solid, 'red', 0.7), /transparency of "block"/],
  ['a hidden face', (it) => it.step.add(`INVISIBILITY((${it.step.paint(it.faces[0], 'red')}))`), /hides some faces/],
  ['a part with no shape', ({ step, top }) => step.place(top, step.product('ghost')), /no shape for "ghost"/],
  ['a part that the file lacks', ({ step, top }) => step.use(top, { definition: '#9999' }), /damaged.*"top"/],
  ['a solid that the file lacks', ({ step }) => step.product('torn', ['#9999']), /damaged.*"torn"/],
  [
    'a part in a file with no extension',
    ({ step, top }, stub = step.product('stub')) => [step.attach(stub, 'GEAR'), step.place(top, stub)],
    /missing.*GEAR/,
  ],
  [
    'curved triangles',
    ({ step }) => step.product('bent', [step.add("CUBIC_BEZIER_TRIANGULATED_FACE('',$,0,(),$,())")]),
    /solids of "bent"/,
  ],
  ['one face of one instance', (it) => it.override(it.faces[0], 'red', it.inner[0]), /single faces/],
  [
    'a wire',
    ({ step }) =>
      step.product('route', [
        step.add(
          `GEOMETRIC_CURVE_SET('',(${step.add(
            `POLYLINE('',(${[
              [0, 0, 0],
              [9, 0, 0],
            ]
              .map(step.point)
              .join()}))`,
          )}))`,
        ),
      ]),
    /wires .* of "route"/,
  ],
  [
    'a solid by formula',
    ({ step }) =>
      step.product('ball', [step.add(`CSG_SOLID('',${step.add(`SPHERE('',5.,${step.point([0, 0, 0])})`)})`)]),
    /solids of "ball"/,
  ],
])('%s is not kept, and is told of', async (_, change, warning) => {
  const file = fourBlocks()
  change(file)
  expect(await readOut(file.step)).toMatchObject({
    instances: { length: 4 },
    warnings: [expect.stringMatching(warning)],
  })
})

test('a face that the file lacks is told of', async () => {
  const { step, faces } = fourBlocks()
  const bytes = Buffer.from(step.text.replace(`\n${faces[2]}=`, '\n#9999='))
  expect((await readOut({ name: 'a.step', bytes })).warnings).toEqual([
    expect.stringMatching(`"block" needs ${faces[2]}`),
  ])
})

describe('shapes that are reached by relationships', () => {
  const tie = (step, a, b) => step.add(`SHAPE_REPRESENTATION_RELATIONSHIP('','',${a},${b})`)
  const solidIn = (step) => step.representation([step.block().solid])
  test.each([
    [
      'two away',
      (step, { representation }, middle = step.representation([step.frame()])) => [
        tie(step, representation, middle),
        tie(step, solidIn(step), middle),
      ],
      5,
    ],
    [
      'with a transformation',
      (step, { representation, origin }) => {
        const move = step.add(`ITEM_DEFINED_TRANSFORMATION('','',${origin},${step.frame([40, 0, 0])})`)
        step.add(
          `(REPRESENTATION_RELATIONSHIP('','',${solidIn(step)},${representation}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move}) SHAPE_REPRESENTATION_RELATIONSHIP())`,
        )
      },
      45,
    ],
    [
      'from a mapped frame',
      (step, { shape }, origin = step.frame()) => {
        const representation = step.representation([origin])
        tie(step, representation, solidIn(step))
        step.describe(shape, step.representation([step.mapped({ origin, representation }, step.frame([20, 0, 0]))]))
      },
      25,
    ],
    [
      'with parameters',
      (step, { shape }) =>
        step.describe(
          shape,
          step.add(`SHAPE_REPRESENTATION_WITH_PARAMETERS('',(${step.block().solid}),${step.context()})`),
        ),
      5,
    ],
  ])('are found: %s', async (_, link, x) => {
    const step = new StepText()
    link(step, step.product('block'))
    expect((await readOut(step)).instances).toMatchObject([{ name: 'block', centroid: near([x, 10, 15]) }])
  })
})

test("a saved view changes nothing, and nor does an assembly's aspect that points at a face", async () => {
  const { step, solid, faces, blue, top } = fourBlocks()
  const view = step.representation([step.frame()])
  const style = step.add(
    `CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(${step.assignment('red')}),${solid},${blue},(${view}))`,
  )
  step.add(`INVISIBILITY((${style}))`)
  const aspect = step.add(`SHAPE_ASPECT('','',${top.shape},.T.)`)
  step.describe(step.add(`PROPERTY_DEFINITION('','',${aspect})`), step.representation([faces[0]]))
  expect((await readOut(step)).instances).toMatchObject(Array(4).fill({ colour: BLUE, hidden: false }))
})

test("an assembly's colour goes to the parts that have none, and a duplicate keeps it", async () => {
  const { step, pair } = fourBlocks()
  step.place(pair, step.product('plain', [step.block().solid]))
  step.paint(pair.representation, 'green')
  expect((await readOut(step)).instances.slice(0, 3).map(({ colour }) => colour)).toEqual([BLUE, BLUE, GREEN])
  const editor = new Editor(kernel)
  await editor.run(openFile({ name: 'a.step', bytes: step.bytes }))
  const { document } = await play([{ do: 'duplicate', part: 'plain-1', id: 'twin' }], editor)
  expect(document.instances.get('twin').colour).toBe(GREEN)
})
