import { beforeAll, describe, expect, test } from 'vitest'
import { fromProductTree } from '../../src/files/product-tree.ts'
import { summarise } from '../../src/files/summary.ts'
import { readIges } from '../../src/kernel/iges/read.ts'
import { PLACEHOLDER_NAME, readLeaves, subShapes } from '../../src/kernel/iges/xcaf.ts'
import { loadFullBuild } from '../../src/kernel/node-kernel.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { block, drilled, sphere, subtract } from '../support/script.ts'
import { hasShared, kernel, sample, samples } from '../support/shared.ts'
import { described, exported, treeIn } from '../support/step.ts'

let oc
beforeAll(async () => (oc = await loadFullBuild()))

const leavesIn = (step) => readLeaves(oc, new oc.STEPCAFControl_Reader_1(), step)

/** `mode` 0 writes loose trimmed surfaces, as most systems do, and 1 writes solids. */
function igesOf(shapes, unit, mode) {
  const writer = new oc.IGESControl_Writer_2(unit, mode)
  for (const shape of shapes) writer.AddShape(shape, new oc.Message_ProgressRange_1())
  writer.Write_2('/out', false)
  return oc.FS.readFile('/out')
}

describe('IGES', () => {
  const MODEL = [
    drilled('plate', [60, 40, 5], 4, [[10, 0]]),
    block('box', [10, 10, 10], [100, 0, 0]),
    sphere('void', 2, [100, 0, 5]),
    subtract('box', 'void'),
  ]
  const shapes = async () => leavesIn(await exported(MODEL, 'model.step')).map(({ shape }) => shape)
  const read = async (file) =>
    summarise({ document: fromProductTree(await readIges(file, async () => oc)), warnings: [] }, kernel)

  test.each([
    ['surfaces in inches', 'IN', 0],
    ['solids in millimetres', 'MM', 1],
  ])('%s become solids, voids and all', async (_, unit, mode) => {
    expect(await read(igesOf(await shapes(), unit, mode))).toMatchObject({
      parts: 2,
      solids: 2,
      valid: true,
      volume: expect.closeTo(13_000 - cylinderVolume(4, 5) - (4 / 3) * Math.PI * 8, 1),
      bbox: { min: near([-30, -20, 0], 1e-3), max: near([105, 20, 10], 1e-3) },
    })
  })

  test('surfaces that do not close stay surfaces, and half a file is refused', async () => {
    const file = igesOf(subShapes(oc, (await shapes())[0], 'FACE').slice(1), 'MM', 0)
    expect(await described(file, 'open.IGS')).toMatchObject({ solids: 0, faces: 6, names: ['Surfaces'] })
    await expect(described(file.subarray(0, file.length / 2), 'half.igs')).rejects.toThrow(/cut short/)
  })
})

describe('OpenCASCADE’s own document reader', () => {
  /** It reads every file as UTF-8 and gives bytes back, so names are compared up to their first accented letter. */
  const looksOf = (parts) => new Set(parts.map(({ name, colour }) => `${name.replace(/[^ -~].*/s, '')} ${colour}`))

  const partsIn = ({ parts, roots }, outer = 'Part') =>
    roots.flatMap(({ name, children, part }) =>
      children
        ? partsIn({ parts, roots: children }, PLACEHOLDER_NAME.test(name) ? outer : name)
        : { ...parts[part], ...(PLACEHOLDER_NAME.test(parts[part].name) && { name: outer }) },
    )

  test('reads the names, colours and instances that Mortise writes', async () => {
    const steps = [
      block('a', [1, 2, 3]),
      { do: 'colour', part: 'a', colour: '#3a7bd5' },
      block('b', [1, 2, 3], [9, 0, 0]),
    ]
    expect(leavesIn(await exported(steps, 'two.step'))).toMatchObject([
      { name: 'a', colour: '#3a7bd5' },
      { name: 'b', colour: undefined },
    ])
  })

  test.skipIf(!hasShared)(
    'agrees on the names and colours of real files (needs the sample files)',
    { timeout: 400_000 },
    async () => {
      for (const [name] of samples()) {
        const { bytes } = sample(name)
        expect.soft(looksOf(partsIn(await treeIn(bytes))), name).toEqual(looksOf(leavesIn(bytes)))
      }
    },
  )
})
