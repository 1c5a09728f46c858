import { WebIO } from '@gltf-transform/core'
import { describe, expect, test } from 'vitest'
import { readMortise } from '../../src/files/mortise-file.ts'
import { WRITERS } from '../../src/files/writers.ts'
import { toLocal } from '../../src/geometry/pose.ts'
import { exportPage } from '../../src/menus/export-page.ts'
import { filePage } from '../../src/menus/file-page.ts'
import { withRows } from '../../src/model/document.ts'
import { preferencesFrom } from '../../src/studio/state/preferences.ts'
import { sagOf, soundnessOf, stlTriangles, threeMfTriangles } from '../support/printed.ts'
import { atPrompts } from '../support/prompts.ts'
import { forAll, randomPose } from '../support/properties.ts'
import { block, play, sphere } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { described, textOf } from '../support/step.ts'

const volumeOf = (bytes) => soundnessOf(stlTriangles(bytes)).volume
const offBall = (radius) => (point) => Math.abs(Math.hypot(...point) - radius)
/** The distance to a cone's side or to either of its ends. */
const offCone =
  ({ radius, topRadius, height }) =>
  ([x, y, z]) => {
    const slope = (topRadius - radius) / height
    return Math.min(
      Math.abs(z),
      Math.abs(z - height),
      Math.abs(Math.hypot(x, y) - radius - slope * z) / Math.hypot(1, slope),
    )
  }

describe('the deflection', () => {
  const SHAPES = [
    ['pointed cone', { shape: 'cone', radius: 20, topRadius: 0, height: 30 }, offCone, 0.001],
    ['flat cone', { shape: 'cone', radius: 30, topRadius: 2, height: 6 }, offCone, 0.001],
    ['slender cone', { shape: 'cone', radius: 6, topRadius: 3, height: 80 }, offCone, 0.002],
    ['cylinder', { shape: 'cylinder', radius: 12, height: 30 }, (size) => offCone({ ...size, topRadius: 12 }), 0.001],
    ['ball', { shape: 'sphere', radius: 10 }, () => offBall(10), 0.01],
    [
      'ring',
      { shape: 'torus', radius: 20, tubeRadius: 4 },
      () =>
        ([x, y, z]) =>
          offBall(4)([Math.hypot(x, y) - 20, z]),
      0.02,
    ],
  ]

  test.each(SHAPES)('holds all over a %s, in any frame', async (_, size, off, finest) => {
    const { document } = await play([Object.assign({ do: 'add', id: 'part' }, size)])
    await forAll(2, async (random) => {
      const [pose, deflection] = [randomPose(random), finest * random.between(1, 4)]
      const placed = withRows(document, { instances: [{ ...document.instances.get('part'), pose }] })
      const { bytes, warnings } = await WRITERS['.stl'](placed, kernel, 'part', { deflection })
      const [triangles, distanceTo] = [stlTriangles(bytes), off(size)]
      const sag = sagOf(triangles, (point) => distanceTo(toLocal(pose, point)))
      expect([warnings, soundnessOf(triangles).faults]).toEqual([[], 0])
      expect(sag).toBeLessThanOrEqual(deflection)
      expect(sag).toBeGreaterThan(deflection / 10)
    })
  })

  test('holds in 3MF and GLB too', async () => {
    const { editor } = await play([sphere('ball', 10, [0, 0, 0])])
    const write = async (name) => (await editor.write(name, { deflection: 0.03 })).bytes
    const [primitive] = (await new WebIO().readBinary(await write('a.glb'))).getRoot().listMeshes()[0].listPrimitives()
    const corners = Array.from(primitive.getIndices().getArray(), (index) => ({
      at: primitive.getAttribute('POSITION').getElement(index, []),
    }))
    const inGlb = Array.from({ length: corners.length / 3 }, (_, n) => corners.slice(3 * n, 3 * n + 3))
    for (const triangles of [inGlb, threeMfTriangles(await write('a.3mf'))])
      expect(sagOf(triangles, offBall(10))).toBeLessThanOrEqual(0.03)
  })

  test('is refused where it would make too many triangles, or is no length', async () => {
    const { editor } = await play([sphere('ball', 500, [0, 0, 0])])
    await expect(editor.write('a.stl', { deflection: 1e-4 })).rejects.toThrow(/more than 1,000,000 triangles/)
    for (const deflection of [0, -1, 1e-9, NaN, Infinity, '0.1'])
      await expect(editor.write('a.3mf', { deflection })).rejects.toThrow('Give the deflection in millimetres')
  })

  test('has a warning where it is not reached', async () => {
    const { document } = await play([block('brick', [1, 2, 3])])
    const coarse = {
      ...kernel,
      triangulate: async (recipe) => ({ ...(await kernel.triangulate(recipe, 1)), deflection: 0.0312 }),
    }
    for (const extension of ['.stl', '.3mf', '.glb'])
      expect((await WRITERS[extension](document, coarse, 'a', { deflection: 0.01 })).warnings).toEqual([
        expect.stringContaining('may stray 0.032 mm'),
      ])
  })
})

