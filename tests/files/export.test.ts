import { WebIO } from '@gltf-transform/core'
import { DOMParser, onWarningStopParsing } from '@xmldom/xmldom'
import { unzipSync } from 'fflate'
import { validateBytes } from 'gltf-validator'
import { Matrix4, Vector3 } from 'three'
import { describe, expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { findElement } from '../../src/geometry/body.ts'
import { boxAround } from '../../src/geometry/box.ts'
import { withRows } from '../../src/model/document.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { block, drilled, play } from '../support/script.ts'
import { hasShared, kernel, openSample } from '../support/shared.ts'
import { described, exported, textOf, treeIn } from '../support/step.ts'
import { measureStl } from '../support/stl.ts'

const AWKWARD = '=1+1,"<b>&amp;</b>" Größe\u0007'
const INCHES = { do: 'units', unit: 'in' }
/** Laid on its side, it covers 95…105 in X, −30…0 in Y and −10…10 in Z. */
const BRICK = [
  block('brick', [10, 20, 30], [100, 0, 0], [1, 0, 0, 90]),
  { do: 'rename', part: 'brick', name: AWKWARD },
  { do: 'colour', part: 'brick', colour: '#3a7bd5' },
]

const stlOf = async (steps) => measureStl(await exported(steps, 'part.STL'))
const xmlOf = (bytes) => new DOMParser({ onError: onWarningStopParsing }).parseFromString(textOf(bytes), 'text/xml')
const all = (node, name) => Array.from(node.getElementsByTagName(name))
const numbersIn = (text) => text.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? []

test('a drilled plate is watertight with the right volume, wherever its holes are', () =>
  forAll(10, async (random) => {
    const radius = random.between(0.5, 6)
    const holes = [-20, 0, 20].map((x) => [x + random.between(-3, 3), random.between(-12, 12)])
    const { openEdges, volume } = await stlOf(drilled('plate', [60, 40, 5], radius, holes))
    expect(openEdges).toBe(0)
    expect(volume / (12_000 - 3 * cylinderVolume(radius, 5))).toBeCloseTo(1, 2.5)
  }))

test('a block is written in millimetres with Z up, where it stands', async () => {
  expect(await stlOf([block('brick', [10, 20, 30], [100, 0, 0])])).toMatchObject({
    min: near([95, -10, 0]),
    max: near([105, 10, 30]),
  })
})

test('an inch cube is 25.4 mm, whichever unit it is written in', async () => {
  for (const [steps, unit] of [
    [[], '.MILLI.'],
    [[INCHES], "'INCH'"],
  ]) {
    const file = await exported([block('cube', ['1 in', '1 in', '1 in']), steps], 'cube.step')
    expect(textOf(file)).toContain(unit)
    expect(textOf(file).includes("'INCH'")).toBe(steps.length > 0)
    expect((await described(file)).bbox).toEqual({ min: near([-12.7, -12.7, 0]), max: near([12.7, 12.7, 25.4]) })
  }
})

test('a face with a colour of its own keeps it in STEP and GLB, even after it is drilled', async () => {
  const { editor } = await play([block('brick', [10, 20, 30])])
  const paint = { colour: '#3a7bd5', faceColours: { top: '#ff8000' } }
  await editor.run(({ document }) => ({
    document: withRows(document, { parts: [{ ...document.parts.get('brick'), ...paint }] }),
  }))
  await play([{ do: 'hole', part: 'brick', at: [0, 0, 30], size: 'M3' }], editor)

  const [back] = (await treeIn((await editor.write('brick.step')).bytes)).parts
  const body = await kernel.build(back.shape)
  expect(back.colour).toBe(paint.colour)
  expect(Object.entries(back.faceColours).map(([id, colour]) => [findElement(body, id).direction, colour])).toEqual([
    [near([0, 0, 1]), '#ff8000'],
  ])
  const gltf = await new WebIO().readBinary((await editor.write('brick.glb')).bytes)
  expect(
    gltf
      .getRoot()
      .listMaterials()
      .map((material) => material.getName())
      .toSorted(),
  ).toEqual(['#3a7bd5', '#ff8000'])
})

test('3MF has a closed, named and coloured object, placed where it stands', async () => {
  const entries = unzipSync(await exported(BRICK, 'brick.3mf'))
  const target = all(xmlOf(entries['_rels/.rels']), 'Relationship')[0].getAttribute('Target')
  const model = xmlOf(entries[target.slice(1)])
  const values = (name, keys) => all(model, name).map((node) => keys.map((key) => Number(node.getAttribute(key))))
  const rows = numbersIn(all(model, 'item')[0].getAttribute('transform'))
  const matrix = new Matrix4().fromArray(
    [0, 1, 2, 3].flatMap((row) => [...rows.slice(3 * row, 3 * row + 3), Number(row === 3)]),
  )
  const corners = values('vertex', ['x', 'y', 'z']).map((point) => new Vector3(...point).applyMatrix4(matrix))
  const volumes = values('triangle', ['v1', 'v2', 'v3']).map(
    ([a, b, c]) => corners[a].dot(corners[b].clone().cross(corners[c])) / 6,
  )
  expect(corners).toHaveLength(8)
  expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(6000)
  expect(boxAround(corners.map((corner) => corner.toArray()))).toEqual({
    min: near([95, -30, -10]),
    max: near([105, 0, 10]),
  })
  expect(all(model, 'object')[0].getAttribute('name')).toBe(AWKWARD.replace('\u0007', ' '))
  expect(all(model, 'base')[0].getAttribute('displaycolor')).toBe('#3A7BD5')
})

describe('GLB', () => {
  const faultsOf = async (bytes) => (await validateBytes(bytes)).issues.messages.filter(({ severity }) => severity < 2)

  test('passes the Khronos validator, and is in metres with Y up', async () => {
    const cone = { do: 'add', id: 'cone', shape: 'cone', radius: 5, topRadius: 0, height: 9 }
    const bytes = await exported([BRICK, cone, { do: 'add', id: 'ball', shape: 'sphere', radius: 3 }], 'model.glb')
    expect(await faultsOf(bytes)).toEqual([])
    const brick = (await new WebIO().readBinary(bytes))
      .getRoot()
      .listNodes()
      .find((node) => node.getName() === AWKWARD)
    const top = new Vector3(0, 10, 30).applyMatrix4(new Matrix4().fromArray(brick.getWorldMatrix()))
    expect(top.toArray()).toEqual(near([0.1, 0.01, 0.03]))
  })

  test.skipIf(!hasShared)('of a real assembly shares its meshes (needs the sample files)', async () => {
    const { bytes } = await (await openSample('as1-oc-214.step')).write('as1.glb')
    expect(await faultsOf(bytes)).toEqual([])
    expect((await new WebIO().readBinary(bytes)).getRoot().listMeshes()).toHaveLength(5)
  })
})

test('a drawing has three aligned views to scale, with hidden lines, and the overall sizes', async () => {
  const sheet = xmlOf(await exported(drilled('plate', [100, 60, 20], 5, [[30, 0]]), '<b>plate&.svg'))
  const boxOf = (view, sort) => {
    const path = all(sheet.getElementById(view), 'path').find((node) => node.getAttribute('class') === sort)
    const numbers = numbersIn(path.getAttribute('d'))
    return boxAround(numbers.flatMap((x, index) => (index % 2 ? [] : [[x, numbers[index + 1], 0]])))
  }
  const [front, top, right] = ['front', 'top', 'right'].map((view) => boxOf(view, 'visible'))
  const texts = all(sheet, 'text').map((node) => node.textContent)
  expect(texts).toEqual(expect.arrayContaining(['<b>plate&', 'Scale 2:1', '100', '60', '20']))
  expect([front, top, right].map(({ min, max }) => [(max[0] - min[0]) / 2, (max[1] - min[1]) / 2])).toEqual(
    [
      [100, 20],
      [100, 60],
      [60, 20],
    ].map((size) => near(size, 0.02)),
  )
  expect([top.min[0], right.min[1]]).toEqual(near([front.min[0], front.min[1]], 0.02))
  expect([top.max[1] < front.min[1], right.min[0] > front.max[0]]).toEqual([true, true])
  const dashes = all(sheet.getElementById('front'), 'path')[0].getAttribute('d').split('M').slice(1).map(numbersIn)
  const uprights = dashes.filter(([x, , endX]) => x === endX).map(([x]) => Math.round((x - front.min[0]) / 2))
  expect(uprights).toEqual(expect.arrayContaining([75, 85]))
})

test('a parts list counts twins, follows the unit, and keeps names as text', async () => {
  const { editor } = await play([BRICK])
  const { document } = await readFile({ name: 'a.step', bytes: (await editor.write('a.step')).bytes }, kernel)
  await editor.run(() => ({ document }))
  const [part] = document.instances.keys()
  await play([{ do: 'duplicate', part }, { do: 'density', part, value: 2 }, INCHES], editor)
  expect(textOf((await editor.write('list.csv')).bytes).split('\r\n')).toEqual([
    '"Item","Name","Quantity","X (in)","Y (in)","Z (in)","Volume (in³)","Mass (g)","Colour"',
    `1,"'${AWKWARD.replaceAll('"', '""')}",2,0.3937,0.7874,1.1811,0.3661425,12,"#3a7bd5"`,
    '',
  ])
})
