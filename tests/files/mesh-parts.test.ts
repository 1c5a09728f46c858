import { describe, expect, test, vi } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { mirroredCopy } from '../../src/commands/mirrored-copy.ts'
import { sketchBeside } from '../../src/commands/sketch-beside.ts'
import { Editor } from '../../src/editor/editor.ts'
import { measureElements, measureSection } from '../../src/evaluation/measuring.ts'
import { elementsOfType } from '../../src/geometry/body.ts'
import { apart, normalOf } from '../../src/geometry/planar.ts'
import { sum } from '../../src/geometry/scalar.ts'
import { cross, dot } from '../../src/geometry/vector.ts'
import { recipeOf } from '../../src/model/recipe.ts'
import { treeRows } from '../../src/studio/tree-rows.ts'
import { loadFile } from '../../src/tools/files.ts'
import { near } from '../support/matchers.ts'
import { binaryStl, box, fileOf, openMesh, polygonArea, tube } from '../support/meshes.ts'
import { studioOf } from '../support/rooms.ts'
import { block, cylinder, drop, fix, grasp, move, play, subtract, unite, wait } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { textOf } from '../support/step.ts'
import { measureStl } from '../support/stl.ts'

const SIDES = 12
const SECTION = polygonArea(20, SIDES) - polygonArea(3, SIDES)

/** A washer 10 mm thick with a coarse Ø6 hole, as `mesh-1`, and then some steps. */
const withWasher = async (...steps) => play([fix('mesh-1'), ...steps], (await openMesh(tube(3, 20, 10, SIDES))).editor)
const pickOf = (editor, instance, type, wanted) => ({
  instance,
  element: elementsOfType(editor.state.model.system.instances.get(instance).body, type).find(wanted),
})

test('a grasp seats an exact pin in a faceted hole of its size, which is no collision', async () => {
  const { report, part } = await withWasher(
    cylinder('pin', 3, 30, [0.6, -0.5, 40]),
    grasp('pin'),
    move([0, 0, -36], 900),
    wait(900),
    drop,
  )
  expect(report.constraints.map(({ kind }) => kind)).toContain('coaxial')
  expect(part('pin').at).toEqual(near([0, 0, null]))
  expect(part('pin').at[2]).toBeLessThan(8)
  expect(report.collisions).toEqual([])
})

test('a pin that is too thick collides', async () => {
  expect((await withWasher(cylinder('pin', 3.3, 30, [0, 0, -5]))).report.collisions).toHaveLength(1)
})

test('its faces, its sections and its distance from an exact part are measured', async () => {
  const { editor } = await withWasher(block('lid', [10, 10, 10], [0, 0, 17], [0, 0, 1, 30]))
  const measure = (...picks) => editor.consult((context) => measureElements(context, picks))
  const top = pickOf(editor, 'mesh-1', 'plane', ({ direction }) => direction[2] > 0.9)
  expect((await measure(top)).area).toBeCloseTo(SECTION, 3)
  expect((await measure(pickOf(editor, 'mesh-1', 'cylinder', ({ hollow }) => hollow))).radius).toBe(3)
  expect(
    (
      await measure(
        top,
        pickOf(editor, 'lid', 'plane', ({ direction }) => direction[2] < -0.9),
      )
    ).distance,
  ).toBeCloseTo(7, 5)
  const cut = async (origin, direction) =>
    (await editor.consult((context) => measureSection(context, { origin, direction }))).area
  expect([await cut([0, 0, 4], [0, 0, 1]), await cut([0, 0, 0], [0, 1, 0])]).toEqual(
    near([SECTION, 2 * 17 * 10 + 100 / Math.cos(Math.PI / 6)], 1e-2),
  )
})

test.each([
  unite('mesh-1', 'base'),
  subtract('base', 'mesh-1'),
  { do: 'hole', part: 'mesh-1', at: [10, 0, 10], diameter: 3 },
  { do: 'fillet', part: 'mesh-1', edges: [[3, 0, 10]], radius: 1 },
  { do: 'sculpt', id: 'dome', part: 'mesh-1', face: [10, 0, 10] },
  { do: 'pocket', part: 'base', for: 'mesh-1' },
])('$do says that it is a mesh, and changes nothing', async (step) => {
  const { editor, document } = await withWasher(block('base', [60, 60, 10], [0, 0, -5]))
  await expect(play([step], editor)).rejects.toThrow(/"mesh" is a mesh, and .* needs an exact solid\.$/)
  expect(editor.state.model.document).toBe(document)
})

test('another part gets holes that match its own', async () => {
  const { part } = await withWasher(block('base', [60, 60, 10], [0, 0, -10]), {
    do: 'matching-holes',
    part: 'base',
    of: 'mesh-1',
    size: 'M6',
  })
  expect(part('base').volume).toBeCloseTo(36_000 - Math.PI * 3.3 ** 2 * 10, 3)
})

test('a sketch on its face starts a new part there', async () => {
  const { editor } = await openMesh(box([10, 20, 30]))
  const { select, document } = await editor.run(
    sketchBeside(pickOf(editor, 'mesh-1', 'plane', ({ direction }) => direction[0] > 0.9)),
  )
  const { pose } = document.instances.get(select)
  expect([pose.position[0], ...normalOf(pose)]).toEqual(near([10, 1, 0, 0]))
})