/** Their volumes are 1000, 2000 and 4000, so that each choice has its own sum. */
const BRICKS = [
  ...['a', 'b', 'c'].map((id, n) => block(id, [10, 10, 10 * 2 ** n], [30 * n, 0, 0])),
  { do: 'rename', part: 'c', name: 'Tall one' },
  { do: 'group', id: 'pair', name: 'The pair', parts: ['a', 'b'] },
]

describe('only', () => {
  test('takes ids and names, of parts and of sub-assemblies', async () => {
    const { editor } = await play(BRICKS)
    const volume = async (...only) => Math.round(volumeOf((await editor.write('a.stl', { only })).bytes))
    expect([
      await volume('b'),
      await volume('Tall one', 'a'),
      await volume('pair', 'a'),
      await volume('The pair'),
    ]).toEqual([2000, 5000, 3000, 3000])
  })

  test('holds for every format', async () => {
    const { editor } = await play(BRICKS)
    const write = async (name) => (await editor.write(name, { only: ['b'] })).bytes
    for (const name of ['a.step', 'a.mortise'])
      expect((await described(await write(name), name)).volume).toBeCloseTo(2000)
    expect(soundnessOf(threeMfTriangles(await write('a.3mf'))).volume).toBeCloseTo(2000)
    expect((await new WebIO().readBinary(await write('a.glb'))).getRoot().listMeshes()).toHaveLength(1)
    expect(
      textOf(await write('a.csv'))
        .trim()
        .split('\r\n')
        .slice(1),
    ).toEqual([expect.stringContaining(',2000,')])
    expect(textOf(await write('a.svg')).match(/(?<=>)\d+(?=<\/text)/g)).toEqual(['10', '20', '10'])
  })

  test('refuses a name that nothing has, and an empty list', async () => {
    const { editor } = await play(BRICKS)
    for (const extension of Object.keys(WRITERS))
      await expect(editor.write(`a${extension}`, { only: ['a', 'z'] })).rejects.toThrow('no part or sub-assembly "z"')
    await expect(editor.write('a.stl', { only: [] })).rejects.toThrow('one part or more')
  })
})

describe('the Export page', () => {
  async function atExportPage(steps) {
    const designer = await atPrompts(steps)
    const { studio } = designer
    let last
    studio.host.download = ({ bytes }) => (last = bytes)
    const press = async (label, page = exportPage) => {
      await designer.use(page, label)
      return last
    }
    return { studio, press }
  }

  test('exports the selected parts alone, but saves them all', async () => {
    const { studio, press } = await atExportPage(BRICKS)
    studio.selection.selectAll(['pair'])
    expect(volumeOf(await press('STL'))).toBeCloseTo(7000)
    await press('Selected only')
    expect(volumeOf(await press('STL'))).toBeCloseTo(3000)
    expect(readMortise(await press('Save', filePage)).instances.size).toBe(3)
    studio.selection.selectAll([])
    const entries = exportPage.rows(studio).flatMap((row) => row.entries ?? [])
    expect(entries.find(({ label }) => label === 'STL').disabled).toBe(true)
  })

  test('meshes as finely as it says', async () => {
    const { studio, press } = await atExportPage([sphere('ball', 4, [0, 0, 0])])
    for (const label of ['Draft', 'Standard', 'Fine']) {
      await press(label)
      const said = Number(
        /Mesh to (\S+) mm/.exec(exportPage.rows(studio).find(({ text }) => text?.startsWith('Mesh')).text)[1],
      )
      const sag = sagOf(stlTriangles(await press('STL')), offBall(4))
      expect([sag <= said, sag > said / 3]).toEqual([true, true])
    }
  })

  test('goes by size for preferences that were stored without a fineness', () => {
    expect(preferencesFrom({ theme: 'dark' })).toMatchObject({ theme: 'dark', fineness: 'auto' })
  })
})

test('a mesh that lacks volume is made again by measuring, and told of if that is no better', async () => {
  const { document } = await play([block('brick', [10, 20, 30])])
  const shrunk = (mesh) => ({ ...mesh, positions: mesh.positions.map((value) => 0.98 * value) })
  const written = (isCut) => {
    const triangulate = async (recipe, fineness) => {
      const mesh = await kernel.triangulate(recipe, fineness)
      return isCut(fineness) ? shrunk(mesh) : mesh
    }
    return WRITERS['.stl'](document, { ...kernel, triangulate }, 'a')
  }
  const mended = await written((fineness) => typeof fineness === 'number')
  expect(mended.warnings).toEqual([])
  expect((await described(mended.bytes, 'a.stl')).volume).toBeCloseTo(6000, 2)
  expect((await written(() => true)).warnings).toEqual([expect.stringContaining('differ by 5.9% in volume')])
})