test('it can be mirrored and scaled, and keeps its ids', async () => {
  const { editor, body } = await openMesh(box([10, 20, 30], [5, 0, 0]))
  await editor.run(mirroredCopy('mesh-1', 'YZ', 'left'))
  await play([{ do: 'scale', part: 'left', percent: 200 }], editor)
  const left = editor.state.model.system.instances.get('left').body
  expect([left.volume, ...left.centroid]).toEqual(near([48_000, -20, 20, 30]))
  const facing = (each, sign) => elementsOfType(each, 'plane').find(({ direction }) => direction[0] * sign > 0.9).id
  expect(facing(left, -1)).toBe(facing(body, 1))
})

describe('files', () => {
  test('the app asks for the unit, and opens nothing if that is cancelled', async () => {
    const studio = studioOf('Ada')
    const answered = async (reply) => {
      const loading = loadFile(studio, fileOf('a.STL', binaryStl(box([1, 2, 3]))), 'open')
      await vi.waitFor(() => expect(studio.state.dialogue.prompt.message).toContain('1 × 2 × 3'), 30_000)
      studio.reply(reply)
      return loading
    }
    await expect(answered(undefined)).rejects.toThrow('Cancelled')
    expect(studio.editor.state.past).toEqual([])
    await answered('inch')
    expect(studio.editor.state.model.system.instances.get('a-1').body.bounds.max).toEqual(
      near([25.4, 50.8, 76.2], 1e-4),
    )
  })

  test('it is labelled, saved, reopened and undone', async () => {
    const { editor, report } = await withWasher(cylinder('pin', 3, 30, [50, 0, 0]))
    const again = new Editor(kernel)
    await again.run(openFile(fileOf('a.mortise', (await editor.write('a.mortise')).bytes)))
    expect((await play([], again)).report).toEqual(report)
    expect(treeRows(again.state.model.document, { search: '', folded: new Set() }).map(({ isMesh }) => isMesh)).toEqual(
      [true, undefined],
    )
    await again.undo()
    expect(again.state.model.document.blobs.size).toBe(0)
  })

  test('it is exported as STL', async () => {
    const { editor } = await withWasher()
    expect(measureStl((await editor.write('a.stl')).bytes)).toMatchObject({
      volume: expect.closeTo(10 * SECTION, 2),
      openEdges: 0,
    })
  })

  test('in a drawing it hides an exact part behind it, and its hole is dashed', async () => {
    const { document } = await withWasher(block('bar', [60, 2, 2], [0, 40, 4]))
    const parts = Array.from(document.instances.values(), ({ part, pose }) => ({
      recipe: recipeOf(document, part),
      pose,
    }))
    const { visible, hidden } = await kernel.project(parts, { eye: [0, -1, 0], right: [1, 0, 0] })
    const has = (lines, ...ends) =>
      lines.some((line) => ends.every((end) => line.some((point) => apart(point, end) < 0.1)))
    expect([has(hidden, [-20, 6], [20, 6]), has(visible, [20, 6], [30, 6]), has(visible, [-20, 6], [20, 6])]).toEqual([
      true,
      true,
      false,
    ])
    expect([has(visible, [20, 0], [20, 10]), has(hidden, [3, 0], [3, 10])]).toEqual([true, true])
  })

  test.each([
    ['mm', 1],
    ['in', 25.4],
  ])('in STEP it is a tessellated solid beside the exact ones, in %s', async (unit, millimetres) => {
    const steps = [
      block('base', [5, 5, 5], [50, 0, 0]),
      { do: 'colour', part: 'mesh-1', colour: '#3a7bd5' },
      { do: 'units', unit },
    ]
    const text = textOf((await (await withWasher(...steps)).editor.write('a.step')).bytes)
    const triplesIn = (type) =>
      Array.from(new RegExp(`${type}[^;]*`).exec(text)[0].matchAll(/\(([-\d.E+,]+)\)/g), ([, list]) =>
        list.split(',').map(Number),
      )
    const corners = triplesIn('COORDINATES_LIST').map((corner) => corner.map((value) => value * millimetres))
    const volumes = triplesIn('TRIANGULATED_FACE')
      .map((at) => at.map((index) => corners[index - 1]))
      .map(([a, b, c]) => dot(a, cross(b, c)) / 6)
    expect(sum(volumes)).toBeCloseTo(10 * SECTION, 2)
    expect(text.match(/AP242_|MANIFOLD_SOLID_BREP|PRODUCT\('mesh'/g).sort()).toEqual([
      'AP242_',
      'MANIFOLD_SOLID_BREP',
      "PRODUCT('mesh'",
    ])
    expect(text).toMatch(new RegExp(`STYLED_ITEM[^;]*${/(#\d+) = TESSELLATED_SOLID/.exec(text)[1]}\\)`))
    expect(text.match(/#\d+/g).filter((id) => !text.includes(`\n${id} = `))).toEqual([])
  })
})
